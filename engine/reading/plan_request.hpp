#pragma once

#include <vector>

#include "parser/algebra/query.hpp"
#include "parser/algebra/update.hpp"
#include "planner/planner.hpp"

namespace quadrille::engine {

/// What the planner is to be asked for a query.
planner::PlanRequest request_for(const algebra::Query& query);

/// The variables that a template or a list of terms reads.
void add_variables(const algebra::PatternTerm& term, planner::VariableSet& variables);
void add_variables(const algebra::TriplePattern& triple, planner::VariableSet& variables);
/// The variables that a request makes its results or its changes of.
planner::VariableSet variables_read_by(const algebra::Query& query);
planner::VariableSet variables_read_by(const algebra::Modify& operation);

/// What a DESCRIBE is about.
struct Described {
  /// Its constants and parameters, which are described even if the pattern has no solution.
  std::vector<Term> resources;
  std::vector<algebra::Variable> variables;
};

Described described_by(const algebra::Query& query, const QueryOptions& options);

}  // namespace quadrille::engine
