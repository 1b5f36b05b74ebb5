#include <gmock/gmock.h>

#include "tests/support/plans.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;

TEST(Keys, KeepTheirNumbersWhenTheyComeInRunsAndThenScatter) {
  const std::string dense = numbered("# ", 3000);
  const std::string scattered = numbered("%000000 ", 6000);
  const std::string values = "{ VALUES ?x { " + dense + scattered + dense + scattered + "} }";
  const Store store = store_of("", {.threads = 1});
  EXPECT_THAT(rows_of(store, "SELECT (COUNT(DISTINCT ?x) AS ?n) " + values), ElementsAre("9000"));
  EXPECT_THAT(rows_of(store, "SELECT DISTINCT (COUNT(*) AS ?n) " + values + " GROUP BY ?x"),
              ElementsAre("2"));
}

}  // namespace
}  // namespace quadrille::testing
