#pragma once

#include <deque>
#include <string_view>

#include "parser/jsonld/context/context_processor.hpp"
#include "parser/jsonld/element.hpp"

namespace quadrille::jsonld {

/// The Expansion algorithm (JSON-LD 1.1 API, section 5.1), whose steps the comments cite. Values
/// and lists that are no property's stay in the result, where they make no statement.
/// Throws what ContextProcessor throws.
class Expander {
 public:
  explicit Expander(ContextProcessor& contexts) : contexts_(contexts) {}

  /// Expands a document's value, or an item of its array or of its `@graph`. The result is
  /// valid until the next call.
  Elements expand_item(const ContextPointer& context, const Json& item);
  /// The context for the members of a top-level object.
  ContextPointer context_of_members(const ContextPointer& context, const Json& object);
  /// The members that the latest item lost because no context defines their keys.
  [[nodiscard]] const std::vector<const Json*>& undefined_members() const {
    return undefined_members_;
  }

 private:
  /// Where a value stands.
  struct Position {
    ContextPointer context;
    /// The active property, which is empty at the top, and its definition if it has one.
    std::string_view property;
    const TermDefinition* term = nullptr;
    bool is_in_map = false;

    static Position of(const ContextPointer& context, std::string_view property) {
      return {context, property, context->find(property)};
    }
    [[nodiscard]] bool is_free_floating() const { return property.empty() || property == "@graph"; }
    [[nodiscard]] KeywordSet container() const {
      return term != nullptr ? term->container : KeywordSet{};
    }
  };

  /// What the specification's algorithm would have returned.
  enum class Shape : std::uint8_t { null, object, array };

  /// An object whose members are being expanded.
  struct OpenObject {
    Element& result;
    /// The context before those of the object's types.
    ContextPointer type_context;
    const Json* type_member = nullptr;
    Shape set_shape = Shape::null;
  };

  // expander.cpp: values of each kind. Each appends to `out`.
  Shape expand(const Position& position, const Json& value, Elements& out);
  void expand_array(const Position& position, const Json& array, Elements& out);
  Shape expand_object(const Position& position, const Json& object, Elements& out);
  Element expand_scalar(const ActiveContext& context, std::string_view property,
                        const Json& scalar);
  ContextPointer context_before_types(const Position& position, const Json& object);
  ContextPointer with_type_scopes(const ContextPointer& context, const Json& object);
  std::string expand_iri(const ActiveContext& context, std::string_view text,
                         RelativeTo relative_to);
  void charge(std::size_t bytes);

  // expander_members.cpp: the members of an object.
  void expand_members(const Position& position, const Json& object, OpenObject& open);
  void expand_keyword(const Position& position, Keyword keyword, const Json& member,
                      OpenObject& open);
  void expand_types(const Json& member, OpenObject& open);
  void expand_included(const ContextPointer& context, const Json& member, Element& result);
  void expand_reverse(const ContextPointer& context, const Json& member, Element& result);
  void expand_nest(const ContextPointer& context, const Json& member, OpenObject& open);
  void expand_property(const ContextPointer& context, const Json& member, Element& result);

  // expander_maps.cpp: the values of a property that has a container.
  Shape expand_values(const Position& position, const Json& member, Elements& out);
  void expand_language_map(const Position& position, const Json& map, Elements& out);
  void expand_keyed_map(const Position& position, const Json& map, Elements& out);
  void apply_map_key(const Position& position, const Json& entry, Element& item);

  ContextProcessor& contexts_;
  Place item_place_;
  std::size_t item_bytes_ = 0;
  /// The keys of index maps that became values, for elements to point to.
  std::deque<Json> index_keys_;
  std::vector<const Json*> undefined_members_;
};

}  // namespace quadrille::jsonld
