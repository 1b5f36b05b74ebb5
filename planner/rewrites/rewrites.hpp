#pragma once

#include <functional>
#include <map>
#include <string>

#include "parser/algebra/pattern.hpp"
#include "planner/analysis/variable_set.hpp"
#include "quadrille/options.hpp"

// Changes to the algebra that keep its meaning, in the order that they are made. Each has a file.
namespace quadrille::planner {

/// Replaces the calls of linked functions that stand for an expression.
void expand_functions(algebra::Pattern& pattern, algebra::VariableTable& variables);

/// The options' parameters by variable. Throws RequestError for an unknown name or a bad value.
std::map<algebra::Variable, Term> resolve_parameters(const QueryOptions& options,
                                                     const algebra::VariableTable& variables);

/// Writes the parameters' values in place of their variables, which stay bound for projection.
void bind_parameters(algebra::Pattern& pattern,
                     const std::map<algebra::Variable, Term>& parameters);

/// Renames the variables that a subquery does not project, so that nothing outside can meet them.
/// `wanted` are those that the caller reads.
void isolate_subqueries(algebra::Pattern& pattern, const VariableSet& wanted,
                        algebra::VariableTable& variables);

/// Gives each BNODE(text) a second argument, a node that stands for the current solution.
void scope_blank_nodes(algebra::Pattern& pattern, algebra::VariableTable& variables);

/// Turns paths into triples, joins and unions, until only closures are left.
void expand_paths(algebra::Pattern& pattern, algebra::VariableTable& variables);

/// Splits conjunctions, and moves each condition down to where its variables are first bound.
void push_filters(algebra::Pattern& pattern, const std::function<void()>& poll);

/// Removes duplicates before sorting where the sort keys allow it, so that a LIMIT reaches the
/// sort.
void distinct_before_order(algebra::Pattern& pattern);

/// Computes what is selected, but not sorted by, only for the solutions within a LIMIT.
void extend_after_slice(algebra::Pattern& pattern);

}  // namespace quadrille::planner
