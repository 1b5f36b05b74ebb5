#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "rdf/ascii.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"

// A short notation for the terms in tables of cases:
//   <iri>   _:label   'text'   'text'@en--ltr   true   1   1.0   1E0   int:01   (<s> <p> 1)
// where `int` may be any name in XSD's namespace.
namespace quadrille::testing {

inline Term quoted_term(std::string_view notation) {
  const std::size_t end = notation.rfind('\'');
  std::string_view language = notation.substr(end + 1);
  rdf::take_prefix(language, "@");
  Direction direction = Direction::none;
  if (const std::size_t mark = language.find("--"); mark != std::string_view::npos) {
    direction = language.ends_with("ltr") ? Direction::ltr : Direction::rtl;
    language = language.substr(0, mark);
  }
  return Term::language_literal(std::string(notation.substr(1, end - 1)), std::string(language),
                                direction);
}

inline Term xsd_term(std::string_view type, std::string_view lexical_form) {
  return Term::typed_literal(std::string(lexical_form),
                             std::string(vocabulary::xsd_namespace).append(type));
}

inline Term term(std::string_view notation) {
  const std::string_view inside = notation.substr(1, notation.size() - 2);
  if (notation.starts_with('(')) {
    const std::size_t first = inside.find(' ');
    const std::size_t second = inside.find(' ', first + 1);
    return Term::triple(term(inside.substr(0, first)),
                        term(inside.substr(first + 1, second - first - 1)),
                        term(inside.substr(second + 1)));
  }
  if (notation.starts_with('<')) {
    return Term::iri(std::string(inside));
  }
  if (notation.starts_with('\'')) {
    return quoted_term(notation);
  }
  if (rdf::take_prefix(notation, "_:")) {
    return Term::blank_node(std::string(notation));
  }
  if (const std::size_t colon = notation.find(':'); colon != std::string_view::npos) {
    return xsd_term(notation.substr(0, colon), notation.substr(colon + 1));
  }
  if (notation == "true" || notation == "false") {
    return xsd_term("boolean", notation);
  }
  if (notation.find('E') != std::string_view::npos) {
    return xsd_term("double", notation);
  }
  return xsd_term(notation.find('.') == std::string_view::npos ? "integer" : "decimal", notation);
}

inline rdf::Value value(std::string_view notation) {
  return rdf::Value::owning(term(notation));
}

/// What a case expects: a term, or `error`.
inline std::string expected(std::string_view notation) {
  return notation == "error" ? "error" : term(notation).to_string();
}

/// A result, to compare with `expected`.
inline std::string shown(const std::optional<rdf::Value>& result) {
  return result ? result->to_term().to_string() : "error";
}

}  // namespace quadrille::testing
