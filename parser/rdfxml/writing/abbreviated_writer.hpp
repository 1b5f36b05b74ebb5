#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "parser/rdfxml/writing/markup.hpp"
#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax::rdfxml {

/// Gathers a graph, and then writes each subject once, in the order of their first statements. A
/// blank node with a single mention is described where it is mentioned.
class AbbreviatedWriter final : public QuadWriter {
 public:
  AbbreviatedWriter(std::ostream& out, const Prefixes& prefixes)
      : markup_(out, prefixes, NewNamespaces::on_root) {}

  void write(const rdf::QuadView& quad) override;
  void finish() override;

 private:
  struct Node;
  struct Property {
    const Node* predicate;
    Node* object;
  };
  /// A term, and what is said of it.
  struct Node {
    rdf::TermView term;
    /// The class that names its element, which is then not among the properties.
    const Node* type = nullptr;
    std::vector<Property> properties;
    std::size_t mentions = 0;
    /// Whether it must have an rdf:nodeID, however seldom it is mentioned.
    bool needs_label = false;
    bool is_written = false;
    bool starts_no_collection = false;

    [[nodiscard]] bool is_described() const { return type != nullptr || !properties.empty(); }
    [[nodiscard]] bool can_nest() const;
    /// The value of rdf:first or rdf:rest in a node that has those two and nothing else, or null.
    [[nodiscard]] Node* cell_value(std::string_view predicate) const;
  };

  Node& node_of(const rdf::TermView& term);
  void label_blank_nodes_in(const Triple& triple);

  void write_at_top(Node& node);
  void write_node(Node& node, std::size_t depth, bool is_identified);
  void write_properties(Node& node, std::size_t depth);
  void write_property(const Property& property, std::size_t depth);
  void write_member(Node& member, std::size_t depth);
  bool nests_here(Node& node, std::size_t depth);
  static std::vector<Node*> take_collection(Node& head);

  Markup markup_;
  std::unordered_map<Term, Node> nodes_;
  std::vector<Node*> subjects_;
  std::deque<Node*> postponed_;  // Too deep to nest.
  bool has_rdf12_terms_ = false;
};

}  // namespace quadrille::syntax::rdfxml
