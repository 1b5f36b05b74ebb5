// The Berlin SPARQL Benchmark's own sample, and data generated in its shape.

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

std::filesystem::path analytics_queries() {
  return source_directory() / "perf/queries/analytics";
}

class BsbmSample : public ProgramTest {
 public:
  void SetUp() override {
    if (!shared_path("bsbm/sample.ttl.gz")) {
      GTEST_SKIP() << "the BSBM sample is not in ../shared";
    }
  }

  void load_sample(const std::string& layout) const {
    output_of({"load", store, *shared_path("bsbm/sample.ttl.gz"), "--layout", layout});
  }

  void expect_right_answers() const {
    const Ending check = run(*shared_path("bsbm/check"), {QUADRILLE_PROGRAM, store});
    EXPECT_EQ(check.output, "205 passed, 0 failed\n") << check.errors;
  }
};

TEST_F(BsbmSample, AnswersAreRightWithTables) {
  load_sample("auto");
  expect_right_answers();
}

TEST_F(BsbmSample, AnswersAreRightWithoutTables) {
  load_sample("none");
  expect_right_answers();
}

TEST_F(BsbmSample, TablesHoldMostOfItAndAStarIsOneScan) {
  load_sample("auto");
  const std::string tables = output_of({"tables", store, "--format", "json"});
  EXPECT_GT(std::stod(tables.substr(tables.find(':') + 1)), 0.85) << tables;

  const std::string plan =
      output_of({"query", store, "--file", analytics_queries() / "star-wide.rq", "--explain"});
  EXPECT_THAT(plan, HasSubstr("TableScan"));
  EXPECT_EQ(plan.find("TableScan"), plan.rfind("TableScan")) << plan;
  EXPECT_THAT(plan, Not(HasSubstr("Join")));
}

using Bench = ProgramTest;

TEST_F(Bench, GeneratesTheSameTriplesInEverySyntax) {
  const auto triples_in = [](const std::string& file) {
    return lines_of(output_of({"query", file, "CONSTRUCT WHERE { ?s ?p ?o }", "--format", "nt",
                               "--union-default-graph"}));
  };
  const std::string ntriples = generate(5, "shop.nt");
  const std::multiset<std::string> triples = triples_in(ntriples);
  EXPECT_EQ(triples.size(), lines_of(read_file(ntriples)).size());
  EXPECT_TRUE(triples_in(generate(5, "shop.ttl")) == triples);
  EXPECT_TRUE(triples_in(generate(5, "shop.trig")) == triples);
  EXPECT_THAT(output_of({"info", scratch / "shop.trig"}),
              ::testing::ContainsRegex("graphs +[4-5]"));
  EXPECT_TRUE(bench({"generate", "--products", "5", "--output", "-"}).output ==
              read_file(ntriples));
}

TEST_F(Bench, RefusesWhatItCannotDo) {
  EXPECT_EQ(bench({"generate", "--products", "0", "--output", "-"}).status, 2);
  EXPECT_EQ(bench({"generate", "--products", "1", "--output", "-", "--format", "csv"}).status, 2);
  EXPECT_EQ(bench({"generate", "--products", "1", "--output", scratch / "no/shop.nt"}).status, 3);
  EXPECT_EQ(bench({"run", analytics_queries()}).status, 2);
  EXPECT_EQ(bench({"run", scratch.path(), "--store", store}).status, 1);
  EXPECT_EQ(bench({"run", analytics_queries(), "--store", store}).status, 3);
}

TEST_F(Bench, TimesTheAnalyticsQueriesOnAStore) {
  output_of({"load", store, generate(20)});
  const Ending ending = bench({"run", analytics_queries(), "--store", store, "--repeats", "1",
                               "--json", scratch / "times.json"});
  EXPECT_EQ(ending.status, 0) << ending.errors;
  EXPECT_THAT(ending.output, HasSubstr("| top-k-text | 1 | 100 |"));
  EXPECT_THAT(ending.output, HasSubstr("| Geometric mean of 18 |"));
  EXPECT_THAT(read_file(scratch / "times.json"),
              HasSubstr(R"("name": "union-group", "outcome": "answered",)"));
}

}  // namespace
}  // namespace quadrille::testing
