// Operators, each by a query that spends nearly all of its time in one.

#include <stdexcept>

#include <benchmark/benchmark.h>

#include "perf/kernels/sample_shop.hpp"

namespace quadrille::perf {
namespace {

/// Throws if the plan lacks the operator, rather than time another under its name.
void time_operator(benchmark::State& state, const std::string& name, const std::string& text) {
  const Snapshot snapshot = sample_store().snapshot();
  const Query query = sample_query(text);
  if (const std::string plan = snapshot.explain(query).to_string();
      plan.find(name) == std::string::npos) {
    throw std::logic_error("there is no " + name + " in the plan\n" + plan);
  }
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(snapshot.select(query).next());
  }
}

/// Subqueries with limits leave the planner no index to join by.
void hash_join(benchmark::State& state, const std::string& left, const std::string& right) {
  time_operator(state, "HashJoin",
                "SELECT (COUNT(?right) AS ?n) { { SELECT * { " + left + " } LIMIT 1000000 } " +
                    "{ SELECT * { " + right + " } LIMIT 1000000 } }");
}
BENCHMARK_CAPTURE(hash_join, one_to_one, "?key bsbm:price ?left", "?key bsbm:vendor ?right");
BENCHMARK_CAPTURE(hash_join, many_to_many, "?left bsbm:product ?key", "?right bsbm:reviewFor ?key");

void aggregate(benchmark::State& state, const std::string& function, const std::string& key) {
  time_operator(state, "Group",
                "SELECT (MAX(?value) AS ?most) { SELECT (" + function + " AS ?value) {" +
                    " ?offer bsbm:vendor ?vendor; bsbm:product ?product; bsbm:deliveryDays ?days" +
                    " } GROUP BY " + key + " }");
}
BENCHMARK_CAPTURE(aggregate, sum_in_few_groups, "SUM(?days)", "?vendor");
BENCHMARK_CAPTURE(aggregate, sum_in_many_groups, "SUM(?days)", "?vendor ?product");
BENCHMARK_CAPTURE(aggregate, count_distinct, "COUNT(DISTINCT ?product)", "?vendor");

}  // namespace
}  // namespace quadrille::perf
