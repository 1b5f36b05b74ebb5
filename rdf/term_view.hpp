#pragma once

#include <string_view>

#include "quadrille/term.hpp"

namespace quadrille::rdf {

/// A term whose text belongs to someone else: what readers, writers and the dictionary exchange.
struct TermView {
  TermKind kind = TermKind::literal;
  Direction direction = Direction::none;
  /// The IRI, the label or the lexical form.
  std::string_view value;
  /// Empty for xsd:string and for language-tagged strings, so that each term has one view.
  std::string_view datatype;
  std::string_view language;
  /// The parts of a triple term.
  const Triple* triple = nullptr;

  static TermView iri(std::string_view iri) { return {.kind = TermKind::iri, .value = iri}; }
  static TermView blank_node(std::string_view label) {
    return {.kind = TermKind::blank_node, .value = label};
  }
  /// `datatype` may be xsd:string.
  static TermView typed_literal(std::string_view lexical_form, std::string_view datatype);
};

struct QuadView {
  TermView subject;
  TermView predicate;
  TermView object;
  const TermView* graph = nullptr;  ///< Null for the default graph.
};

TermView view_of(const Term& term);
Term to_term(const TermView& view);

/// RDF term equality.
bool same_term(const TermView& left, const TermView& right);

}  // namespace quadrille::rdf
