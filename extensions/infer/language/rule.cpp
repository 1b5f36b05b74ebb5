#include "extensions/infer/language/rule.hpp"

#include <algorithm>

#include "parser/text/whole_text_error.hpp"

namespace quadrille::infer {

SyntaxError Place::error(std::string cause) const {
  return syntax::error_at(file->name, file->text, offset, std::move(cause));
}

std::string Place::to_string() const {
  return file->name + ':' + std::to_string(error("").location().line);
}

std::string Rule::description() const {
  if (place.file == nullptr) {
    return "the query";
  }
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
