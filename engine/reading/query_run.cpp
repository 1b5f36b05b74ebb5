#include "engine/reading/query_run.hpp"

#include "engine/reading/plan_request.hpp"
#include "engine/state/deriver.hpp"

namespace quadrille::engine {

QueryRun::QueryRun(std::shared_ptr<const View> view, planner::PlanRequest request,
                   QueryOptions options, exec::StopSignal stop, bool is_profiled)
    : view_(std::move(view)),
      options_(std::move(options)),
      stop_(std::move(stop)),
      memory_(options_.memory.value_or(view_->resources->request_memory()),
              options_.memory.value_or(0) <= view_->resources->request_memory()
                  ? &view_->resources->queries
                  : nullptr),
      plan_(make_plan(std::move(request))),
      federation_(exec::Federation::for_plan(plan_, options_.allowed_addresses)),
      execution_(plan_, {.readable = view_->readable(),
                         .local_terms = local_terms_,
                         .functions = options_.functions,
                         .stop = stop_,
                         .memory = memory_,
                         .threads = view_->source != nullptr ? exec::Threads(1)
                                                             : view_->resources->threads,
                         .is_profiled = is_profiled,
                         .federation = federation_.get(),
                         .disk = options_.disk}),
      worker_(execution_, false),
      input_(plan_.root, worker_) {}

struct QueryRun::Prepared {
  planner::PlanRequest request;
  std::shared_ptr<const View> view;

  Prepared(std::shared_ptr<const View> given, const algebra::Query& query,
           const QueryOptions& options, const exec::StopSignal& stop)
      : request(request_for(query)), view(view_for(std::move(given), request, options, stop)) {}
};

QueryRun::QueryRun(std::shared_ptr<const View> view, const algebra::Query& query,
                   const QueryOptions& options, const exec::StopSignal& stop, bool is_profiled)
    : QueryRun(Prepared(std::move(view), query, options, stop), options, stop, is_profiled) {}

QueryRun::QueryRun(Prepared prepared, const QueryOptions& options, const exec::StopSignal& stop,
                   bool is_profiled)
    : QueryRun(std::move(prepared.view), std::move(prepared.request), options, stop, is_profiled) {}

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
