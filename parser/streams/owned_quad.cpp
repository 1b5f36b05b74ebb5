#include "parser/streams/owned_quad.hpp"

namespace quadrille::syntax {

Quad to_quad(const rdf::QuadView& view) {
  return {rdf::to_term(view.subject), rdf::to_term(view.predicate), rdf::to_term(view.object),
          view.graph != nullptr ? std::optional(rdf::to_term(*view.graph)) : std::nullopt};
}

void write_quad(QuadWriter& writer, const Quad& quad) {
  const rdf::TermView graph = quad.graph ? rdf::view_of(*quad.graph) : rdf::TermView();
  writer.write({rdf::view_of(quad.subject), rdf::view_of(quad.predicate), rdf::view_of(quad.object),
                quad.graph ? &graph : nullptr});
}

std::size_t owned_bytes(const rdf::TermView& term) {
  std::size_t bytes = sizeof(Term) + term.value.size() + term.datatype.size();
  if (term.kind == TermKind::triple) {
    for (const Term* part :
         {&term.triple->subject, &term.triple->predicate, &term.triple->object}) {
      bytes += owned_bytes(rdf::view_of(*part));
    }
  }
  return bytes;
}

}  // namespace quadrille::syntax
