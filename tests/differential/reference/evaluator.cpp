#include "tests/differential/reference/evaluator.hpp"

namespace quadrille::testing::reference {

bool Mapping::bind(algebra::Variable variable, Node value) {
  Node& held = (*this)[variable];
  if (held == nullptr) {
    held = value;
  }
  return value == nullptr || held == value;
}

bool Mapping::merge(const Mapping& other) {
  for (std::uint32_t index = 0; index < nodes.size(); ++index) {
    if (!bind(algebra::Variable{index}, other.nodes[index])) {
      return false;
    }
  }
  return true;
}

Evaluator::Evaluator(const ActiveDataset& dataset, const algebra::VariableTable& variables,
                     std::int64_t budget)
    : dataset_(dataset),
      variables_(variables),
      unbound_{std::vector<Node>(variables.size())},
      budget_(budget) {}

Sequence Evaluator::answer(const algebra::Pattern& pattern) {
  return sequence_of(pattern, {&dataset_.default_graph, unbound_});
}

void Evaluator::spend(std::size_t steps) {
  budget_ -= static_cast<std::int64_t>(steps);
  if (budget_ < 0) {
    throw NoVerdict("too much work");
  }
}

rdf::Value value_of(Node node) {
  return rdf::Value::of(rdf::view_of(*node));
}

Node node_of(const std::optional<rdf::Value>& value) {
  return value ? node_of(value->to_term()) : nullptr;
}

bool match(const algebra::PatternTerm& term, Node node, Mapping& solution) {
  if (const auto* variable = std::get_if<algebra::Variable>(&term)) {
    return solution.bind(*variable, node);
  }
  if (const auto* constant = std::get_if<Term>(&term)) {
    return *constant == *node;
  }
  if (!node->is_triple()) {
    return false;
  }
  const algebra::TriplePattern& pattern = *std::get<algebra::Box<algebra::TriplePattern>>(term);
  const Triple& parts = node->as_triple();
  return match(pattern.subject, node_of(parts.subject), solution) &&
         match(pattern.predicate, node_of(parts.predicate), solution) &&
         match(pattern.object, node_of(parts.object), solution);
}

Node known_node(const algebra::PatternTerm& term, const Mapping& solution) {
  if (const auto* variable = std::get_if<algebra::Variable>(&term)) {
    return solution[*variable];
  }
  const auto* constant = std::get_if<Term>(&term);
  return constant != nullptr ? node_of(*constant) : nullptr;
}

}  // namespace quadrille::testing::reference
