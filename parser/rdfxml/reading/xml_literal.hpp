#pragma once

#include <map>
#include <string>
#include <vector>

#include "parser/rdfxml/reading/xml_events.hpp"

namespace quadrille::syntax::rdfxml {

/// Appends XML content to a string in the form of Exclusive XML Canonicalization 1.0, with
/// comments, which is the lexical form of an rdf:parseType="Literal" element.
class XmlLiteral final : public XmlHandler {
 public:
  explicit XmlLiteral(std::string& out) : out_(out) {}

  [[nodiscard]] bool has_open_element() const { return !open_.empty(); }

  /// The exclusive form declares a prefix where it is used, wherever the document did.
  void declare_prefix(std::string_view /*prefix*/, std::string_view /*iri*/) override {}
  void start_element(const XmlName& name, std::span<const XmlAttribute> attributes) override;
  void end_element() override;
  void text(std::string_view text) override;
  void comment(std::string_view text) override;
  void instruction(std::string_view target, std::string_view data) override;

 private:
  using Bindings = std::map<std::string, std::string>;
  struct OpenElement {
    std::string name;
    /// What the prefixes that it declares meant outside it.
    Bindings outer_bindings;
  };

  std::string& out_;
  std::vector<OpenElement> open_;
  Bindings declared_;  // An empty IRI is the same as no entry.
};

}  // namespace quadrille::syntax::rdfxml
