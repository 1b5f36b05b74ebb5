#include "rdf/term_view.hpp"

#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::rdf {

TermView TermView::typed_literal(std::string_view lexical_form, std::string_view datatype) {
  return {.value = lexical_form,
          .datatype = datatype == vocabulary::xsd_string ? std::string_view() : datatype};
}

TermView view_of(const Term& term) {
  if (term.is_triple()) {
    return {.kind = TermKind::triple, .triple = &term.as_triple()};
  }
  if (!term.is_literal()) {
    return {.kind = term.kind(), .value = term.value()};
  }
  if (!term.language().empty()) {
    return {.direction = term.direction(), .value = term.value(), .language = term.language()};
  }
  return TermView::typed_literal(term.value(), term.datatype());
}

Term to_term(const TermView& view) {
  switch (view.kind) {
    case TermKind::iri:
      return Term::iri(std::string(view.value));
    case TermKind::blank_node:
      return Term::blank_node(std::string(view.value));
    case TermKind::triple:
      return Term::triple(view.triple->subject, view.triple->predicate, view.triple->object);
    case TermKind::literal:
      break;
  }
  if (!view.language.empty()) {
    return Term::language_literal(std::string(view.value), std::string(view.language),
                                  view.direction);
  }
  return Term::typed_literal(std::string(view.value), std::string(view.datatype));
}

bool same_term(const TermView& left, const TermView& right) {
  if (left.kind != right.kind) {
    return false;
  }
  if (left.kind == TermKind::triple) {
    return *left.triple == *right.triple;
  }
  return left.value == right.value && left.datatype == right.datatype &&
         left.direction == right.direction && equal_ignoring_case(left.language, right.language);
}

}  // namespace quadrille::rdf
