#include "tests/differential/reference/model.hpp"

#include <unordered_set>

namespace quadrille::testing::reference {
namespace {

Statement statement_of(const Quad& quad) {
  return {node_of(quad.subject), node_of(quad.predicate), node_of(quad.object)};
}

Node graph_of(const Quad& quad) {
  return quad.graph ? node_of(*quad.graph) : nullptr;
}

void add_stored(const Model& model, Node name, Graph& graph) {
  if (const auto stored = model.graphs.find(name); stored != model.graphs.end()) {
    graph.add(stored->second);
  }
}

}  // namespace

Node node_of(const Term& term) {
  static std::unordered_set<Term> terms;
  return &*terms.insert(term).first;
}

void Model::insert(const Quad& quad) {
  graphs[graph_of(quad)].insert(statement_of(quad));
}

void Model::remove(const Quad& quad) {
  if (const auto graph = graphs.find(graph_of(quad)); graph != graphs.end()) {
    graph->second.erase(statement_of(quad));
  }
}

std::vector<Quad> Model::quads() const {
  std::vector<Quad> quads;
  for (const auto& [name, statements] : graphs) {
    for (const auto& [subject, predicate, object] : statements) {
      quads.push_back(
          {*subject, *predicate, *object, name != nullptr ? std::optional(*name) : std::nullopt});
    }
  }
  return quads;
}

void Graph::add(const Statements& statements) {
  for (const Statement& statement : statements) {
    if (!members_.insert(statement).second) {
      continue;
    }
    all_.push_back(statement);
    nodes_.insert({statement[0], statement[2]});
    for (std::size_t position = 0; position < statement.size(); ++position) {
      by_position_[position][statement[position]].push_back(statement);
    }
  }
}

const std::vector<Statement>& Graph::candidates(const Statement& terms) const {
  static const std::vector<Statement> none;
  const std::vector<Statement>* fewest = &all_;
  for (std::size_t position = 0; position < terms.size(); ++position) {
    if (terms[position] == nullptr) {
      continue;
    }
    const auto found = by_position_[position].find(terms[position]);
    if (found == by_position_[position].end()) {
      return none;
    }
    fewest = found->second.size() < fewest->size() ? &found->second : fewest;
  }
  return *fewest;
}

ActiveDataset::ActiveDataset(const Model& model, const std::optional<Dataset>& clauses,
                             bool is_union, const std::optional<Term>& with) {
  if (clauses) {
    for (const Term& name : clauses->default_graphs) {
      add_stored(model, node_of(name), default_graph);
    }
    for (const Term& name : clauses->named_graphs) {
      add_stored(model, node_of(name), named[node_of(name)]);
    }
    return;
  }
  for (const auto& [name, statements] : model.graphs) {
    if (name != nullptr) {
      named[name].add(statements);
    }
    if (with ? name == node_of(*with) : name == nullptr || is_union) {
      default_graph.add(statements);
    }
  }
}

}  // namespace quadrille::testing::reference
