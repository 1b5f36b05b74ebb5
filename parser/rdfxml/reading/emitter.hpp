#pragma once

#include <optional>
#include <vector>

#include "parser/streams/quad_sink.hpp"

namespace quadrille::syntax::rdfxml {

/// What a property element says besides its subject and object.
struct Arc {
  Term predicate;
  /// From rdf:ID: the rdf:Statement that describes the statement.
  std::optional<Term> statement;
  /// From rdf:annotation or rdf:annotationNodeID.
  std::optional<Term> reifier;
};

/// Sends statements to a sink, or into the triple term that is open.
class Emitter {
 public:
  /// The sink must outlive its use.
  void send_to(QuadSink& sink) { sink_ = &sink; }

  /// Both throw StatementFault for a second statement in a triple term, and DocumentFault for
  /// triple terms that nest past the limit.
  void emit(const Term& subject, std::string_view predicate, const rdf::TermView& object);
  void emit(const Term& subject, const Arc& arc, const rdf::TermView& object);

  void open_triple_term() { open_terms_.emplace_back(); }
  /// Throws StatementFault if there was no statement.
  Term close_triple_term();
  void abandon_triple_terms() { open_terms_.clear(); }
  [[nodiscard]] bool is_in_triple_term() const { return !open_terms_.empty(); }

 private:
  QuadSink* sink_ = nullptr;
  std::vector<std::optional<Term>> open_terms_;
};

}  // namespace quadrille::syntax::rdfxml
