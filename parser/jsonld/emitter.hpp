#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "parser/jsonld/element.hpp"
#include "parser/jsonld/options.hpp"

namespace quadrille::jsonld {

/// An IRI or a blank node. Nothing stands for one that is not well-formed.
using Resource = std::optional<Term>;

/// Where statements go.
struct Destination {
  syntax::QuadSink& sink;
  /// Null for the default graph.
  const Resource* graph = nullptr;
};

/// Deserialize JSON-LD to RDF (JSON-LD 1.1 API, section 8.1), straight from the expanded form. A
/// node map would only merge what a set of statements merges anyway, so none is built.
///
/// A statement with a part that is not well-formed is left out, as the specification says, and
/// that part is reported.
class Emitter {
 public:
  /// The input must outlive the emitter.
  Emitter(const syntax::ProducerInput& input, DirectionMapping direction)
      : input_(input), direction_(direction) {}

  /// The node's `@id`, or a new blank node.
  Resource name_of(const Element& node);
  /// The statements of those elements that are nodes.
  void emit_nodes(const Elements& elements, const Destination& destination);
  void emit_node(const Element& node, const Resource& name, const Destination& destination);

 private:
  void emit_property(const Resource& subject, const Property& property,
                     const Destination& destination);
  /// The term for a property's value. A node's own statements are left to the caller.
  std::optional<Term> object_of(const Element& element, const Destination& destination);
  void emit_list(const Elements& items, Resource cell, const Destination& destination);
  void emit_content(const Element& element, const Resource& name, const Destination& destination);
  /// The statements of the nodes in a list that is itself left out.
  void emit_nodes_within(const Element& element, const Destination& destination);
  std::optional<Term> literal_of(const Element& element, const Destination& destination);
  Term string_of(const Element& element, const Destination& destination);

  Resource resource_of(const std::string& identifier, const Place& place);
  Resource iri_of(const std::string& iri, const Place& place);
  Term new_blank_node();
  std::nullopt_t leave_out(const Place& place, const std::string& cause) const;

  const syntax::ProducerInput& input_;
  DirectionMapping direction_;
  std::uint64_t blank_node_count_ = 0;
};

}  // namespace quadrille::jsonld
