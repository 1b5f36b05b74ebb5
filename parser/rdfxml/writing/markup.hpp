#pragma once

#include "parser/rdfxml/writing/xml_output.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::syntax::rdfxml {

/// The RDF/XML that both forms share. Its statements must have passed require_expressible.
class Markup {
 public:
  Markup(std::ostream& out, const Prefixes& prefixes, NewNamespaces new_namespaces)
      : xml_(out), names_(prefixes, new_namespaces) {}

  XmlOutput& xml() { return xml_; }
  ElementNames& names() { return names_; }

  /// Unless the root announces RDF 1.2, each property that needs it does. Readers of RDF/XML 1.1
  /// can then read every document that has no triple term and no base direction.
  void open_root(bool announces_rdf12);
  /// Opens rdf:Description.
  void open_description();
  /// Names the node element that was just opened.
  void identify(const rdf::TermView& node);
  /// Writes a whole property element that refers to its object, and does not describe it.
  void property(std::string_view predicate, const rdf::TermView& object);

 private:
  void literal(const rdf::TermView& literal);
  void triple_term(const Triple& triple);

  XmlOutput xml_;
  ElementNames names_;
  bool is_rdf12_announced_ = false;
};

/// Whether the object is a triple term or has a base direction.
bool needs_rdf12(const rdf::TermView& object);

}  // namespace quadrille::syntax::rdfxml
