#include "tests/differential/reference/updates.hpp"

namespace quadrille::testing::reference {
namespace {

/// The nodes that the blank nodes of a template stand for.
using FreshNodes = std::unordered_map<Term, Term>;

Term with_fresh_nodes(const Term& term, FreshNodes& fresh) {
  if (term.is_triple()) {
    const Triple& parts = term.as_triple();
    return Term::triple(with_fresh_nodes(parts.subject, fresh), parts.predicate,
                        with_fresh_nodes(parts.object, fresh));
  }
  return term.is_blank_node() ? fresh.try_emplace(term, Term::blank_node()).first->second : term;
}

bool is_resource(const std::optional<Term>& term) {
  return term && (term->is_iri() || term->is_blank_node());
}

std::optional<Term> fill(const algebra::PatternTerm& term, const Mapping& solution,
                         FreshNodes& fresh) {
  if (const auto* variable = std::get_if<algebra::Variable>(&term)) {
    return solution[*variable] != nullptr ? std::optional(*solution[*variable]) : std::nullopt;
  }
  if (const auto* constant = std::get_if<Term>(&term)) {
    return with_fresh_nodes(*constant, fresh);
  }
  const algebra::TriplePattern& parts = *std::get<algebra::Box<algebra::TriplePattern>>(term);
  const std::optional<Term> subject = fill(parts.subject, solution, fresh);
  const std::optional<Term> predicate = fill(parts.predicate, solution, fresh);
  const std::optional<Term> object = fill(parts.object, solution, fresh);
  if (!is_resource(subject) || !predicate || !predicate->is_iri() || !object) {
    return std::nullopt;
  }
  return Term::triple(*subject, *predicate, *object);
}

/// Each operation returns whether it succeeded.
struct Updater {
  Model& model;
  const algebra::VariableTable& variables;
  std::int64_t budget;

  bool operator()(const algebra::InsertData& operation) const {
    FreshNodes fresh;
    for (const Quad& quad : operation.quads) {
      model.insert({with_fresh_nodes(quad.subject, fresh), quad.predicate,
                    with_fresh_nodes(quad.object, fresh), quad.graph});
    }
    return true;
  }

  bool operator()(const algebra::DeleteData& operation) const {
    for (const Quad& quad : operation.quads) {
      model.remove(quad);
    }
    return true;
  }

  bool operator()(const algebra::Modify& operation) const {
    const ActiveDataset dataset(model, operation.dataset, false, operation.with);
    const Sequence solutions = Evaluator(dataset, variables, budget).answer(operation.pattern);
    for (const Quad& quad : instantiate(operation.deleted, solutions)) {
      model.remove(quad);
    }
    for (const Quad& quad : instantiate(operation.inserted, solutions)) {
      model.insert(quad);
    }
    return true;
  }

  bool operator()(const algebra::Load& operation) const { return operation.silent; }

  bool operator()(const algebra::Create& operation) const {
    return model.graphs.try_emplace(node_of(operation.graph)).second || operation.silent;
  }

  bool operator()(const algebra::Clear& operation) const {
    using Target = algebra::Clear::Target;
    const auto is_cleared = [&](Node name) {
      if (operation.target == Target::graph) {
        return name == node_of(operation.graph);
      }
      return operation.target == Target::all_graphs ||
             (operation.target == Target::default_graph) == (name == nullptr);
    };
    if (operation.target == Target::graph && !model.graphs.contains(node_of(operation.graph))) {
      return operation.silent;
    }
    for (auto& [name, statements] : model.graphs) {
      if (is_cleared(name)) {
        statements.clear();
      }
    }
    std::erase_if(model.graphs, [&](const auto& graph) {
      return operation.drop && graph.first != nullptr && is_cleared(graph.first);
    });
    return true;
  }

  bool operator()(const algebra::Transfer& operation) const {
    using Kind = algebra::Transfer::Kind;
    const Node source = operation.source ? node_of(*operation.source) : nullptr;
    const Node destination = operation.destination ? node_of(*operation.destination) : nullptr;
    if (!model.graphs.contains(source)) {
      return operation.silent;
    }
    if (source == destination) {
      return true;
    }
    if (operation.kind != Kind::add) {
      model.graphs[destination].clear();
    }
    model.graphs[destination].insert(model.graphs[source].begin(), model.graphs[source].end());
    if (operation.kind == Kind::move) {
      model.graphs.erase(source);
      model.graphs.try_emplace(nullptr);
    }
    return true;
  }
};

}  // namespace

std::vector<Quad> instantiate(const std::vector<algebra::QuadTemplate>& templates,
                              const Sequence& solutions) {
  std::vector<Quad> quads;
  for (const Bag& run : solutions) {
    for (const Mapping& solution : run) {
      FreshNodes fresh;
      for (const algebra::QuadTemplate& quad : templates) {
        const std::optional<Term> triple =
            fill(algebra::Box<algebra::TriplePattern>(quad.triple), solution, fresh);
        const std::optional<Term> graph =
            quad.graph ? fill(*quad.graph, solution, fresh) : std::nullopt;
        if (triple && (!quad.graph || is_resource(graph))) {
          const auto& [subject, predicate, object] = triple->as_triple();
          quads.push_back({subject, predicate, object, graph});
        }
      }
    }
  }
  return quads;
}

std::optional<Model> updated(Model model, const algebra::Update& update, std::int64_t budget) {
  for (const algebra::UpdateOperation& operation : update.operations) {
    if (!std::visit(Updater{model, update.variables, budget}, operation)) {
      return std::nullopt;
    }
  }
  return model;
}

}  // namespace quadrille::testing::reference
