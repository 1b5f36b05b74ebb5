#include <algorithm>

#include "parser/jsonld/expander.hpp"

namespace quadrille::jsonld {
namespace {

void require_reversible(const Property& property) {
  for (const Element& value : property.values) {
    if (property.is_reverse && !value.is_node()) {
      throw error_at(value.place, "invalid reverse property value",
                     "a value or a list cannot be the subject of " + in_quotes(property.iri));
    }
  }
}

/// Steps 13.4.1 and 13.4.2.
void require_free_keyword(std::string_view property, Keyword keyword, const Json& member,
                          const Element& result) {
  if (property == "@reverse") {
    throw error_at(member.place, "invalid reverse property map",
                   "it can have only properties, not " + in_quotes(member.key));
  }
  if (result.keywords.has(keyword) && keyword != Keyword::type && keyword != Keyword::included) {
    throw error_at(member.place, "colliding keywords",
                   in_quotes(member.key) + " means the same as another key of the object");
  }
}

}  // namespace

// Steps 13 and 14.
void Expander::expand_members(const Position& position, const Json& object, OpenObject& open) {
  for (const Json& member : object.children) {
    const std::optional<Keyword> keyword = position.context->keyword_of(member.key);
    if (!keyword) {
      expand_property(position.context, member, open.result);
    } else if (keyword != Keyword::context) {
      require_free_keyword(position.property, *keyword, member, open.result);
      expand_keyword(position, *keyword, member, open);
    }
  }
}

// Step 13.4.
void Expander::expand_keyword(const Position& position, Keyword keyword, const Json& member,
                              OpenObject& open) {
  Element& result = open.result;
  const bool is_new_in_1_1 = keyword == Keyword::included || keyword == Keyword::direction;
  if ((is_new_in_1_1 && contexts_.options().only_version_1_0) ||
      (keyword == Keyword::list && position.is_free_floating())) {
    return;
  }
  switch (keyword) {
    case Keyword::id:
      result.id =
          expand_iri(*position.context, member.as_string("invalid @id value"), RelativeTo::base);
      break;
    case Keyword::type:
      expand_types(member, open);
      break;
    case Keyword::graph:
      expand({position.context, "@graph"}, member, result.items);
      break;
    case Keyword::included:
      expand_included(position.context, member, result);
      break;
    case Keyword::value:
      result.value = &member;
      break;
    case Keyword::language:
      result.language = member.as_string("invalid language-tagged string");
      break;
    case Keyword::direction:
      result.direction = direction_of(member);
      break;
    case Keyword::index:
      if (!member.is_string()) {
        throw member.mismatch("invalid @index value", "a string");
      }
      break;
    case Keyword::list:
    case Keyword::set:
      open.set_shape = expand(position, member, result.items);
      break;
    case Keyword::reverse:
      expand_reverse(position.context, member, result);
      break;
    case Keyword::nest:
      expand_nest(position.context, member, open);
      return;
    default:
      return;
  }
  result.keywords.add(keyword);
}

// Step 13.4.4.
void Expander::expand_types(const Json& member, OpenObject& open) {
  if (open.type_member != nullptr) {
    contexts_.require_version_1_1(member, "colliding keywords");
  }
  open.type_member = &member;
  for (const Json& type : member.as_items()) {
    open.result.types.push_back(expand_iri(*open.type_context, type.as_string("invalid type value"),
                                           RelativeTo::vocabulary_or_base));
  }
  if (open.result.is_json_literal()) {
    contexts_.require_version_1_1(member, "invalid value object value");
  }
}

// Step 13.4.6.
void Expander::expand_included(const ContextPointer& context, const Json& member, Element& result) {
  expand({context, "@included"}, member, result.included);
  for (const Element& included : result.included) {
    if (!included.is_node()) {
      throw error_at(included.place, "invalid @included value", "only nodes can be included");
    }
  }
}

// Step 13.4.13.
void Expander::expand_reverse(const ContextPointer& context, const Json& member, Element& result) {
  if (!member.is_object()) {
    throw member.mismatch("invalid @reverse value", "an object");
  }
  Elements map;
  expand_object({context, "@reverse"}, member, map);
  for (Property& property : map.at(0).properties) {
    property.is_reverse = !property.is_reverse;
    require_reversible(property);
    result.properties.push_back(std::move(property));
  }
}

// Step 14.
void Expander::expand_nest(const ContextPointer& context, const Json& member, OpenObject& open) {
  const ContextPointer scoped =
      contexts_.with_scoped(context, context->find(member.key), Scope::property);
  const auto is_value_key = [&](const Json& entry) {
    return context->keyword_of(entry.key) == Keyword::value;
  };
  for (const Json& nested : member.as_items()) {
    if (!nested.is_object() ||
        std::any_of(nested.children.begin(), nested.children.end(), is_value_key)) {
      throw nested.mismatch("invalid @nest value", "an object without @value");
    }
    expand_members(Position::of(scoped, member.key), nested, open);
  }
}

// Steps 13.2, 13.3 and 13.13.
void Expander::expand_property(const ContextPointer& context, const Json& member, Element& result) {
  Property property{.iri = expand_iri(*context, member.key, RelativeTo::vocabulary)};
  if (property.iri.find(':') == std::string::npos) {
    // A term that is defined as null is meant to be left out.
    if (context->find(member.key) == nullptr && !member.is_null()) {
      undefined_members_.push_back(&member);
    }
    return;
  }
  // A key with a fragment, joined to a vocabulary that has one, is no IRI. An IRI that is written
  // in full is held only to the rules of N-Triples, so that whatever a store holds reads back.
  if (property.iri != member.key && property.iri.find('#') != property.iri.rfind('#')) {
    property.iri.clear();
  }
  const Position position = Position::of(context, member.key);
  if (expand_values(position, member, property.values) == Shape::null) {
    return;
  }
  property.is_reverse = position.term != nullptr && position.term->is_reverse;
  require_reversible(property);
  result.properties.push_back(std::move(property));
}

}  // namespace quadrille::jsonld
