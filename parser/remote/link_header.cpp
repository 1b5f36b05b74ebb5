#include "parser/remote/link_header.hpp"

#include <algorithm>

#include "rdf/ascii.hpp"

namespace quadrille::remote {
namespace {

void skip_any_of(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view take_until(std::string_view& text, std::string_view delimiters) {
  const std::string_view taken = text.substr(0, text.find_first_of(delimiters));
  text.remove_prefix(taken.size());
  return taken;
}

/// Removes a token or a quoted string, and the blanks around it.
std::string take_word(std::string_view& text) {
  skip_any_of(text, " \t");
  std::string word;
  if (rdf::take_prefix(text, "\"")) {
    word = take_until(text, "\"\\");
    while (rdf::take_prefix(text, "\\") && !text.empty()) {
      word += text.front();
      text.remove_prefix(1);
      word += take_until(text, "\"\\");
    }
    rdf::take_prefix(text, "\"");
  } else {
    word = take_until(text, "=;, \t");
  }
  skip_any_of(text, " \t");
  return rdf::to_lower(word);
}

}  // namespace

bool Link::has_relation(std::string_view relation) const {
  return (' ' + relations + ' ').find(' ' + std::string(relation) + ' ') != std::string::npos;
}

std::vector<Link> parse_link_header(std::string_view value) {
  std::vector<Link> links;
  for (skip_any_of(value, ", \t"); rdf::take_prefix(value, "<"); skip_any_of(value, ", \t")) {
    Link& link = links.emplace_back();
    link.target = take_until(value, ">");
    skip_any_of(value, "> \t");
    while (rdf::take_prefix(value, ";")) {
      const std::string name = take_word(value);
      const std::string argument = rdf::take_prefix(value, "=") ? take_word(value) : "";
      if (name == "rel") {
        link.relations = argument;
      } else if (name == "type") {
        link.media_type = argument;
      }
    }
  }
  return links;
}

}  // namespace quadrille::remote
