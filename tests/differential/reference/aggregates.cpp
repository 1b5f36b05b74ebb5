#include <algorithm>
#include <cmath>

#include "rdf/arithmetic.hpp"
#include "rdf/comparison.hpp"
#include "tests/differential/reference/evaluator.hpp"

// SPARQL 1.2 Query, section 18.6.1.
namespace quadrille::testing::reference {
namespace {

using algebra::AggregateFunction;

std::optional<rdf::Value> sum_of(const std::vector<Node>& nodes) {
  std::optional<rdf::Value> sum = rdf::Value::integer(0);
  bool may_round = false;
  for (const Node node : nodes) {
    sum = rdf::add(*sum, value_of(node));
    if (!sum) {
      return std::nullopt;
    }
    const double quarters = value_of(node).to_double() * 4;
    may_round = may_round || quarters != std::floor(quarters) || std::abs(quarters) > 4096;
  }
  if (may_round && !rdf::is_exact(sum->type())) {
    throw NoVerdict("a floating-point sum depends on the order of its terms");
  }
  return sum;
}

Node extreme_of(const std::vector<Node>& nodes, bool is_least) {
  const auto is_better = [&](Node left, Node right) {
    const std::weak_ordering order = rdf::total_order(value_of(left), value_of(right));
    return is_least ? order < 0 : order > 0;
  };
  const Node best = *std::min_element(nodes.begin(), nodes.end(), is_better);
  if (std::any_of(nodes.begin(), nodes.end(),
                  [&](Node node) { return node != best && !is_better(best, node); })) {
    throw NoVerdict("an extreme value has several spellings");
  }
  return best;
}

/// The order of the parts is not defined, so a query may look only at the length.
Node concatenation_of(const std::vector<Node>& nodes, const std::string& separator) {
  std::string text;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    if (!nodes[index]->is_literal() && !nodes[index]->is_iri()) {
      return nullptr;
    }
    text.append(index > 0 ? separator : "").append(nodes[index]->value());
  }
  return node_of(Term::literal(text));
}

Node fold(const algebra::Aggregate& call, const std::vector<Node>& nodes, bool has_error) {
  const rdf::Value count = rdf::Value::integer(static_cast<std::int64_t>(nodes.size()));
  if (call.function == AggregateFunction::count) {
    return node_of(count);
  }
  if (call.function == AggregateFunction::sample) {
    if (std::adjacent_find(nodes.begin(), nodes.end(), std::not_equal_to()) != nodes.end()) {
      throw NoVerdict("a sample has a choice");
    }
    return nodes.empty() ? nullptr : nodes.front();
  }
  if (has_error) {
    return nullptr;
  }
  if (call.function == AggregateFunction::group_concat) {
    return concatenation_of(nodes, call.separator);
  }
  if (call.function == AggregateFunction::min || call.function == AggregateFunction::max) {
    return nodes.empty() ? nullptr : extreme_of(nodes, call.function == AggregateFunction::min);
  }
  const std::optional<rdf::Value> sum = sum_of(nodes);
  const bool is_divided = call.function == AggregateFunction::avg && sum && !nodes.empty();
  return node_of(is_divided ? rdf::divide(*sum, count) : sum);
}

}  // namespace

Bag Evaluator::solve(const algebra::Group& group, const Context& context) {
  std::map<Mapping, Bag> groups;
  if (group.keys.empty()) {
    groups[context.outer] = {};
  }
  for (Mapping& solution : evaluate(*group.input, context)) {
    Mapping key = context.outer;
    for (const algebra::Variable variable : group.keys) {
      key[variable] = solution[variable];
    }
    groups[key].push_back(std::move(solution));
  }
  Bag solutions;
  for (const auto& [key, members] : groups) {
    Mapping& solution = solutions.emplace_back(key);
    for (const algebra::Aggregate& call : group.aggregates) {
      solution[call.result] = aggregate(call, members, context);
    }
  }
  return solutions;
}

Node Evaluator::aggregate(const algebra::Aggregate& call, const Bag& members,
                          const Context& context) {
  if (!call.argument) {
    std::set<Mapping> different;
    for (Mapping solution : members) {
      for (std::uint32_t index = 0; index < variables_.size(); ++index) {
        if (variables_.is_hidden(algebra::Variable{index})) {
          solution.nodes[index] = nullptr;
        }
      }
      different.insert(std::move(solution));
    }
    return node_of(Term::literal(call.distinct ? different.size() : members.size()));
  }
  std::vector<Node> nodes;
  for (const Mapping& solution : members) {
    nodes.push_back(compute(*call.argument, solution, *context.graph));
  }
  const bool has_error = std::erase(nodes, nullptr) > 0;
  if (call.distinct) {
    const std::set<Node> different(nodes.begin(), nodes.end());
    nodes.assign(different.begin(), different.end());
  }
  return fold(call, nodes, has_error);
}

}  // namespace quadrille::testing::reference
