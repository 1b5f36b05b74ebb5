#include <condition_variable>
#include <mutex>
#include <set>
#include <thread>

#include <gmock/gmock.h>

#include "exec/context/threads.hpp"
#include "tests/support/plans.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;

TEST(PathClosure, SurvivesCycles) {
  const Store store = store_of(numbered(":n# :next :n% . ", 3000) + ":n3000 :next :n0 , :n3000 .");
  EXPECT_THAT(rows_of(store, "SELECT (COUNT(*) AS ?n) { :n5 :next+ ?x }"), ElementsAre("3001"));
  EXPECT_THAT(rows_of(store, "SELECT (COUNT(*) AS ?n) { ?x (:next|^:next)* :n5 }"),
              ElementsAre("3001"));
}

TEST(PathClosure, FollowsAChainAMillionLong) {
  const Store store = store_of(numbered(":n# :next :n% .\n", 1'000'000));
  EXPECT_THAT(rows_of(store, "SELECT (COUNT(*) AS ?n) { :n0 :next+ ?x }"), ElementsAre("1000000"));
}

TEST(ExistsJoin, DoesNotWaitForAllTheSolutionsOfOneSeed) {
  const Store store = store_of(numbered(":n# :next :n% . ", 2000));
  EXPECT_THAT(rows_of(store,
                      "SELECT (COUNT(*) AS ?n) { ?s :next ?t "
                      "FILTER EXISTS { ?t :next ?u . ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } }"),
              ElementsAre("1999"));
}

TEST(TableScan, BoundsSkipRowsButNoneThatAFilterWouldKeep) {
  const Store store = store_of(
      numbered(":s# a :Item ; :size # ; :rank # .\n", 400) +
          ":padded a :Item ; :size 0201 ; :rank 0 . :decimal a :Item ; :size 200.5 ; :rank 0 ."
          ":double a :Item ; :size 2.01e2 ; :rank 0 . :text a :Item ; :size '201' ; :rank 0 ."
          ":s3 :size 202 .",
      {.page_rows = 8});
  const std::string query = "SELECT ?s { ?s :size ?z ; :rank ?r FILTER(?z > 200 && ?z <= 202) }";
  EXPECT_THAT(rows_of(store, query),
              ElementsAre("decimal", "double", "padded", "s201", "s202", "s3"));

  const PlanNode plan = store.snapshot().analyze(query_of(query));
  EXPECT_THAT(stage_names(plan), Contains("TableScan"));
  EXPECT_LT(rows_touched(plan), 30U);
}

TEST(ParallelInput, ALargeQueryRunsOnSeveralThreads) {
  if (exec::Threads(std::nullopt).size() < 2) {
    GTEST_SKIP() << "there is one core";
  }
  std::mutex mutex;
  std::condition_variable arrival;
  std::set<std::thread::id> threads;
  // Each call waits until a second thread has made one.
  const CustomFunction meet = [&](std::span<const Term> arguments) {
    std::unique_lock lock(mutex);
    threads.insert(std::this_thread::get_id());
    arrival.notify_all();
    if (!arrival.wait_for(lock, std::chrono::minutes(1), [&] { return threads.size() > 1; })) {
      throw std::runtime_error("no second thread came");
    }
    return arguments.front();
  };
  const Store store = store_of(numbered(":s# :size # .\n", 20'000));
  EXPECT_THAT(rows_of(store, "SELECT (SUM(?y) AS ?sum) { ?s :size ?x BIND(:meet(?x) AS ?y) }",
                      {.functions = {{"http://example.org/meet", meet}}}),
              ElementsAre("199990000"));
}

}  // namespace
}  // namespace quadrille::testing
