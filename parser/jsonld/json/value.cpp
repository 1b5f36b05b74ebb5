#include "parser/jsonld/json/value.hpp"

#include <fmt/core.h>

namespace quadrille::jsonld {
namespace {

std::string describe_json(const Json& value) {
  switch (value.kind) {
    case JsonKind::array:
      return "an array";
    case JsonKind::object:
      return "an object";
    case JsonKind::string:
      return in_quotes(value.text);
    case JsonKind::number:
      return "a number";
    default:
      return value.text;
  }
}

}  // namespace

const Json* Json::find(std::string_view member_key) const {
  if (is_object()) {
    for (const Json& member : children) {
      if (member.key == member_key) {
        return &member;
      }
    }
  }
  return nullptr;
}

SyntaxError Json::mismatch(std::string_view code, std::string_view expected) const {
  const std::string role = key.empty() ? "" : " for " + in_quotes(key);
  return error_at(place, code,
                  fmt::format("expected {}{}, but found {}", expected, role, describe_json(*this)));
}

const std::string& Json::as_string(std::string_view code) const {
  if (!is_string()) {
    throw mismatch(code, "a string");
  }
  return text;
}

bool Json::as_boolean(std::string_view code) const {
  if (!is_boolean()) {
    throw mismatch(code, "true or false");
  }
  return text == "true";
}

}  // namespace quadrille::jsonld
