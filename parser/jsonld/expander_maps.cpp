#include <utility>

#include "parser/jsonld/expander.hpp"

namespace quadrille::jsonld {
namespace {

void wrap_in_graph(Element& element) {
  Element graph{.place = element.place, .keywords = {Keyword::graph}};
  graph.items.push_back(std::move(element));
  element = std::move(graph);
}

bool is_graph_object(const Element& element) {
  using enum Keyword;
  return element.keywords.has(graph) && element.has_at_most({graph, id, index});
}

}  // namespace

// Steps 13.5 to 13.12.
Expander::Shape Expander::expand_values(const Position& position, const Json& member,
                                        Elements& out) {
  using enum Keyword;
  const KeywordSet kinds = position.container();
  Shape shape = Shape::array;
  if (position.term != nullptr && position.term->type == "@json") {
    out.push_back(
        {.place = member.place, .keywords = {value}, .value = &member, .types = {"@json"}});
  } else if (member.is_object() && kinds.has(language)) {
    expand_language_map(position, member, out);
  } else if (member.is_object() && kinds.has_any({index, type, id})) {
    expand_keyed_map(position, member, out);
  } else {
    shape = expand(position, member, out);
  }

  if (kinds.has(list) && !(shape == Shape::object && out.front().is_list())) {
    Element wrapper{.place = member.place, .keywords = {list}, .items = std::exchange(out, {})};
    out.push_back(std::move(wrapper));
  }
  if (kinds.has(graph) && !kinds.has_any({id, index})) {
    for (Element& element : out) {
      wrap_in_graph(element);
    }
  }
  return shape;
}

// Step 13.7.
void Expander::expand_language_map(const Position& position, const Json& map, Elements& out) {
  const Direction direction = position.term->direction.value_or(position.context->direction);
  for (const Json& entry : map.children) {
    for (const Json& text : entry.as_items()) {
      if (text.is_null()) {
        continue;
      }
      if (!text.is_string()) {
        throw text.mismatch("invalid language map value", "a string");
      }
      Element element{.place = text.place,
                      .keywords = {Keyword::value},
                      .direction = direction,
                      .value = &text};
      if (position.context->keyword_of(entry.key) != Keyword::none) {
        charge(entry.key.size());
        element.keywords.add(Keyword::language);
        element.language = entry.key;
      }
      out.push_back(std::move(element));
    }
  }
}

// Step 13.8.
void Expander::expand_keyed_map(const Position& position, const Json& map, Elements& out) {
  const KeywordSet container = position.container();
  const bool reverts =
      container.has_any({Keyword::id, Keyword::type}) && position.context->previous != nullptr;
  const ContextPointer& outer = reverts ? position.context->previous : position.context;
  for (const Json& entry : map.children) {
    const TermDefinition* type = container.has(Keyword::type) ? outer->find(entry.key) : nullptr;
    Position inner =
        Position::of(contexts_.with_scoped(outer, type, Scope::type_map), position.property);
    inner.is_in_map = true;
    const std::size_t first = out.size();
    expand(inner, entry, out);
    for (Element& item : std::span(out).subspan(first)) {
      if (container.has(Keyword::graph) && !is_graph_object(item)) {
        wrap_in_graph(item);
      }
      if (position.context->keyword_of(entry.key) != Keyword::none) {
        apply_map_key(position, entry, item);
      }
    }
  }
}

// Steps 13.8.3.7.2 to 13.8.3.7.5. A plain index makes no statement, and is not kept.
void Expander::apply_map_key(const Position& position, const Json& entry, Element& item) {
  const ActiveContext& context = *position.context;
  if (const std::string& index = position.term->index; !index.empty()) {
    if (item.is_value()) {
      throw error_at(item.place, "invalid value object",
                     "a value cannot have the property " + in_quotes(index) + " of its index");
    }
    charge(entry.key.size());
    const Json& key = index_keys_.emplace_back(
        Json{.kind = JsonKind::string, .place = entry.place, .text = entry.key});
    item.properties.push_back({.iri = expand_iri(context, index, RelativeTo::vocabulary),
                               .values = {expand_scalar(context, index, key)}});
  } else if (position.container().has(Keyword::id) && !item.keywords.has(Keyword::id)) {
    item.keywords.add(Keyword::id);
    item.id = expand_iri(context, entry.key, RelativeTo::base);
  } else if (position.container().has(Keyword::type) && item.is_node()) {
    item.keywords.add(Keyword::type);
    item.types.insert(item.types.begin(),
                      expand_iri(context, entry.key, RelativeTo::vocabulary_or_base));
  }
}

}  // namespace quadrille::jsonld
