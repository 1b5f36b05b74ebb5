#include "perf/harness/workload.hpp"

#include <algorithm>

#include <gmock/gmock.h>

#include "datasets/irregular.hpp"
#include "perf/harness/drawing.hpp"
#include "perf/harness/measurement.hpp"
#include "perf/harness/store_target.hpp"
#include "quadrille/error.hpp"
#include "tests/support/files.hpp"

namespace quadrille::perf {
namespace {

Workload own_workload(const std::string& name) {
  return read_workload(testing::source_directory() / "perf/queries" / name);
}

/// Generated data in a store, to run workloads on.
struct Bench {
  explicit Bench(bool is_shop = true, const LoadOptions& options = {}) {
    std::string document;
    const auto append = [&](std::string_view piece) { document += piece; };
    if (is_shop) {
      datasets::generate({.products = 400}, append);
    } else {
      datasets::generate_irregular({.triples = 100'000}, append);
    }
    store.load(Input::text(document), options);
  }

  std::vector<Request> mix(const Workload& workload, std::uint32_t number, std::uint64_t seed = 1) {
    return instantiate_mix(workload, candidates, seed, number);
  }

  /// Expects every request to be answered, and every query to find something at least once.
  void expect_answers(const Workload& workload, unsigned mixes,
                      const std::string& may_be_empty = "") {
    const MixSource source = [&](std::uint32_t number) { return mix(workload, number); };
    const Schedule schedule{.warm_ups = 0,
                            .repeats = mixes,
                            .time_limit = std::chrono::hours(1),
                            .checked_mixes = mixes};
    for (const Measurement& request : measure(*target, workload, source, schedule).requests) {
      EXPECT_EQ(request.outcome, Outcome::answered) << request.name << ": " << request.failure;
      EXPECT_TRUE(request.digests.empty() || request.name == may_be_empty ||
                  std::ranges::any_of(request.digests, &Digest::rows))
          << request.name;
    }
  }

  Store store = Store::in_memory();
  std::unique_ptr<Target> target = store_target(store);
  Candidates candidates{*target};
};

TEST(Workload, EveryQueryOnTheShopFindsSomething) {
  Bench bench;
  bench.expect_answers(own_workload("explore"), 20);
  for (const char* name : {"bi", "patterns", "lookups", "update"}) {
    bench.expect_answers(own_workload(name), 10);
  }
}

TEST(Workload, EveryQueryOnTheIrregularGraphFindsSomething) {
  Bench bench(/*is_shop=*/false);
  bench.expect_answers(own_workload("irregular"), 1);
  bench.expect_answers(own_workload("patterns"), 1);
}

TEST(Workload, TheOfficialTemplatesRun) {
  const auto templates = testing::shared_path("bsbm/templates");
  if (!templates) {
    GTEST_SKIP() << "the BSBM templates are absent";
  }
  Bench bench;
  const Workload explore = read_official_workload(*templates / "explore");
  EXPECT_EQ(explore.mix.size(), 25U);
  // It skips more products than so small a shop has of one type.
  bench.expect_answers(explore, 20, /*may_be_empty=*/"query4");
  bench.expect_answers(read_official_workload(*templates / "bi"), 5);
  bench.expect_answers(read_official_workload(*templates / "update"), 2);
}

TEST(Workload, ChangesAreOfTheirStatedSizeAndUndoThemselves) {
  Bench bench;
  const auto before = static_cast<std::int64_t>(bench.store.snapshot().count());
  std::vector<std::int64_t> growth;
  for (const Request& request : bench.mix(own_workload("changes"), 0)) {
    bench.store.update(request.text);
    growth.push_back(static_cast<std::int64_t>(bench.store.snapshot().count()) - before);
  }
  EXPECT_THAT(growth, ::testing::ElementsAre(1, 0, 8, 0, 13, 0));
}

TEST(Workload, ParametersDependOnSeedAndMixButNotOnTheStoreOrTheOtherRequests) {
  Bench bench;
  Bench without_tables(/*is_shop=*/true, {.minimum_table_rows = 1'000'000});
  Workload explore = own_workload("explore");
  const std::vector<Request> requests = bench.mix(explore, 3);
  EXPECT_TRUE(std::ranges::equal(requests, without_tables.mix(explore, 3), {}, &Request::text,
                                 &Request::text));
  EXPECT_NE(requests[1].text, requests[2].text);
  EXPECT_NE(requests[0].text, bench.mix(explore, 4)[0].text);
  EXPECT_NE(requests[0].text, bench.mix(explore, 3, /*seed=*/2)[0].text);
  explore.keep_only({"details"});
  EXPECT_EQ(explore.mix.size(), 6U);
  EXPECT_EQ(bench.mix(explore, 3)[1].text, requests[2].text);
}

TEST(Workload, TakesOnlyKnownKindsForPlaceholders) {
  testing::ScratchDirectory folder;
  const Workload workload =
      read_workload(folder.write("q.rq", "<a:caf%C3%A9> %feature2% %feature2% 100% %product"));
  ASSERT_EQ(workload.templates[0].parameters.size(), 1U);
  EXPECT_EQ(workload.templates[0].parameters[0].placeholder, "%feature2%");
}

TEST(Workload, SaysWhatIsMissing) {
  testing::ScratchDirectory folder;
  EXPECT_THROW(read_workload(folder.path()), RequestError);
  folder.write("here.rq", "ASK { %product% ?p ?o }");
  Bench bench(/*is_shop=*/false);
  EXPECT_THAT([&] { bench.mix(read_workload(folder.path()), 0); },
              ::testing::ThrowsMessage<RequestError>(::testing::HasSubstr("bsbm:Product")));
  folder.write("mix.txt", "here gone");
  EXPECT_THAT([&] { read_workload(folder.path()); },
              ::testing::ThrowsMessage<RequestError>("the workload has no gone, only: here"));
}

}  // namespace
}  // namespace quadrille::perf
