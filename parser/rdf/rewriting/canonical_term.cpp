#include "parser/rdf/rewriting/canonical_term.hpp"

#include "rdf/ascii.hpp"

namespace quadrille::syntax {

Term canonical_term(const Term& term) {
  if (term.is_triple()) {
    const Triple& triple = term.as_triple();
    return Term::triple(triple.subject, triple.predicate, canonical_term(triple.object));
  }
  if (term.language().empty()) {
    return term;
  }
  return Term::language_literal(term.value(), rdf::to_lower(term.language()), term.direction());
}

}  // namespace quadrille::syntax
