#pragma once

#include <initializer_list>
#include <optional>
#include <vector>

#include "parser/rdfxml/reading/xml_events.hpp"
#include "parser/rdfxml/syntax_names.hpp"

namespace quadrille::syntax::rdfxml {

/// A start tag, with its attributes sorted by what they mean to RDF/XML.
class Tag {
 public:
  using Value = std::optional<std::string_view>;

  /// Takes the next tag, whose text must outlive its use. Throws StatementFault for an attribute
  /// that no element may have.
  void assign(const XmlName& name, std::span<const XmlAttribute> attributes);

  [[nodiscard]] const XmlName& name() const { return name_; }
  /// What the element's own name means to the syntax.
  [[nodiscard]] SyntaxName role() const { return role_; }

  /// The value of an attribute such as rdf:about.
  [[nodiscard]] Value find(SyntaxName attribute) const;
  /// The attributes that make statements.
  [[nodiscard]] std::span<const XmlAttribute> properties() const { return properties_; }

  /// The attributes that the element's content inherits.
  struct Inherited {
    Value base;
    Value language;
    Value direction;
    Value version;
  };
  [[nodiscard]] const Inherited& inherited() const { return inherited_; }

  /// Throws StatementFault if the tag has one of these attributes. `where` ends the cause.
  void forbid(std::initializer_list<SyntaxName> attributes, std::string_view where) const;
  /// Throws StatementFault if the tag has more than one of these attributes.
  void allow_one_of(std::initializer_list<SyntaxName> attributes) const;

 private:
  struct SyntaxAttribute {
    SyntaxName role;
    XmlAttribute attribute;
  };

  void add(XmlAttribute attribute);

  XmlName name_;
  SyntaxName role_ = SyntaxName::none;
  Inherited inherited_;
  std::vector<SyntaxAttribute> syntax_;
  std::vector<XmlAttribute> properties_;
};

}  // namespace quadrille::syntax::rdfxml
