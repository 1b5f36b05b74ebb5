#include "engine/query_run.hpp"

#include "engine/deriver.hpp"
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

QueryRun::QueryRun(std::shared_ptr<const View> view, planner::PlanRequest request,
                   QueryOptions options, exec::StopSignal stop, bool is_profiled)
    : view_(std::move(view)),
      options_(std::move(options)),
      stop_(std::move(stop)),
      memory_(options_.memory != 0 ? options_.memory : view_->resources->request_memory(),
              options_.memory <= view_->resources->request_memory() ? &view_->resources->queries
                                                                    : nullptr),
      plan_(make_plan(std::move(request))),
      federation_(exec::Federation::for_plan(plan_, options_.allowed_addresses)),
      execution_(plan_, {view_->readable(), local_terms_, options_.functions, stop_, memory_,
                         view_->source != nullptr ? exec::Threads(1) : view_->resources->threads,
                         is_profiled, federation_.get(), options_.disk}),
      worker_(execution_, false),
      input_(plan_.root, worker_) {}

struct QueryRun::Prepared {
  planner::PlanRequest request;
  exec::StopSignal stop;
  std::shared_ptr<const View> view;

  Prepared(std::shared_ptr<const View> given, const algebra::Query& query,
           const QueryOptions& options)
      : request(request_for(query)),
        stop(options.stop, options.timeout),
        view(view_for(std::move(given), request, options, stop)) {}
};

QueryRun::QueryRun(std::shared_ptr<const View> view, const algebra::Query& query,
                   const QueryOptions& options, bool is_profiled)
    : QueryRun(Prepared(std::move(view), query, options), options, is_profiled) {}

QueryRun::QueryRun(Prepared prepared, const QueryOptions& options, bool is_profiled)
    : QueryRun(std::move(prepared.view), std::move(prepared.request), options,
               std::move(prepared.stop), is_profiled) {}

planner::Plan QueryRun::make_plan(planner::PlanRequest request) {
  dictionary::QueryTerms terms(*view_->state, local_terms_);
  return planner::make_plan(std::move(request), options_,
                            {view_->readable(), view_->rewriting, view_->resources->samples,
                             *view_->predicates, terms, memory_.limit()},
                            [&] { stop_.poll(); });
}

const exec::Batch* QueryRun::next() {
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  try {
    if (!batches_) {
      if (federation_ != nullptr) {
        federation_->require_allowed_endpoints(worker_);
      }
      batches_ = input_.stream(seed_);
    }
    execution_.poll();
    return batches_->next();
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

PlanNode QueryRun::explain(const Prefixes& prefixes) {
  const std::vector<planner::StageProfile> profiles = execution_.environment().is_profiled
                                                          ? execution_.profiles()
                                                          : std::vector<planner::StageProfile>();
  return planner::explain(plan_, {view_->layout, worker_.terms(), prefixes, profiles});
}

}  // namespace quadrille::engine
