#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parser/jsonld/json/place.hpp"

namespace quadrille::jsonld {

enum class JsonKind : std::uint8_t { null, boolean, number, string, array, object };

/// A JSON value that knows its place and how its numbers were spelled. Boost.JSON knows neither,
/// and in version 1.81 does not round every number correctly.
struct Json {
  JsonKind kind = JsonKind::null;
  /// That of the key, for a member of an object.
  Place place;
  /// Only for a member of an object.
  std::string key;
  /// A string's content, or the spelling of another scalar.
  std::string text;
  /// An array's items or an object's members, in the order of the document.
  std::vector<Json> children;

  [[nodiscard]] bool is_null() const { return kind == JsonKind::null; }
  [[nodiscard]] bool is_boolean() const { return kind == JsonKind::boolean; }
  [[nodiscard]] bool is_number() const { return kind == JsonKind::number; }
  [[nodiscard]] bool is_string() const { return kind == JsonKind::string; }
  [[nodiscard]] bool is_array() const { return kind == JsonKind::array; }
  [[nodiscard]] bool is_object() const { return kind == JsonKind::object; }
  [[nodiscard]] bool is_string(std::string_view content) const {
    return is_string() && text == content;
  }

  /// An array's items, or else the value itself.
  [[nodiscard]] std::span<const Json> as_items() const {
    return is_array() ? std::span(children) : std::span(this, 1);
  }
  /// Null if this is no object or has no such member.
  [[nodiscard]] const Json* find(std::string_view member_key) const;

  /// The error for a value that is not the `expected`.
  [[nodiscard]] SyntaxError mismatch(std::string_view code, std::string_view expected) const;
  /// Each throws the error `code` for a value of another kind.
  [[nodiscard]] const std::string& as_string(std::string_view code) const;
  [[nodiscard]] bool as_boolean(std::string_view code) const;
};

}  // namespace quadrille::jsonld
