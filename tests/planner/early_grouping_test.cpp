#include <gmock/gmock.h>

#include "tests/support/plans.hpp"
#include "tests/support/random.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

/// Many sales and many tags for each of a few items. Some prices are missing, and one is no number.
std::string sales(Random& random) {
  const auto number = [&](std::uint64_t limit) { return std::to_string(random.below(limit)); };
  std::string text = ":odd :item :i0 ; :shop :s0 ; :price 'free' .\n";
  for (int sale = 0; sale < 1500; ++sale) {
    text += ":sale" + std::to_string(sale) + " :item :i" + number(20) + " ; :shop :s" + number(3);
    text += random.one_in(9) ? " .\n"
                             : " ; :price " + number(50) + (random.one_in(3) ? ".5 .\n" : " .\n");
  }
  for (int tag = 0; tag < 400; ++tag) {
    text += ":i" + number(22) + " :tag :t" + number(30) + " . :t" + number(30) + " :weight " +
            number(3) + " .\n";
  }
  return text;
}

std::string random_grouping(Random& random) {
  const std::vector<std::string> aggregates{"COUNT(*)",
                                            "COUNT(?price)",
                                            "COUNT(?weight)",
                                            "COUNT(DISTINCT ?shop)",
                                            "SUM(?price)",
                                            "SUM(?weight)",
                                            "AVG(?price)",
                                            "AVG(?weight)",
                                            "MIN(?price)",
                                            "MAX(?tag)",
                                            "SUM(DISTINCT ?weight)",
                                            "SUM(?price * 2)",
                                            "COUNT(?price + ?weight)",
                                            "AVG(xsd:double(?price))"};
  const std::vector<std::string> parts{"?sale :price ?price",
                                       "OPTIONAL { ?sale :price ?price }",
                                       "?tag :weight ?weight",
                                       "OPTIONAL { ?tag :weight ?weight }",
                                       "FILTER(?tag != :t1)",
                                       "?any :nothing ?at_all",
                                       "FILTER NOT EXISTS { ?tag :weight 0 }",
                                       "{ ?item :tag :t2 } UNION { ?tag :weight 1 }",
                                       "VALUES ?both { 1 2 }"};
  const std::vector<std::string> keys{"",        "?tag",       "?shop", "?item",
                                      "?weight", "?shop ?tag", "?never"};
  std::string pattern = " { ?sale :item ?item ; :shop ?shop . ?item :tag ?tag ";
  for (std::uint64_t left = random.below(3); left > 0; --left) {
    pattern += ". " + random.pick(parts) + ' ';
  }
  const std::string& key = random.pick(keys);
  if (!key.empty() && random.one_in(5)) {
    return "SELECT DISTINCT " + key + pattern + "}";
  }
  return "SELECT " + key + " (" + random.pick(aggregates) + " AS ?a) (" + random.pick(aggregates) +
         " AS ?b)" + pattern + "}" + (key.empty() ? "" : " GROUP BY " + key);
}

TEST(EarlyGrouping, ChangesNoAnswer) {
  Random random(1);
  const Store store = store_of(sales(random));
  const QueryOptions late{.disabled_optimizations = {"early-grouping"}};
  int changed = 0;
  for (int round = 0; round < 400; ++round) {
    const std::string query = random_grouping(random);
    const PlanNode plan = store.snapshot().explain(query_of(query));
    changed +=
        stage_names(plan) != stage_names(store.snapshot().explain(query_of(query), late)) ? 1 : 0;
    ASSERT_EQ(rows_of(store, query), rows_of(store, query, late)) << query << '\n'
                                                                  << plan.to_string();
  }
  EXPECT_GT(changed, 100);
}

TEST(EarlyGrouping, CountsAProductWithoutMakingIt) {
  const Store store = store_of(numbered(":a# :p # ; :q # .\n", 3000));
  const std::string query = "SELECT (COUNT(*) AS ?n) (SUM(?y) AS ?sum) { ?a :p ?x . ?b :q ?y }";
  EXPECT_THAT(rows_of(store, query), ::testing::ElementsAre("9000000 13495500000"));
  EXPECT_LT(rows_touched(store.snapshot().analyze(query_of(query))), 10'000);
}

}  // namespace
}  // namespace quadrille::testing
