#pragma once

#include <map>

#include "parser/algebra/query.hpp"
#include "planner/analysis/variable_set.hpp"

namespace quadrille::search {

using algebra::Variable;

/// A query that keeps the rules of guarded search, taken apart.
struct SearchQuery {
  algebra::VariableTable variables;
  Prefixes prefixes;
  Variable main{};
  /// Neither has the mark of the main resource, and the pattern has no annotation.
  std::vector<algebra::TriplePattern> tree;
  algebra::Pattern pattern;
  std::vector<algebra::OrderKey> order;
  std::uint64_t page = 0;

  /// `?variable a DATATYPE`, and `PROPERTY qd:objectType TYPE`.
  std::vector<algebra::TriplePattern> annotations;
  /// The properties that each variable in a predicate's place is confined to.
  std::map<Variable, std::vector<Term>> properties;
  /// The variables whose properties are those of a value's node.
  planner::VariableSet value_nodes;

  /// Throws RequestError, with advice.
  static SearchQuery of(algebra::Query query);

  [[nodiscard]] bool is_value_node(const algebra::PatternTerm& term) const;
  /// As the query would write it.
  [[nodiscard]] std::string text_of(const algebra::PatternTerm& term) const;
  [[nodiscard]] std::string text_of(const algebra::Expression& expression) const;
};

/// Whether a class in an annotation or a range is one of literals.
bool is_datatype(const Term& type);

}  // namespace quadrille::search
