#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <unordered_set>

#include "parser/rdfxml/reading/tag.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::syntax::rdfxml {

/// What an element inherits from those around it.
struct Scope {
  /// Never null. Empty if there is no base IRI.
  std::shared_ptr<const std::string> base;
  std::string language;
  Direction direction = Direction::none;
  /// Whether rdf:version announces RDF 1.2, without which its:dir and triple terms do not count.
  bool is_rdf12 = false;
};

/// Makes valid terms of a document's names and values, or throws StatementFault.
class TermFactory {
 public:
  /// A lenient factory percent-encodes what an IRI cannot contain.
  TermFactory(std::string blank_node_scope, bool is_lenient)
      : blank_node_scope_(std::move(blank_node_scope)), is_lenient_(is_lenient) {}

  /// The scope inside an element.
  [[nodiscard]] Scope enter(Scope scope, const Tag& tag) const;

  [[nodiscard]] Term iri(std::string_view reference, const Scope& scope) const;
  /// The IRI that an element's or an attribute's name stands for.
  [[nodiscard]] Term iri(const XmlName& name, const Scope& scope) const;
  [[nodiscard]] Term datatype(std::string_view reference, const Scope& scope) const;
  /// The IRI of an rdf:ID, which a document may use once.
  Term identified(std::string_view id, const Scope& scope);
  /// The blank node of an rdf:nodeID.
  [[nodiscard]] Term labelled(std::string_view label) const;
  Term fresh_blank_node();
  /// A string with the scope's language and direction. It views both arguments.
  [[nodiscard]] static rdf::TermView plain_literal(std::string_view text, const Scope& scope);

 private:
  [[nodiscard]] Term checked_iri(std::string iri, const Scope& scope) const;

  std::string blank_node_scope_;
  bool is_lenient_;
  std::uint64_t fresh_count_ = 0;
  std::unordered_set<std::string> identified_;
};

}  // namespace quadrille::syntax::rdfxml
