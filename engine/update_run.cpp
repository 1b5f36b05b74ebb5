#include "engine/update_run.hpp"

#include "engine/load_operation.hpp"
#include "engine/quad_source.hpp"
#include "engine/quad_templates.hpp"
#include "engine/query_run.hpp"
#include "proptables/quad_scan.hpp"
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
      session_.insert(session_.intern(
          {with_new_nodes(quad.subject), quad.predicate, with_new_nodes(quad.object), quad.graph}));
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
    const std::shared_ptr<const View> own =
        options_.asserted ? session_.view() : session_.derived_view(stop_);
    const std::shared_ptr<const View> read = view_for(own, request, options_, stop_);
    const auto has_own_ids = [&](const IdQuad& quad) {
      return read->state == own->state && std::ranges::none_of(quad, dictionary::is_provisional);
    };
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
          if (has_own_ids(quad)) {
            session_.remove(quad);
          } else {
            session_.remove(dictionary::to_quad(quad, run.worker().terms()));
          }
        }
        deleted.clear();
      }
    }
    for (const IdQuad& quad : inserted) {
      run.worker().poll_rarely(16);
      session_.insert(has_own_ids(quad)
                          ? quad
                          : session_.intern(dictionary::to_quad(quad, run.worker().terms())));
    }
  }

  void operator()(const algebra::Load& operation) {
    run_load(operation, options_, stop_, session_);
  }

  void operator()(const algebra::Create& operation) {
    if (!find_graph(operation.graph)) {
      session_.create_graph(intern_graph_name(operation.graph, session_.terms()));
    } else if (!operation.silent) {
      throw WriteRefusedError("the graph " + operation.graph.to_string() + " exists already");
    }
  }

  void operator()(const algebra::Clear& operation) {
    using Target = algebra::Clear::Target;
    if (operation.target == Target::graph) {
      if (const std::optional<Id> graph = require_graph(operation.graph, operation.silent)) {
        session_.clear_graph(*graph, operation.drop);
      }
      return;
    }
    if (operation.target != Target::named_graphs) {
      session_.clear_graph(default_graph_id, false);
    }
    if (operation.target != Target::default_graph) {
      session_.clear_graph(no_id, operation.drop);
    }
  }

  void operator()(const algebra::Transfer& operation) {
    using Kind = algebra::Transfer::Kind;
    const std::optional<Id> source =
        operation.source ? require_graph(*operation.source, operation.silent) : default_graph_id;
    if (!source || operation.source == operation.destination) {
      return;
    }
    Id destination = default_graph_id;
    if (operation.destination) {
      destination = intern_graph_name(*operation.destination, session_.terms());
      session_.create_graph(destination);
    }
    const std::shared_ptr<const View> before = session_.view();
    if (operation.kind != Kind::add) {
      session_.clear_graph(destination, false);
    }
    proptables::QuadScan statements(*before->state, before->layout, {*source, no_id, no_id, no_id});
    while (std::optional<IdQuad> quad = statements.next()) {
      stop_.poll();
      (*quad)[graph_position] = destination;
      session_.insert(*quad);
    }
    if (operation.kind == Kind::move) {
      session_.clear_graph(*source, operation.source.has_value());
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

  std::optional<Id> find_graph(const Term& name) {
    const std::shared_ptr<const View> view = session_.view();
    const Id id = dictionary::TermReader(*view->state).find(name);
    const bool exists =
        !storage::Cursor(*view->state, storage::named_graphs_shape).find({id}).empty();
    return exists ? std::optional(id) : std::nullopt;
  }

  std::optional<Id> require_graph(const Term& name, bool silent) {
    const std::optional<Id> graph = find_graph(name);
    if (!graph && !silent) {
      throw WriteRefusedError("there is no graph " + name.to_string());
    }
    return graph;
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
