#include <fmt/core.h>

#include "tests/extensions/mapped/mapped_test.hpp"

namespace quadrille::testing {
namespace {

/// Exports the sample, and asks its 205 queries and for a dump through the mapping.
void expect_right_answers_from(const std::string& address,
                               const ProgramTest::Arguments& options = {}) {
  if (!shared_path("bsbm/sample.ttl.gz")) {
    GTEST_SKIP() << "the BSBM sample is not in ../shared";
  }
  ScratchDirectory scratch;
  const std::string store = scratch / "sample.db";
  ProgramTest::output_of({"load", store, *shared_path("bsbm/sample.ttl.gz")});
  ProgramTest::Arguments exporting{"export", store, address};
  exporting.insert(exporting.end(), options.begin(), options.end());
  const std::string mapping = scratch.write("sample.r3m.ttl", ProgramTest::output_of(exporting));
  const std::string program = scratch.write(
      "program",
      fmt::format("#!/bin/sh\nexec '{}' \"$@\" --mapping '{}'\n", QUADRILLE_PROGRAM, mapping));
  std::filesystem::permissions(program, std::filesystem::perms::owner_all);
  const Ending check = ProgramTest::run(*shared_path("bsbm/check"), {program, address});
  EXPECT_EQ(check.output, "205 passed, 0 failed\n") << check.errors;
  EXPECT_TRUE(lines_of(ProgramTest::output_of({"dump", address, "--mapping", mapping})) ==
              lines_of(ProgramTest::output_of({"dump", store})));
}

class Export : public MappedTest {
 public:
  Store exported(const Store& source, const mapped::ExportOptions& options = {}) {
    std::ostringstream out;
    report = mapped::export_to(source.snapshot(), database.address(), out, options);
    mapping = out.str();
    return mapped::open(database.address(), Input::text(mapping));
  }

