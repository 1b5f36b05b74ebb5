#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parser/jsonld/context/keyword.hpp"
#include "parser/jsonld/json/value.hpp"
#include "quadrille/term.hpp"

namespace quadrille::jsonld {

struct Element;
using Elements = std::vector<Element>;

struct Property {
  std::string iri;
  bool is_reverse = false;
  Elements values;
};

/// An object in expanded form (JSON-LD 1.1, section 5.1): a node, a value or a list. It points into
/// the JSON that it came from. An IRI that expands to null is empty.
struct Element {
  Place place;
  /// The keywords among its entries, which say which of the other fields have a meaning.
  KeywordSet keywords;
  Direction direction = Direction::none;
  /// A scalar, or anything for a JSON literal.
  const Json* value = nullptr;
  std::string language;
  std::string id;
  /// A node's types, or a value's one datatype.
  std::vector<std::string> types;
  std::vector<Property> properties;
  /// The content of `@list`, `@set` or `@graph`.
  Elements items;
  Elements included;

  [[nodiscard]] bool is_value() const { return keywords.has(Keyword::value); }
  [[nodiscard]] bool is_list() const { return keywords.has(Keyword::list); }
  [[nodiscard]] bool is_node() const { return !is_value() && !is_list(); }
  [[nodiscard]] bool is_json_literal() const { return !types.empty() && types.front() == "@json"; }
  /// Whether it has no entries but some of these.
  [[nodiscard]] bool has_at_most(KeywordSet allowed) const {
    return properties.empty() && keywords.is_within(allowed);
  }
  [[nodiscard]] bool has_only(Keyword keyword) const {
    return keywords.has(keyword) && has_at_most({keyword});
  }
};

}  // namespace quadrille::jsonld
