#include "parser/jsonld/expander.hpp"

#include <algorithm>
#include <iterator>

namespace quadrille::jsonld {
namespace {

/// Step 7: a context that does not propagate still holds in values and in references to nodes.
bool keeps_outer_context(const ActiveContext& context, const Json& object) {
  return std::any_of(object.children.begin(), object.children.end(), [&](const Json& member) {
    const std::optional<Keyword> keyword = context.keyword_of(member.key);
    return keyword == Keyword::value || (keyword == Keyword::id && object.children.size() == 1);
  });
}

/// Steps 13.4.7 and 15. Returns false for a value that is null.
bool check_value_object(const Element& element, const Json* type_member) {
  using enum Keyword;
  if (!element.has_at_most({value, index, type}) &&
      !element.has_at_most({value, index, language, direction})) {
    throw error_at(
        element.place, "invalid value object",
        "@value goes only with @index, and with either @type or @language and @direction");
  }
  if (element.is_json_literal() && type_member->is_string()) {
    return true;
  }
  const Json& content = *element.value;
  if (content.is_array() || content.is_object()) {
    throw content.mismatch("invalid value object value", "a string, a number, a boolean or null");
  }
  if (content.is_null()) {
    return false;
  }
  if (element.keywords.has(language) && !content.is_string()) {
    throw content.mismatch("invalid language-tagged value", "a string");
  }
  if (type_member != nullptr &&
      !(type_member->is_string() && is_well_formed_iri(element.types.front()))) {
    throw type_member->mismatch("invalid typed value", "an absolute IRI");
  }
  return true;
}

/// Step 17.1.
void check_set_or_list(const Element& element) {
  using enum Keyword;
  if (element.keywords.has_any({set, list}) && !element.has_at_most({set, index}) &&
      !element.has_at_most({list, index})) {
    throw error_at(element.place, "invalid set or list object",
                   "@set and @list go with no key but @index");
  }
}

}  // namespace

Elements Expander::expand_item(const ContextPointer& context, const Json& item) {
  item_place_ = item.place;
  item_bytes_ = 0;
  index_keys_.clear();
  undefined_members_.clear();
  Elements elements;
  expand({context}, item, elements);
  return elements;
}

ContextPointer Expander::context_of_members(const ContextPointer& context, const Json& object) {
  return with_type_scopes(context_before_types({context}, object), object);
}

Expander::Shape Expander::expand(const Position& position, const Json& value, Elements& out) {
  if (value.is_array()) {
    expand_array(position, value, out);
    return Shape::array;
  }
  if (value.is_object()) {
    return expand_object(position, value, out);
  }
  if (value.is_null() || position.is_free_floating()) {
    return Shape::null;
  }
  const ContextPointer context =
      contexts_.with_scoped(position.context, position.term, Scope::property);
  out.push_back(expand_scalar(*context, position.property, value));
  return Shape::object;
}

// Step 5.
void Expander::expand_array(const Position& position, const Json& array, Elements& out) {
  for (const Json& item : array.children) {
    if (!position.container().has(Keyword::list)) {
      expand(position, item, out);
      continue;
    }
    Elements expanded;
    if (expand(position, item, expanded) == Shape::array) {
      out.push_back(
          {.place = item.place, .keywords = {Keyword::list}, .items = std::move(expanded)});
    } else {
      std::move(expanded.begin(), expanded.end(), std::back_inserter(out));
    }
  }
}

// Steps 7 to 18.
Expander::Shape Expander::expand_object(const Position& position, const Json& object,
                                        Elements& out) {
  Element result{.place = object.place};
  OpenObject open{result, context_before_types(position, object)};
  const ContextPointer context = with_type_scopes(open.type_context, object);
  expand_members(Position::of(context, position.property), object, open);

  if (result.is_value() && !check_value_object(result, open.type_member)) {
    return Shape::null;
  }
  check_set_or_list(result);
  if (result.keywords.has(Keyword::set)) {
    std::move(result.items.begin(), result.items.end(), std::back_inserter(out));
    return open.set_shape;
  }
  if (result.has_only(Keyword::language)) {
    return Shape::null;
  }
  out.push_back(std::move(result));
  return Shape::object;
}

// Value Expansion, section 5.3.
Element Expander::expand_scalar(const ActiveContext& context, std::string_view property,
                                const Json& scalar) {
  const TermDefinition* term = context.find(property);
  const std::string_view type = term != nullptr ? std::string_view(term->type) : "";
  if (scalar.is_string() && (type == "@id" || type == "@vocab")) {
    const RelativeTo relative_to =
        type == "@id" ? RelativeTo::base : RelativeTo::vocabulary_or_base;
    return {.place = scalar.place,
            .keywords = {Keyword::id},
            .id = expand_iri(context, scalar.text, relative_to)};
  }
  Element element{.place = scalar.place, .keywords = {Keyword::value}, .value = &scalar};
  if (!type.empty() && type != "@id" && type != "@vocab" && type != "@none") {
    element.types.emplace_back(type);
  } else if (scalar.is_string()) {
    if (const auto& language =
            term != nullptr && term->language ? *term->language : context.language) {
      element.keywords.add(Keyword::language);
      element.language = *language;
    }
    element.direction = term != nullptr && term->direction ? *term->direction : context.direction;
  }
  charge(type.size() + element.language.size());
  return element;
}

// Steps 7 to 9.
ContextPointer Expander::context_before_types(const Position& position, const Json& object) {
  ContextPointer context = position.context;
  if (context->previous != nullptr && !position.is_in_map &&
      !keeps_outer_context(*context, object)) {
    context = context->previous;
  }
  context = contexts_.with_scoped(context, position.term, Scope::property);
  const Json* embedded = object.find("@context");
  return embedded != nullptr ? contexts_.with_embedded(context, *embedded) : context;
}

// Step 11.
ContextPointer Expander::with_type_scopes(const ContextPointer& context, const Json& object) {
  std::vector<std::pair<std::string_view, std::string_view>> keys_and_types;
  for (const Json& member : object.children) {
    if (context->keyword_of(member.key) != Keyword::type) {
      continue;
    }
    for (const Json& type : member.as_items()) {
      if (type.is_string()) {
        keys_and_types.emplace_back(member.key, type.text);
      }
    }
  }
  std::sort(keys_and_types.begin(), keys_and_types.end());
  ContextPointer result = context;
  for (const auto& [key, type] : keys_and_types) {
    result = contexts_.with_scoped(result, context->find(type), Scope::type);
  }
  return result;
}

std::string Expander::expand_iri(const ActiveContext& context, std::string_view text,
                                 RelativeTo relative_to) {
  std::string iri = context.expand_iri(text, relative_to);
  charge(iri.size());
  return iri;
}

// A short item can repeat a long IRI of its context very many times.
void Expander::charge(std::size_t bytes) {
  const std::size_t limit = contexts_.options().limits.held_bytes;
  item_bytes_ += bytes;
  if (item_bytes_ > limit) {
    throw limit_at(item_place_, "the IRIs of this item expand to more than " + in_units(limit));
  }
}

}  // namespace quadrille::jsonld
