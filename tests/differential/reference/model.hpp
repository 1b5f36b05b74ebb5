#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

#include "quadrille/options.hpp"
#include "quadrille/term.hpp"

// SPARQL as the specification words it, over plain sets. It shares the parser and the scalar
// functions with the engine, and nothing else.
namespace quadrille::testing::reference {

/// A term, kept once for the life of the process, so that equal terms have equal addresses. Null
/// stands for an unbound variable, an error, or the default graph.
using Node = const Term*;

Node node_of(const Term& term);

using Statement = std::array<Node, 3>;
using Statements = std::set<Statement>;

/// A graph store.
struct Model {
  std::map<Node, Statements> graphs{{nullptr, {}}};

  void insert(const Quad& quad);
  void remove(const Quad& quad);
  [[nodiscard]] std::vector<Quad> quads() const;
};

/// A graph as queries read it.
class Graph {
 public:
  void add(const Statements& statements);

  /// The statements with these terms, among others. Null is any term.
  [[nodiscard]] const std::vector<Statement>& candidates(const Statement& terms) const;
  /// The subjects and the objects.
  [[nodiscard]] const std::set<Node>& nodes() const { return nodes_; }

 private:
  Statements members_;
  std::vector<Statement> all_;
  std::array<std::unordered_map<Node, std::vector<Statement>>, 3> by_position_;
  std::set<Node> nodes_;
};

/// The graphs that a request sees (SPARQL 1.2 Query, section 13).
struct ActiveDataset {
  Graph default_graph;
  std::map<Node, Graph> named;

  /// Without `clauses`, the default graph is `with`, or else the union if that is asked for.
  ActiveDataset(const Model& model, const std::optional<Dataset>& clauses, bool is_union,
                const std::optional<Term>& with = std::nullopt);
};

}  // namespace quadrille::testing::reference
