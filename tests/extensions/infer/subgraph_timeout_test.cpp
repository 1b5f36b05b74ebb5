#include <atomic>
#include <thread>

#include "tests/extensions/infer/infer_test.hpp"

namespace quadrille::testing {
namespace {

// Backward rules run before the search for the subgraph does. They take less than the timeout, and
// so does the rest of the request, but the two together take more.
TEST(SubgraphWithRules, ItsTimeoutCountsFromTheCall) {
  static constexpr std::chrono::milliseconds timeout(400);
  static std::atomic<bool> is_slow = false;
  infer::register_test("dawdle", [](std::span<const Term> /*arguments*/) {
    if (is_slow.exchange(false)) {
      std::this_thread::sleep_for(timeout * 3 / 5);
    }
    return true;
  });
  const Store store = reasoning_store("[(?x :q ?y) <- (?x :p ?y), dawdle(?y)]", ":a :p 1 .");
  const Query query = query_of("ASK { ?x :q ?y }");
  is_slow = true;
  const auto read_late = [&] {
    Quads subgraph = store.snapshot().matching_subgraph(query, {.timeout = timeout});
    EXPECT_FALSE(is_slow);
    std::this_thread::sleep_for(timeout * 3 / 5);
    subgraph.next();
  };
  EXPECT_THAT(read_late, ThrowsMessage<CancelledError>(HasSubstr("timeout")));
}

}  // namespace
}  // namespace quadrille::testing
