#include "engine/reading/plan_request.hpp"

#include "parser/algebra/traverse.hpp"

namespace quadrille::engine {

planner::PlanRequest request_for(const algebra::Query& query) {
  planner::PlanRequest request{query.pattern, query.variables, variables_read_by(query),
                               query.dataset};
  if (query.form == QueryForm::ask) {
    request.pattern = {algebra::Slice{std::move(request.pattern), 0, 1}};
  }
  return request;
}

void add_variables(const algebra::PatternTerm& term, planner::VariableSet& variables) {
  for_each_variable(term, [&](algebra::Variable variable) { variables.add(variable); });
}

void add_variables(const algebra::TriplePattern& triple, planner::VariableSet& variables) {
  add_variables(triple.subject, variables);
  add_variables(triple.predicate, variables);
  add_variables(triple.object, variables);
}

planner::VariableSet variables_read_by(const algebra::Query& query) {
  planner::VariableSet variables(query.selected);
  for (const algebra::TriplePattern& triple : query.construct_template) {
    add_variables(triple, variables);
  }
  for (const algebra::PatternTerm& term : query.described) {
    add_variables(term, variables);
  }
  return variables;
}

planner::VariableSet variables_read_by(const algebra::Modify& operation) {
  planner::VariableSet variables;
  for (const auto* templates : {&operation.deleted, &operation.inserted}) {
    for (const algebra::QuadTemplate& quad : *templates) {
      add_variables(quad.triple, variables);
      add_variables(quad.graph.value_or(Term()), variables);
    }
  }
  return variables;
}

Described described_by(const algebra::Query& query, const QueryOptions& options) {
  Described described;
  for (const algebra::PatternTerm& term : query.described) {
    const auto* variable = std::get_if<algebra::Variable>(&term);
    if (variable == nullptr) {
      described.resources.push_back(std::get<Term>(term));
    } else if (const auto parameter = options.parameters.find(query.variables.name(*variable));
               parameter != options.parameters.end()) {
      described.resources.push_back(parameter->second);
    } else {
      described.variables.push_back(*variable);
    }
  }
  return described;
}

}  // namespace quadrille::engine
