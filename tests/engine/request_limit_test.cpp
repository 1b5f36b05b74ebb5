#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;

/// Its `endless` pattern has 10^12 solutions, so that only a limit ends a request on it.
class RequestLimits : public ExampleStoreTest {
 protected:
  RequestLimits() {
    std::string data = ":a :p 0";
    for (int number = 1; number < 1000; ++number) {
      data += ", " + std::to_string(number);
    }
    load(data + " .");
  }

  void construct_all(const std::string& query) const {
    Quads statements = store.construct(query, options);
    while (statements.next()) {
    }
  }

  const std::string endless = ":a :p ?w, ?x, ?y, ?z ";
};

TEST_F(RequestLimits, ATimeoutEndsEveryKindOfRequest) {
  options.timeout = std::chrono::milliseconds(20);
  const std::string fruitless = "{ " + endless + "FILTER (?w + ?x + ?y + ?z < 0) }";
  EXPECT_THROW(std::ignore = rows("SELECT * " + fruitless), CancelledError);
  EXPECT_THROW(std::ignore = ask("ASK " + fruitless), CancelledError);
  EXPECT_THROW(construct_all("CONSTRUCT { :a :q ?z } { " + endless + "}"), CancelledError);
  EXPECT_THROW(construct_all("DESCRIBE ?w " + fruitless), CancelledError);
  EXPECT_THROW(update("DELETE { :a :p ?z } WHERE { " + endless + "}"), CancelledError);
  EXPECT_EQ(store.snapshot().count(), 1000);
}

TEST_F(RequestLimits, CancellingEndsResultsThatAreBeingRead) {
  std::stop_source source;
  options.stop = source.get_token();
  Solutions solutions = store.select("SELECT * { " + endless + "}", options);
  ASSERT_TRUE(solutions.next());
  source.request_stop();
  EXPECT_THROW(rows_of(std::move(solutions)), CancelledError);
}

TEST_F(RequestLimits, TheMemoryBudgetEndsWhateverHoldsTooMuch) {
  options.memory = std::uint64_t{4} << 20U;
  options.disk = options.memory;
  const auto runs_out = fails_with<LimitError>("memory");
  EXPECT_THAT([&] { return rows("SELECT * { " + endless + "} ORDER BY ?z"); }, runs_out);
  EXPECT_THAT([&] { return ask("ASK { " + endless + "} GROUP BY ?w ?x ?y ?z"); }, runs_out);
  EXPECT_THAT([&] { construct_all("CONSTRUCT { [] :q ?z } { " + endless + "}"); }, runs_out);
  EXPECT_THAT([&] { update("INSERT { [] :q ?z } WHERE { " + endless + "}"); }, runs_out);
  EXPECT_THAT(rows("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"), ElementsAre("1000"));
}

TEST_F(RequestLimits, ResultsThatFailedNeverSeemComplete) {
  options.memory = std::uint64_t{4} << 20U;
  options.disk = options.memory;
  Solutions solutions = store.select("SELECT * { " + endless + "} ORDER BY ?z", options);
  EXPECT_THROW(solutions.next(), LimitError);
  EXPECT_THROW(solutions.next(), LimitError);
}

}  // namespace
}  // namespace quadrille::testing
