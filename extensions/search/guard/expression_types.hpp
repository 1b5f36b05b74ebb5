#pragma once

#include "extensions/search/guard/search_query.hpp"
#include "extensions/search/guard/type_table.hpp"

namespace quadrille::search {

/// What a query's expressions say about the types of its variables.
class ExpressionTypes {
 public:
  using Slot = TypeTable::Slot;

  ExpressionTypes(const SearchQuery& query, TypeTable& table) : query_(query), table_(table) {}

  Slot slot_of(Variable variable);
  /// Throws RequestError for a literal that is no value of its datatype.
  Slot slot_of(const algebra::PatternTerm& term);
  /// Notes what it asks of its arguments, too.
  Slot slot_of(const algebra::Expression& expression);

  /// Those of one node, and its inline data.
  void add_expressions(const algebra::Pattern& pattern);

  [[nodiscard]] bool is_computed(Variable variable) const { return computed_.contains(variable); }

 private:
  [[nodiscard]] bool is_of_xsd(Slot slot) const;
  std::optional<Type> add_call(const algebra::Call& call, std::span<const Slot> arguments,
                               const std::string& text);
  std::optional<Type> add_call(const algebra::IriCall& call, std::span<const Slot> arguments,
                               const std::string& text);

  const SearchQuery& query_;
  TypeTable& table_;
  std::map<Variable, Slot> variables_;
  planner::VariableSet computed_;
};

}  // namespace quadrille::search
