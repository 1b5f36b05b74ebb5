#include "extensions/infer/language/rule.hpp"

#include <algorithm>

#include "parser/rdf/text_position.hpp"

namespace quadrille::infer {

SyntaxError Place::error(std::string cause) const {
  const std::string_view text = file->text;
  syntax::TextPosition position;
  position.advance(text.substr(0, offset));
  const std::string_view line = text.substr(syntax::start_of_last_line(text.substr(0, offset)));
  return {std::move(cause),
          {file->name, position.line(), position.column()},
          line.substr(0, line.find_first_of(syntax::line_end_characters))};
}

std::string Place::to_string() const {
  return file->name + ':' + std::to_string(error("").location().line);
}

std::string Rule::description() const {
  return "the rule " + (name.empty() ? "" : name + ' ') + "at " + place.to_string();
}

bool may_overlap(const TriplePattern& first, const TriplePattern& second) {
  return std::ranges::equal(terms_of(first), terms_of(second), [](auto* left, auto* right) {
    const Term* one = std::get_if<Term>(left);
    const Term* other = std::get_if<Term>(right);
    return one == nullptr || other == nullptr || *one == *other;
  });
}

}  // namespace quadrille::infer
