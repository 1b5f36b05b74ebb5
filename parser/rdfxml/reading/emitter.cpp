#include "parser/rdfxml/reading/emitter.hpp"

#include <fmt/core.h>

#include "parser/rdfxml/reading/faults.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

std::string in_rdf_namespace(std::string_view local_name) {
  return std::string(vocabulary::rdf_namespace).append(local_name);
}

void require_nestable(const rdf::TermView& object) {
  std::size_t depth = 1;
  for (const Triple* inner = object.triple; inner != nullptr; ++depth) {
    inner = rdf::view_of(inner->object).triple;
  }
  if (depth > rdf::max_triple_term_depth) {
    throw DocumentFault(
        fmt::format("triple terms are nested more than {} deep", rdf::max_triple_term_depth));
  }
}

Term triple_term_of(const Term& subject, std::string_view predicate, const rdf::TermView& object) {
  require_nestable(object);
  return Term::triple(subject, Term::iri(std::string(predicate)), rdf::to_term(object));
}

}  // namespace

void Emitter::emit(const Term& subject, std::string_view predicate, const rdf::TermView& object) {
  if (open_terms_.empty()) {
    sink_->quad({rdf::view_of(subject), rdf::TermView::iri(predicate), object});
  } else if (open_terms_.back()) {
    throw StatementFault("rdf:parseType=\"Triple\" must hold one statement, and this is a second");
  } else {
    open_terms_.back() = triple_term_of(subject, predicate, object);
  }
}

void Emitter::emit(const Term& subject, const Arc& arc, const rdf::TermView& object) {
  emit(subject, arc.predicate.value(), object);
  if (arc.statement) {
    const std::string type = in_rdf_namespace("Statement");
    emit(*arc.statement, vocabulary::rdf_type, rdf::TermView::iri(type));
    emit(*arc.statement, in_rdf_namespace("subject"), rdf::view_of(subject));
    emit(*arc.statement, in_rdf_namespace("predicate"), rdf::view_of(arc.predicate));
    emit(*arc.statement, in_rdf_namespace("object"), object);
  }
  if (arc.reifier) {
    const Term reified = triple_term_of(subject, arc.predicate.value(), object);
    emit(*arc.reifier, vocabulary::rdf_reifies, rdf::view_of(reified));
  }
}

Term Emitter::close_triple_term() {
  std::optional<Term> term = std::move(open_terms_.back());
  open_terms_.pop_back();
  if (!term) {
    throw StatementFault("rdf:parseType=\"Triple\" must hold one statement, and this has none");
  }
  return std::move(*term);
}

}  // namespace quadrille::syntax::rdfxml
