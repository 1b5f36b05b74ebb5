#pragma once

#include <functional>
#include <vector>

#include "parser/algebra/pattern.hpp"

namespace quadrille::algebra {

/// Visits the direct sub-patterns, from left to right. Those inside an EXISTS are not among them.
void for_each_child(Pattern& pattern, const std::function<void(Pattern&)>& visit);
void for_each_child(const Pattern& pattern, const std::function<void(const Pattern&)>& visit);

/// Visits the node's own expressions: conditions, sort keys, aggregates' arguments and the like.
void for_each_expression(Pattern& pattern, const std::function<void(Expression&)>& visit);
void for_each_expression(const Pattern& pattern,
                         const std::function<void(const Expression&)>& visit);

/// Visits the direct arguments of a call.
void for_each_argument(Expression& expression, const std::function<void(Expression&)>& visit);
void for_each_argument(const Expression& expression,
                       const std::function<void(const Expression&)>& visit);

/// Visits the term if it is a variable, or the variables at any depth of a triple term.
void for_each_variable(const PatternTerm& term, const std::function<void(Variable)>& visit);

/// The variables that a solution may bind (SPARQL 1.2 Query, section 18.2.1), hidden ones
/// included, each once and in order of first appearance.
std::vector<Variable> in_scope_variables(const Pattern& pattern);

}  // namespace quadrille::algebra
