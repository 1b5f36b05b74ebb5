#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "rdf/term_view.hpp"

namespace quadrille::syntax {

/// Statements in memory, grouped by graph, subject and predicate, with what a writer must know to
/// leave out the label of a blank node.
class HeldDataset {
 public:
  /// Terms are numbered in the order in which they first appear.
  using Node = std::uint32_t;
  static constexpr Node default_graph = 0;

  struct Statement {
    Node graph;
    Node subject;
    Node predicate;
    Node object;

    friend auto operator<=>(const Statement&, const Statement&) = default;
  };

  /// The statements of one subject in one graph.
  using Description = std::span<const Statement>;

  void add(const rdf::QuadView& quad);
  /// Roughly, the memory in use.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// Groups the statements and drops repeated ones. Graphs, subjects, predicates and objects keep
  /// the order in which they came, but for rdf:type, which goes first. Nothing is added after this.
  void group();

  [[nodiscard]] const std::vector<Description>& descriptions() const { return descriptions_; }
  /// The index among the descriptions.
  [[nodiscard]] std::optional<std::size_t> find_description(Node graph, Node subject) const;

  [[nodiscard]] const Term& term(Node node) const { return *nodes_[node].term; }
  [[nodiscard]] std::optional<Node> find_node(const Term& term) const;
  /// How often a blank node is an object, if nothing else calls for its label: a triple term, a
  /// graph that it names, or a second graph that it is in.
  [[nodiscard]] std::optional<std::uint32_t> anonymous_uses(Node node) const;

 private:
  struct NodeFacts {
    const Term* term = nullptr;
    std::optional<Node> graph;
    std::uint32_t uses = 0;
    bool needs_label = true;
  };

  Node intern(const rdf::TermView& view);
  void require_label(const rdf::TermView& view);
  void note_graph_of(Node node, Node graph);
  void order_statements();

  std::unordered_map<Term, Node> numbers_;
  std::vector<NodeFacts> nodes_{1};
  std::vector<Statement> statements_;
  std::vector<Description> descriptions_;
  std::unordered_map<std::uint64_t, std::size_t> description_indexes_;
  std::size_t bytes_ = 0;
};

}  // namespace quadrille::syntax
