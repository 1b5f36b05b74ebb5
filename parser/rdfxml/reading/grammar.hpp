#pragma once

#include <functional>
#include <vector>

#include "parser/rdfxml/reading/emitter.hpp"
#include "parser/rdfxml/reading/faults.hpp"
#include "parser/rdfxml/reading/term_factory.hpp"
#include "parser/streams/strictness.hpp"

namespace quadrille::syntax::rdfxml {

/// What may stand inside an element.
enum class Content : std::uint8_t {
  nodes,        ///< rdf:RDF.
  properties,   ///< A node element, or rdf:parseType="Resource".
  object,       ///< A property element that may yet hold text or one node element.
  nothing,      ///< A property element that has its object.
  members,      ///< rdf:parseType="Collection".
  triple,       ///< rdf:parseType="Triple".
  xml_literal,  ///< Any other rdf:parseType.
  ignored,      ///< An element that is left out.
};

/// The productions of RDF/XML (section 7.2 in version 1.1), driven by tags. It keeps a stack of the
/// open elements and does not recurse.
class Grammar {
 public:
  /// Hears of what is left out. For an error, a strict reading throws StatementFault instead.
  using OnSkipped = std::function<void(const std::string& cause)>;

  Grammar(const std::string& base, std::string blank_node_scope, Strictness strictness,
          OnSkipped on_skipped);

  void send_to(QuadSink& sink) { emitter_.send_to(sink); }

  /// What the innermost open element may hold. The caller gathers the text of Content::object and
  /// Content::xml_literal, and keeps an XML literal's own elements from the grammar.
  [[nodiscard]] Content content() const { return open_.back().content; }

  void start_element(const XmlName& name, std::span<const XmlAttribute> attributes);
  /// `text` is what the caller has gathered.
  void end_element(std::string_view text);
  /// Text other than whitespace that is no part of a literal.
  void stray_text(std::string_view text);

 private:
  struct Element {
    Content content = Content::ignored;
    Scope scope;
    /// The subject of the properties inside, or a collection's latest cell.
    std::optional<Term> node;
    std::uint64_t container_members = 0;
    Arc arc;
    std::optional<Term> datatype;
  };

  template <typename Step>
  void attempt(Step step);

  // Each takes the element on top of the stack, whose tag is `tag_`.
  void start_content(Content expected);
  void node_element();
  Term subject_of_node_element();
  void attach_node(const Term& node);
  void property_element();
  Arc arc_of_property_element();
  void parse_type_property_element(std::string_view parse_type);
  void empty_property_element();
  void property_attributes(const Term& subject);
  void finish_property_element(std::string_view text);

  /// The element that is `levels` above the innermost.
  Element& ancestor(std::size_t levels) { return open_[open_.size() - 1 - levels]; }
  /// Makes the statement of the property element that is `levels` above the innermost.
  void emit_arc(std::size_t levels, const rdf::TermView& object);

  bool is_lenient_;
  OnSkipped on_skipped_;
  TermFactory terms_;
  Emitter emitter_;
  Tag tag_;
  std::vector<Element> open_;  // The first stands for the document.
};

}  // namespace quadrille::syntax::rdfxml