  mapped::ExportReport report;
  std::string mapping;
};

INSTANTIATE_TEST_SUITE_P(, Export, both_databases, kind_name);

TEST_P(Export, TheBsbmSampleGivesTheRightAnswers) {
  expect_right_answers_from(database.address());
}

TEST_P(Export, MakesOrdinaryTablesWithKeys) {
  const Store source = store_of(std::string(prefixes) + R"(
      :book1 a :Book ; :title "Tides" ; :year 1990 ; :price 9.5 ; :author :ada ; :tag "sea", "moon" ; :seen "2024-02-29T12:00:00"^^xsd:dateTime .
      :book2 a :Book ; :title "Riffe"@de ; :year 2005 ; :author :bo . :book3 a :Book ; :year 01999 .
      :ada a :Person ; :order true . :bo a :Person .)");
  Store graph = exported(source);
  EXPECT_EQ(dump_of(graph.snapshot()), dump_of(source.snapshot()));
  EXPECT_EQ(std::pair(report.tables, report.others), std::pair(std::uint64_t{3}, std::uint64_t{1}));
  EXPECT_EQ(database.run("SELECT id, title, title_language, year + 1, price * 2, seen FROM book "
                         "JOIN person ON author = subject ORDER BY id;"
                         "SELECT tag FROM book_has_tag WHERE book = 1 ORDER BY 1; SELECT subject, "
                         "object FROM other_statements;"),
            "1|Tides||1991|19.0|2024-02-29 12:00:00\n2|Riffe|de|2006||\nmoon\nsea\n"
            "http://example.org/book3|\"01999\"^^<http://www.w3.org/2001/XMLSchema#integer>\n");
  EXPECT_THROW(database.run("INSERT INTO book (id) VALUES (1)"), std::runtime_error);
  EXPECT_THROW(database.run(std::string(database.is_sqlite() ? "PRAGMA foreign_keys = ON;" : "") +
                            "UPDATE book SET author = 'nobody'"),
               std::runtime_error);

  // Other statements go on having a home, unless queries would not look for them there.
  update(graph,
         "INSERT DATA { :book1 :year 1991 ; :colour [ :name 'red' ] GRAPH :g { :book1 :title "
         "'Tides' } } ; CREATE GRAPH :empty");
  EXPECT_THAT(rows_of(graph, "SELECT ?year ?name { :book1 :year ?year ; :colour/:name ?name }"),
              ElementsAre("1990 red", "1991 red"));
  EXPECT_THAT(rows_of(graph, "SELECT ?g { GRAPH ?g {} }"), ElementsAre("empty", "g"));
  EXPECT_THROW(update(graph, "INSERT DATA { :book1 :title 'Second' }"), ConstraintError);
  update(graph, "DROP ALL");
  EXPECT_EQ(
      database.run("SELECT count(*) FROM other_statements UNION ALL SELECT count(*) FROM book"),
      "0\n0\n");
}

TEST_P(Export, TheGraphsInAnHeirOfTheStatementTableAreNotListed) {
  if (database.is_sqlite()) {
    GTEST_SKIP() << "SQLite has no inheritance";
  }
  Store graph = exported(store_of(std::string(prefixes) + ":a a :T ."));
  update(graph, "INSERT DATA { GRAPH :g { :a :p 1 } }");
  database.run(
      "CREATE TABLE heir () INHERITS (other_statements); INSERT INTO heir SELECT * FROM "
      "other_statements; DELETE FROM ONLY other_statements;");
  EXPECT_THAT(mapped::open(database.address(), Input::text(mapping)).snapshot().graphs(),
              ::testing::IsEmpty());
}

TEST_P(Export, LosesNoTermAndNoGraph) {
  std::string trig = std::string(prefixes) + R"(
      :empty {} _:graph { :a :b :c } :default :p 1 .
      :main {
        :s1 a :T ; :v "a\u0000b", "tab\t\\N\n", "", "x"@EN-gb, "x"@ar--rtl, 1.0, 1.00, 1e0, -0.0e0, "1"^^xsd:boolean, _:node ;
            :claims <<( :s1 :v "x"@EN-gb )>> ; :xmin 1 ; :Xmin 2 ; :select "NULL" ; :when "2024-01-01T00:00:00+01:00"^^xsd:dateTime .
        :s02 a :T, :U ; :d 1.0, 1.00 ; :f "1.5E0"^^xsd:float, "NaN"^^xsd:float ; :when "-0044-03-15T00:00:00"^^xsd:dateTime .
        _:node a :U ; :next _:node . <urn:%41> a :V . :k1 a :v_pkey . :k2 a :pg_class . <urn:x1> a :W . <urn:x2> a :W ; :big 99999999999999999999999 . :loose :v 1 .
      })";
  std::string noise;
  for (std::uint64_t state = 1; noise.size() < 9000; state = state * 6364136223846793005U + 1) {
    noise += std::to_string(state);
  }
  trig += fmt::format(
      ":main {{ :{0} a :T ; :v '{0}' . :s1 :long '{0}', '{0}!' ; :see :{0} ; :{1}a 1 ; :{1}b 2 }}",
      noise, noise.substr(0, 80));
  const Store source = store_of(trig);
  const Snapshot snapshot = exported(source).snapshot();
  EXPECT_EQ(dump_of(snapshot), dump_of(source.snapshot()));
  EXPECT_THAT(snapshot.graphs(), ::testing::UnorderedElementsAreArray(source.snapshot().graphs()));
  EXPECT_THAT(mapping, HasSubstr("qd:graph :main"));
  for (const Quad& quad : source.find()) {
    EXPECT_EQ(snapshot.count({.object = quad.object}),
              source.snapshot().count({.object = quad.object}))
        << quad;
  }
  EXPECT_TRUE(snapshot.ask(
      query_of("ASK { GRAPH :main { :s1 :claims <<( :s1 :v 'x'@en-GB )>> ; :v 'x'@en-GB } }")));
}

TEST_P(Export, LosesNothingOfIrregularData) {
  Store source = Store::in_memory();
  source.load("/usr/lib/lv2/core.lv2");
  source.load("/usr/lib/lv2/lsp-plugins.lv2/comp_delay_mono.ttl");
  EXPECT_EQ(dump_of(exported(source).snapshot()), dump_of(source.snapshot()));
  EXPECT_LT(report.others, report.statements / 4);
}

TEST_P(Export, IsAllOrNothing) {
  const Store source = store_of(":book1 a :Book ; :year 1 . :ada a :Person .");
  std::ostream failing(nullptr);
  EXPECT_THROW(mapped::export_to(source.snapshot(), database.address(), failing), IoError);
  database.run("CREATE TABLE person (name TEXT); INSERT INTO person VALUES ('kept');");
  EXPECT_THAT([&] { exported(source); },
              ::testing::ThrowsMessage<RequestError>(HasSubstr("has a table 'person' already")));
  EXPECT_EQ(database.run("SELECT * FROM person"), "kept\n");
  EXPECT_THROW(database.run("SELECT * FROM book"), std::runtime_error);
  EXPECT_EQ(exported(Store::in_memory()).snapshot().count(), 0);
}

TEST(ShardedExport, TheBsbmSampleGivesTheRightAnswers) {
  const TestDatabase first(DatabaseKind::postgresql);
  const TestDatabase second(DatabaseKind::postgresql);
  expect_right_answers_from(first.address(), {"--shard", second.address()});
  if (!IsSkipped()) {
    EXPECT_NEAR(std::stoi(second.run("SELECT count(*) FROM offer")), 10'000, 1000);
  }
}

TEST(ShardedExport, TakesWritesAndTellsOfAShardThatIsDown) {
  const TestDatabase first(DatabaseKind::postgresql);
  const TestDatabase second(DatabaseKind::postgresql);
  const Snapshot source =
      store_of(":book1 a :Book ; :tag 1, 2 ; :year 1 . :book2 a :Book .").snapshot();
  std::ostringstream mapping;
  EXPECT_THROW(mapped::export_to(source, first.address(), mapping,
                                 {.shards = {second.address(), first.address()}}),
               RequestError);
  mapped::export_to(source, first.address(), mapping, {.shards = {second.address()}});
  Store graph = mapped::open(first.address(), Input::text(mapping.str()));
  MappedTest::update(graph,
                     "INSERT { ?book a :Book ; :tag ?n ; :note 'x' } WHERE { VALUES ?n { 3 4 5 6 7 "
                     "8 9 } BIND(IRI(CONCAT(STR(:book), STR(?n))) AS ?book) }");
  MappedTest::update(
      graph,
      "INSERT { ?book :year 2 } WHERE { ?book :note 'x' } ; DELETE WHERE { ?book :tag 9 ; ?p ?o }");
  EXPECT_THAT(
      rows_of(graph, "SELECT (SUM(?tag) AS ?sum) { ?book :tag ?tag ; :year 2 ; :note 'x' }"),
      ElementsAre("33"));
  EXPECT_NE(second.run("SELECT count(*) FROM book"), "0\n");
  EXPECT_EQ(second.run("SELECT count(*) FROM book_has_tag WHERE book NOT IN (SELECT id FROM book)"),
            "0\n");
  EXPECT_THAT(first.server().log(), Not(HasSubstr(PostgresqlServer::password)));

  const std::multiset<std::string> before = dump_of(graph.snapshot());
  second.server().stop();
  EXPECT_THROW(MappedTest::update(graph, "DELETE WHERE { ?book :year ?year }"), IoError);
  second.server().start();
  EXPECT_EQ(dump_of(graph.snapshot()), before);
}

}  // namespace
}  // namespace quadrille::testing
