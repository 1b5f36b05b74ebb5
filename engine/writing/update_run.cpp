#include "engine/writing/update_run.hpp"

#include "engine/reading/plan_request.hpp"
#include "engine/reading/quad_templates.hpp"
#include "engine/reading/query_run.hpp"
#include "engine/state/deriver.hpp"
#include "engine/writing/load_operation.hpp"
#include "quadrille/error.hpp"

namespace quadrille::engine {
namespace {

class UpdateRun {
 public:
  UpdateRun(const algebra::Update& update, const QueryOptions& options,
            const exec::StopSignal& stop, WriteSession& session)
      : update_(update), options_(options), stop_(stop), session_(session) {}

  void operator()(const algebra::InsertData& operation) {
    for (const Quad& quad : operation.quads) {
      stop_.poll();
      session_.insert(Quad{with_new_nodes(quad.subject), quad.predicate,
                           with_new_nodes(quad.object), quad.graph});
    }
  }

  void operator()(const algebra::DeleteData& operation) {
    for (const Quad& quad : operation.quads) {
      stop_.poll();
      session_.remove(quad);
    }
  }

  /// The pattern reads the state before the operation, and every deletion precedes every insertion.
  void operator()(const algebra::Modify& operation) {
    planner::PlanRequest request = request_for(operation);
    const bool needs_derived =
        !options_.asserted || derives_for_asserted(session_.view()->state->root());
    const std::shared_ptr<const View> read = view_for(
        needs_derived ? session_.derived_view(stop_) : session_.view(), request, options_, stop_);
    QueryRun run(read, std::move(request), options_, stop_);
    QuadTemplates deletions(operation.deleted, run.worker());
    QuadTemplates insertions(operation.inserted, run.worker());
    exec::MemoryCharge charge(run.worker().memory());
    std::vector<IdQuad> deleted;
    std::vector<IdQuad> inserted;
    while (const exec::Batch* batch = run.next()) {
      for (std::size_t row = 0; row < batch->size(); ++row) {
        deletions.instantiate(*batch, row, deleted);
        insertions.instantiate(*batch, row, inserted);
        charge.set(inserted.capacity() * sizeof(IdQuad));
        for (const IdQuad& quad : deleted) {
          session_.remove(WriteSession::Found{quad, *read, run.worker().terms()});
        }
        deleted.clear();
      }
    }
    for (const IdQuad& quad : inserted) {
      run.worker().poll_rarely(16);
      session_.insert(WriteSession::Found{quad, *read, run.worker().terms()});
    }
  }

  void operator()(const algebra::Load& operation) {
    run_load(operation, options_, stop_, session_);
  }

  void operator()(const algebra::Create& operation) {
    if (!session_.has_graph(operation.graph)) {
      session_.create_graph(operation.graph);
    } else if (!operation.silent) {
      throw WriteRefusedError("the graph " + operation.graph.to_string() + " exists already");
    }
  }

  void operator()(const algebra::Clear& operation) {
    using Target = algebra::Clear::Target;
    if (operation.target == Target::graph) {
      if (require_graph(operation.graph, operation.silent)) {
        session_.clear_graph(operation.graph, operation.drop);
      }
      return;
    }
    if (operation.target != Target::named_graphs) {
      session_.clear_graph(std::nullopt, false);
    }
    if (operation.target != Target::default_graph) {
      session_.clear_named_graphs(operation.drop);
    }
  }

  void operator()(const algebra::Transfer& operation) {
    using Kind = algebra::Transfer::Kind;
    if ((operation.source && !require_graph(*operation.source, operation.silent)) ||
        operation.source == operation.destination) {
      return;
    }
    if (operation.destination) {
      session_.create_graph(*operation.destination);
    }
    if (operation.kind != Kind::add) {
      session_.clear_graph(operation.destination, false);
    }
    session_.add_graph(operation.source, operation.destination);
    if (operation.kind == Kind::move) {
      session_.clear_graph(operation.source, true);
    }
  }

 private:
  Term with_new_nodes(const Term& term) {
    if (term.is_triple()) {
      const Triple& parts = term.as_triple();
      return Term::triple(with_new_nodes(parts.subject), parts.predicate,
                          with_new_nodes(parts.object));
    }
    if (term.is_blank_node() && label_prefix_.empty()) {
      label_prefix_ = Term::blank_node().value();
    }
    return term.is_blank_node() ? Term::blank_node(label_prefix_ + term.value()) : term;
  }

  [[nodiscard]] planner::PlanRequest request_for(const algebra::Modify& operation) const {
    return {operation.pattern, update_.variables, variables_read_by(operation), operation.dataset,
            operation.with};
  }

  /// Whether there is such a graph, which unless the operation is silent there must be.
  bool require_graph(const Term& name, bool silent) {
    const bool exists = session_.has_graph(name);
    if (!exists && !silent) {
      throw WriteRefusedError("there is no graph " + name.to_string());
    }
    return exists;
  }

  const algebra::Update& update_;
  const QueryOptions& options_;
  const exec::StopSignal& stop_;
  WriteSession& session_;
  std::string label_prefix_;
};

}  // namespace

void run_update(const algebra::Update& update, const QueryOptions& options,
                const exec::StopSignal& stop, WriteSession& session) {
  UpdateRun run(update, options, stop, session);
  session.atomically([&] { stop.poll(); },
                     [&] {
                       for (const algebra::UpdateOperation& operation : update.operations) {
                         std::visit(run, operation);
                       }
                     });
}

}  // namespace quadrille::engine
