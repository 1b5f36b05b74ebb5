#include "tests/apps/program_test.hpp"
#include "tests/extensions/model/expectations.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

class Rdql : public ProgramTest {
 public:
  [[nodiscard]] std::vector<std::string> names_where(const std::string& constraint) const {
    const Query query =
        model::parse_rdql("select ?name where (?x ex:name ?name), (?x, <ex:age>, ?age) and " +
                          constraint + " using ex for <http://example.org/>");
    return rows_of(people, query.to_string());
  }

  Store people = store_of(":a :name 'Ada' ; :age 36 . :b :name 'Bob' ; :age '9' .");
};

TEST_F(Rdql, Constraints) {
  EXPECT_THAT(names_where("?age > 10"), ElementsAre("Ada"));
  EXPECT_THAT(names_where("?age < 10"), ElementsAre("Bob"));
  EXPECT_THAT(names_where("?age - 1 * 2 == 7 || ?age % 5 == 1"), ElementsAre("Ada", "Bob"));
  EXPECT_THAT(names_where("!(?name eq 'Ada'), ?x ne ex:a"), ElementsAre("Bob"));
  EXPECT_THAT(names_where("?name =~ /^a/i AND ?name !~ m!b! // a comment\n"), ElementsAre("Ada"));
}

TEST_F(Rdql, ErrorsHaveTheirPlace) {
  const auto error_in = [](const std::string& text) {
    return failure_of<SyntaxError>([&] { return model::parse_rdql(text); });
  };
  EXPECT_THAT(error_in("SELECT ?x\nWHERE (?x ?y)"), HasSubstr("2:13"));
  EXPECT_THAT(error_in("SELECT ?x WHERE (?x no:p ?y)"), HasSubstr("no:"));
  const std::string start = "SELECT * WHERE (?x ?y ?z) AND ";
  EXPECT_THAT(error_in(start + std::string(100'000, '(')), HasSubstr("deep"));
  EXPECT_THAT(error_in(start + "?z =~ /(/"), HasSubstr("malformed"));
  std::string sum = "1";
  for (int term = 0; term < 100'000; ++term) {
    sum += "+?z";
  }
  EXPECT_THAT(error_in(start + sum), HasSubstr("too long"));
}

TEST_F(Rdql, AMistypedQueryIsRefusedWithAPlaceOrIsAlsoSparql) {
  const std::string query = R"(SELECT ?x, ?y FROM <urn:g> WHERE (?x, e:p, ?y) (?y <e:q> "a\n"@en)
      AND -?y * 2.5 >= (1 % 2) || !(?x =~ /a\/b/i), ?y ne '1'^^e:t USING e FOR <urn:e:>)";
  Random random(10);
  for (std::uint64_t round = 0; round < seed_count(2000); ++round) {
    const std::string text = mistyped(query, random);
    try {
      const std::string sparql = model::parse_rdql(text).to_string();
      ASSERT_NO_THROW(Query{sparql}) << text << '\n' << sparql;
    } catch (const SyntaxError& error) {
      ASSERT_GT(error.location().line, 0) << text;
    }
  }
}

TEST_F(Rdql, FromTheCommandLine) {
  const std::string data = scratch.write("data.nt", kettle);
  EXPECT_EQ(output_of({"query", data, "--language", "rdql", "--format", "csv",
                       "SELECT ?c WHERE (?x, u:colour, ?c) USING u FOR <urn:>"}),
            "c\r\nred\r\n");
  expect_failure({"query", data, "--language", "rdql", "SELECT ?c { ?x ?y ?c }"}, 1, "WHERE");
}

}  // namespace
}  // namespace quadrille::testing
