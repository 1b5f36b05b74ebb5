#include "parser/jsonld/json/parser.hpp"

#include <fmt/core.h>

namespace quadrille::jsonld {

JsonParser::JsonParser(ReadBytes read, const std::string& document, const Limits& limits)
    : scanner_(std::move(read), document, limits.term_bytes), limits_(limits) {}

Json JsonParser::start() {
  const std::optional<char> first = scanner_.peek();
  if (first != '{' && first != '[') {
    throw scanner_.unexpected("an object or an array");
  }
  return {.place = scanner_.place()};
}

std::optional<Json> JsonParser::next_child() {
  OpenValue& parent = open_.back();
  if (scanner_.take(parent.is_object ? '}' : ']')) {
    open_.pop_back();
    return std::nullopt;
  }
  if (parent.has_children && !scanner_.take(',')) {
    throw scanner_.unexpected(parent.is_object ? "a comma or }" : "a comma or ]");
  }
  parent.has_children = true;

  const std::optional<char> first = scanner_.peek();
  Json child{.place = scanner_.place()};
  if (parent.is_object) {
    if (first != '"') {
      throw scanner_.unexpected("a key in double quotes");
    }
    scanner_.read_string(child.key);
    if (!scanner_.take(':')) {
      throw scanner_.unexpected("a colon");
    }
  }
  hold(sizeof(Json) + child.key.size());
  return child;
}

bool JsonParser::enter(Json& announced, JsonKind kind) {
  const bool is_object = kind == JsonKind::object;
  if (!scanner_.take(is_object ? '{' : '[')) {
    return false;
  }
  if (open_.size() == limits_.nesting) {
    throw limit_at(announced.place,
                   fmt::format("arrays and objects are nested more than {} deep", limits_.nesting));
  }
  announced.kind = kind;
  open_.push_back({.is_object = is_object});
  return true;
}

void JsonParser::complete(Json& announced) {
  if (scanner_.peek() == '"') {
    announced.kind = JsonKind::string;
    scanner_.read_string(announced.text);
  } else if (enter(announced, JsonKind::object) || enter(announced, JsonKind::array)) {
    while (std::optional<Json> child = next_child()) {
      complete(announced.children.emplace_back(std::move(*child)));
    }
  } else {
    announced.kind = scanner_.read_word(announced.text);
  }
  hold(announced.text.size());
}

void JsonParser::finish() {
  if (scanner_.peek()) {
    throw scanner_.unexpected("the end of the document");
  }
}

void JsonParser::hold(std::size_t bytes) {
  held_bytes_ += bytes;
  if (held_bytes_ > limits_.held_bytes) {
    throw limit_at(
        scanner_.place(),
        fmt::format("the JSON up to here needs more than {} of memory. A document of any "
                    "size is read item by item if it is an array, or an object with "
                    "@context before @graph",
                    in_units(limits_.held_bytes)));
  }
}

}  // namespace quadrille::jsonld
