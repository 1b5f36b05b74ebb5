#include <gtest/gtest.h>

#include "parser/algebra/request_text.hpp"
#include "parser/sparql/parse.hpp"
#include "tests/differential/comparison.hpp"
#include "tests/differential/generators/requests.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/server_process.hpp"

namespace quadrille::testing {
namespace {

/// Generated data without blank nodes, which a copy of it elsewhere would not share.
std::string ground_document(DataGenerator& data) {
  std::vector<Quad> ground;
  read_rdf(Input::text(data.document(100)), {.format = RdfFormat::trig}, [&](const Quad& quad) {
    if (describe({quad}).find("_:") == std::string::npos) {
      ground.push_back(quad);
    }
  });
  return describe(ground);
}

/// A store, a model of it, and generated queries that need no extension function.
class FederatedRound {
 public:
  explicit FederatedRound(std::uint64_t seed)
      : choices_(seed),
        data_(choices_, 6 + choices_.below(8)),
        requests_(choices_, data_),
        document_(ground_document(data_)) {
    store_.load(Input::text(document_), {.format = RdfFormat::nquads, .minimum_table_rows = 2});
    model_ = model_of(store_.snapshot());
  }

  std::string query(int depth) {
    const std::string text = requests_.query(depth, false);
    return text.find(":identity") == std::string::npos ? text : query(depth);
  }

  /// The body of a group: a subquery, or the pattern alone of one that selects all.
  std::string pattern() {
    const std::string text = query(static_cast<int>(choices_.below(2)));
    if (!text.starts_with("SELECT") || text.find("FROM") != std::string::npos) {
      return pattern();
    }
    return text.starts_with("SELECT * ") ? text.substr(text.find('{')) : "{ " + text + " }";
  }

  /// Returns whether the reference had an answer to the original, to compare the other's with.
  bool expect_same(const std::string& original, const std::string& other,
                   const QueryOptions& options = {}) {
    const algebra::Query parsed = sparql::parse_query(original, {});
    try {
      const Answer expected = expected_answer(parsed, {model_, parsed.dataset, false}, 20'000);
      EXPECT_EQ(difference(expected, actual_answer(store_.snapshot(), Query(other), options)),
                std::nullopt)
          << original << "\nwas run as\n"
          << other << "\non\n"
          << document_;
      return true;
    } catch (const reference::NoVerdict&) {
      return false;
    }
  }

  Choices& choices() { return choices_; }
  [[nodiscard]] const std::string& document() const { return document_; }

 private:
  Choices choices_;
  DataGenerator data_;
  RequestGenerator requests_;
  Store store_ = Store::in_memory();
  reference::Model model_;
  std::string document_;
};

TEST(Differential, QueriesKeepTheirMeaningWhenWrittenForAnEndpoint) {
  std::size_t compared = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(30) && !HasFailure(); ++seed) {
    FederatedRound round(seed);
    for (int count = 0; count < 50 && !HasFailure(); ++count) {
      const std::string text = std::string(generated_prologue) + round.query(count % 4);
      // A SELECT * of nothing gains a column that nothing binds, which Endpoint leaves out.
      const algebra::Query parsed = sparql::parse_query(text, {});
      if (parsed.form != QueryForm::select || !parsed.selected.empty()) {
        compared += round.expect_same(text, to_sparql(parsed)) ? 1 : 0;
      }
    }
  }
  EXPECT_GT(compared, 700U);
}

TEST(Differential, AServiceOnACopyOfTheDataChangesNoAnswer) {
  std::size_t compared = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(6) && !HasFailure(); ++seed) {
    FederatedRound round(seed);
    ScratchDirectory scratch;
    const ServerProcess server(QUADRILLE_PROGRAM, scratch.write("copy.nq", round.document()));
    for (int count = 0; count < 80 && !HasFailure(); ++count) {
      const std::string local = round.pattern();
      const std::string remote = round.pattern();
      const std::string keyword =
          round.choices().one_of({"", "", "OPTIONAL", "MINUS", "FILTER EXISTS"});
      const auto query_with = [&](const std::string& service) {
        return text_of({generated_prologue, "SELECT * { ", local, keyword, " { ", service, " { ",
                        remote, " } } }"});
      };
      compared +=
          round.expect_same(query_with(""), query_with("SERVICE <" + server.url("/sparql") + ">"),
                            {.allowed_addresses = {server.url()}})
              ? 1
              : 0;
    }
  }
  EXPECT_GT(compared, 200U);
}

}  // namespace
}  // namespace quadrille::testing
