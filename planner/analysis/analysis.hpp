#pragma once

#include <functional>
#include <map>

#include "parser/algebra/pattern.hpp"
#include "planner/analysis/variable_set.hpp"

// Questions about the algebra.
namespace quadrille::planner {

/// The variables that every solution binds.
VariableSet certain_variables(const algebra::Pattern& pattern);
/// The variables that a solution may bind.
VariableSet possible_variables(const algebra::Pattern& pattern);

/// Every variable that appears, at any depth.
VariableSet mentioned_variables(const algebra::Pattern& pattern);
VariableSet mentioned_variables(const algebra::Expression& expression);
VariableSet mentioned_variables(std::span<const algebra::Expression> expressions);

/// The certain variables for which binding one beforehand only selects among the solutions.
VariableSet selectable_variables(const algebra::Pattern& pattern);

bool has_exists(const algebra::Expression& expression);
/// Whether it gives the same result each time: RAND, UUID, BNODE and extensions do not.
bool is_repeatable(const algebra::Expression& expression);
bool is_repeatable(const algebra::Pattern& pattern);

/// Visits the patterns of the EXISTS in an expression, but not those nested within them.
void for_each_exists(algebra::Expression& expression,
                     const std::function<void(algebra::Pattern&)>& visit);

/// Visits every pattern, those of EXISTS included, after the patterns within it.
void for_each_pattern(algebra::Pattern& pattern,
                      const std::function<void(algebra::Pattern&)>& visit);

/// Visits the terms that a node holds itself: those of its triples, its path's ends, its graph.
void for_each_term(algebra::Pattern& pattern,
                   const std::function<void(algebra::PatternTerm&)>& visit);

using Renaming = std::map<Variable, Variable>;

void rename(algebra::Pattern& pattern, const Renaming& renaming);
void rename(algebra::Expression& expression, const Renaming& renaming);

/// A variable that takes the place of another: no text can name it, but it is as visible.
algebra::Variable alias_of(algebra::Variable variable, algebra::VariableTable& variables);

}  // namespace quadrille::planner
