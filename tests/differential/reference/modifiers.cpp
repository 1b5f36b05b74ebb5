#include <algorithm>
#include <limits>

#include "rdf/comparison.hpp"
#include "tests/differential/reference/evaluator.hpp"

namespace quadrille::testing::reference {
namespace {

Sequence without_duplicates(Sequence sequence) {
  std::set<Mapping> seen;
  for (Bag& run : sequence) {
    std::erase_if(run, [&](const Mapping& solution) { return !seen.insert(solution).second; });
  }
  return sequence;
}

Sequence sliced(Sequence sequence, const algebra::Slice& slice) {
  std::uint64_t to_skip = slice.offset;
  std::uint64_t wanted = slice.limit.value_or(std::numeric_limits<std::uint64_t>::max());
  for (Bag& run : sequence) {
    const std::uint64_t skipped = std::min<std::uint64_t>(to_skip, run.size());
    const std::uint64_t taken = std::min(wanted, run.size() - skipped);
    if (taken > 0 && taken < run.size() &&
        std::adjacent_find(run.begin(), run.end(), std::not_equal_to()) != run.end()) {
      throw NoVerdict("a slice cuts through solutions that have no order");
    }
    to_skip -= skipped;
    wanted -= taken;
    run.resize(taken);
  }
  return sequence;
}

std::weak_ordering order_of_keys(const std::vector<Node>& left, const std::vector<Node>& right,
                                 const algebra::OrderBy& order) {
  for (std::size_t key = 0; key < left.size(); ++key) {
    if (left[key] == right[key]) {
      continue;
    }
    const std::weak_ordering result =
        left[key] != nullptr && right[key] != nullptr
            ? rdf::total_order(value_of(left[key]), value_of(right[key]))
            : (left[key] != nullptr) <=> (right[key] != nullptr);
    if (result != 0) {
      return order.keys[key].descending ? 0 <=> result : result;
    }
  }
  return std::weak_ordering::equivalent;
}

}  // namespace

Sequence Evaluator::sequence_of(const algebra::Pattern& pattern, const Context& context) {
  if (const auto* order = std::get_if<algebra::OrderBy>(&pattern.node)) {
    return sorted(*order, context);
  }
  if (const auto* project = std::get_if<algebra::Project>(&pattern.node)) {
    return projected(*project, context);
  }
  if (const auto* distinct = std::get_if<algebra::Distinct>(&pattern.node)) {
    return without_duplicates(sequence_of(*distinct->input, context));
  }
  if (const auto* slice = std::get_if<algebra::Slice>(&pattern.node)) {
    return sliced(sequence_of(*slice->input, context), *slice);
  }
  if (std::holds_alternative<algebra::Service>(pattern.node)) {
    throw NoVerdict("a service has no defined answer");
  }
  return {evaluate(pattern, context)};
}

Sequence Evaluator::sorted(const algebra::OrderBy& order, const Context& context) {
  const auto is_before = [&](const std::vector<Node>& left, const std::vector<Node>& right) {
    spend(1);
    return order_of_keys(left, right, order) < 0;
  };
  std::map<std::vector<Node>, Bag, decltype(is_before)> runs(is_before);
  for (Mapping& solution : evaluate(*order.input, context)) {
    std::vector<Node> keys;
    keys.reserve(order.keys.size());
    for (const algebra::OrderKey& key : order.keys) {
      keys.push_back(compute(key.expression, solution, *context.graph));
    }
    runs[keys].push_back(std::move(solution));
  }
  Sequence sequence;
  for (auto& [keys, run] : runs) {
    sequence.push_back(std::move(run));
  }
  return sequence;
}

Sequence Evaluator::projected(const algebra::Project& project, const Context& context) {
  const auto copy_projected = [&](const Mapping& from, Mapping to) {
    for (const algebra::Variable variable : project.variables) {
      to[variable] = from[variable];
    }
    return to;
  };
  // A subquery's own order does not outlast it.
  const Context inner{context.graph, copy_projected(context.outer, unbound_)};
  const auto* order = std::get_if<algebra::OrderBy>(&project.input->node);
  Sequence sequence =
      order != nullptr ? sorted(*order, inner) : Sequence{evaluate(*project.input, inner)};
  for (Bag& run : sequence) {
    for (Mapping& solution : run) {
      solution = copy_projected(solution, context.outer);
    }
  }
  return sequence;
}

}  // namespace quadrille::testing::reference
