#pragma once

#include <span>
#include <string>
#include <vector>

#include "parser/algebra/pattern.hpp"

namespace quadrille::algebra {

/// Whether SPARQL text can name the term, which it cannot do for a particular blank node.
bool is_nameable(const Term& term);
/// Throws RequestError unless it can.
void require_nameable(const Term& term);

/// Writes patterns as SPARQL that means the same on any conforming endpoint, without prefixes.
/// A triple with a term that is not nameable matches nothing there. Elsewhere such a term is a
/// RequestError.
class SparqlWriter {
 public:
  explicit SparqlWriter(const VariableTable& variables);

  /// They are the request's own, but every variable has a name that SPARQL allows.
  [[nodiscard]] const VariableTable& variables() const { return names_; }

  /// The pattern in braces.
  std::string group(const Pattern& pattern);
  /// A SELECT of the pattern's solutions, with `clauses` before its WHERE.
  std::string select(const Pattern& pattern, const std::string& clauses = {});
  /// With a variable that nothing binds in the place of an empty list.
  [[nodiscard]] std::string variable_list(std::span<const Variable> variables) const;
  [[nodiscard]] std::string term(const PatternTerm& term) const;

  /// What has to precede the text written since this was last called.
  std::string take_prologue();

 private:
  /// What stands between the braces of a group.
  std::string elements(const Pattern& pattern);
  /// The same, if more may follow without coming under its filters.
  std::string leading_elements(const Pattern& pattern);

  [[nodiscard]] std::string write(const Basic& basic) const;
  [[nodiscard]] std::string write(const PathPattern& path) const;
  [[nodiscard]] std::string write(const Values& values) const;
  std::string write(const Join& join);
  std::string write(const Union& alternatives);
  std::string write(const LeftJoin& join);
  std::string write(const Minus& minus);
  std::string write(const Filter& filter);
  std::string write(const Extend& extend);
  std::string write(const Graph& graph);
  std::string write(const Service& service);
  std::string write(const Group& grouping);

  std::string filters(const std::vector<Expression>& conditions);
  std::string expression(Expression expression);
  void restore_source_form(Expression& expression);

  const VariableTable& original_;
  VariableTable names_;
  Variable never_bound_{};
  std::string base_;
};

}  // namespace quadrille::algebra
