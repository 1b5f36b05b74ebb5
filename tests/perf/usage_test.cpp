// quadrille-bench as somebody meets it who gets things wrong.

#include "quadrille/store.hpp"
#include "tests/apps/program_test.hpp"
#include "tests/support/database.hpp"

namespace quadrille::testing {
namespace {

class BenchUsage : public ProgramTest {
 public:
  static void expect_complaint(const Arguments& arguments, int status, const std::string& message) {
    SCOPED_TRACE(::testing::PrintToString(arguments));
    const Ending ending = bench(arguments);
    EXPECT_EQ(ending.status, status);
    EXPECT_THAT(ending.errors, HasSubstr(message));
    EXPECT_EQ(ending.output, "");
  }
};

TEST_F(BenchUsage, TheVersionIsThatOfTheLibrary) {
  const Ending ending = bench({"--version"});
  EXPECT_EQ(ending.status, 0);
  EXPECT_EQ(ending.output, "quadrille-bench " + std::string(version()) + "\n");
  EXPECT_EQ(bench({"run", "--help"}).status, 0);
}

TEST_F(BenchUsage, WrongUsageLeadsToTheHelp) {
  expect_complaint({}, 2, "one of the verbs generate, run, baseline");
  expect_complaint({"genrate"}, 2, "one of the verbs generate, run, baseline");
  expect_complaint({"generate"}, 2, "see quadrille-bench generate --help");
}

TEST_F(BenchUsage, BadInputIsToldFromAMissingStore) {
  expect_complaint({"baseline", "--open", store}, 3, "no store");
  expect_complaint({"run", "lookups", "--store", store}, 3, "cannot open the store");
  const std::string query = scratch.write("any.rq", "ASK {}");
  fill_store();
  expect_complaint({"run", "explor", "--store", store}, 1, "explore, explore-and-update");
  expect_complaint({"run", query, "--store", store, "--only", "none"}, 1, "only: any");
  expect_complaint({"run", "bi", "--store", store, "--templates", scratch / "no"}, 1, "no folder");
  EXPECT_EQ(bench({"run", scratch.write("bad.rq", "ASK {"), "--store", store}).status, 1);
}

#ifdef QUADRILLE_WITH_INFER
TEST_F(BenchUsage, InferenceNeedsAStoreWithoutRules) {
  expect_complaint({"infer", "--store", store, "--rules", "rdfs"}, 3, "cannot open the store");
  EXPECT_FALSE(std::filesystem::exists(store));
  fill_store();
  output_of({"infer", store, "--rules", "transitive"});
  expect_complaint({"infer", "--store", store, "--rules", "rdfs"}, 1, "rules of its own");
}
#endif

#ifdef QUADRILLE_WITH_MODEL
TEST_F(BenchUsage, TheCountOfEntitiesHasARange) {
  for (const char* count : {"0", "10000001", "9223372036854775807"}) {
    expect_complaint({"entities", "--count", count}, 2, "1 to 10000000");
  }
  EXPECT_THAT(bench({"entities", "--count", "1"}).output, HasSubstr(R"("entities": 1,)"));
  Process full({QUADRILLE_BENCH, "entities", "--count", "1"}, Wiring::output_to_full_disk);
  EXPECT_EQ(full.finish().status, 3);
}
#endif

#ifdef QUADRILLE_WITH_SEARCH
TEST_F(BenchUsage, AStoreWithoutReviewsIsNotIndexed) {
  fill_store();
  expect_complaint({"words", "--store", store}, 1, "no reviews");
}
#endif

#ifdef QUADRILLE_WITH_MAPPED
TEST_F(BenchUsage, OnlyAnEmptyDatabaseIsWrittenTo) {
  for (const DatabaseKind kind : {DatabaseKind::sqlite, DatabaseKind::postgresql}) {
    const TestDatabase database(kind);
    const auto only = [&](const std::string& name) {
      return Arguments{"mapped",    "--database", database.address(), "--books", "1000",
                       "--repeats", "20",         "--only",           name};
    };
    database.run("CREATE TABLE own (id INTEGER PRIMARY KEY)");
    expect_complaint(only("s p o"), 1, "give an empty one");
    if (database.is_sqlite()) {
      EXPECT_EQ(database.run("PRAGMA journal_mode"), "delete\n");
    }
    database.run("DROP TABLE own");
    expect_complaint(only("spo"), 1, "star of one book");
    // A run leaves it empty enough for the next.
    for (int round = 0; round < 2; ++round) {
      EXPECT_EQ(lines_of(bench(only("s p o")).output).size(), 3);
    }
  }
}
#endif

}  // namespace
}  // namespace quadrille::testing
