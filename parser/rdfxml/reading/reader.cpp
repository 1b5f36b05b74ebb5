#include <fmt/core.h>

#include "parser/rdfxml/escaping.hpp"
#include "parser/rdfxml/rdfxml.hpp"
#include "parser/rdfxml/reading/grammar.hpp"
#include "parser/rdfxml/reading/xml_literal.hpp"
#include "parser/rdfxml/reading/xml_parser.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

/// A document on one line may have any number of statements to skip.
constexpr std::uint64_t max_shown_column_of_skipped = 4096;

bool is_in_owl_namespace(const XmlName& name) {
  return name.namespace_iri == vocabulary::owl_namespace ||
         name.namespace_iri == "http://www.w3.org/2006/12/owl2-xml#";
}

[[noreturn]] void refuse_owl_xml() {
  throw DocumentFault(
      "this is OWL/XML, which is not a syntax for RDF; save the ontology as RDF/XML or Turtle");
}

/// These would otherwise read as statements about their own markup.
void refuse_other_roots(const XmlName& root) {
  if (root.namespace_iri.starts_with("http://www.w3.org/2004/03/trix/") ||
      (root.namespace_iri.empty() && rdf::equal_ignoring_case(root.local, "trix"))) {
    throw DocumentFault("this is TriX, which Quadrille does not read; save it as TriG or N-Quads");
  }
  if (root.namespace_iri == "http://www.w3.org/2005/sparql-results#") {
    throw DocumentFault("these are SPARQL results, which hold no statements");
  }
  if (root.namespace_iri == "http://www.w3.org/1999/xhtml" && root.local == "html") {
    throw DocumentFault("this is an HTML page, not RDF/XML");
  }
}

/// Whether Turtle and SPARQL could declare the same.
bool is_reusable_prefix(std::string_view prefix, std::string_view iri) {
  return !prefix.starts_with('_') && !prefix.ends_with('.') && prefix != "xml" &&
         rdf::is_absolute_iri(iri) && rdf::find_forbidden_in_iri(iri) == iri.size();
}

/// Deals the parser's events out to the grammar and to the literal that is being gathered.
class RdfXmlReader final : public QuadProducer, private XmlHandler {
 public:
  explicit RdfXmlReader(ProducerInput input)
      : parser_(std::move(input.read), std::move(input.name), *this),
        grammar_(input.base, std::move(input.blank_node_scope), input.strictness,
                 with_place(std::move(input.on_skipped))) {}

  bool produce(QuadSink& sink) override {
    grammar_.send_to(sink);
    has_more_ = has_more_ && parser_.parse_piece();
    return has_more_;
  }

  [[nodiscard]] const Prefixes& prefixes() const override { return prefixes_; }

 private:
  Grammar::OnSkipped with_place(std::function<void(const SyntaxError&)> on_skipped) {
    return [this, report = std::move(on_skipped)](const std::string& cause) {
      report(parser_.error_here(cause, max_shown_column_of_skipped));
    };
  }

  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    if (!is_in_xml_literal() && prefixes_.size() < max_remembered_prefixes &&
        !prefixes_.contains(prefix) && is_reusable_prefix(prefix, iri)) {
      prefixes_.emplace(prefix, iri);
    }
  }

  void start_element(const XmlName& name, std::span<const XmlAttribute> attributes) override {
    if (is_in_xml_literal()) {
      xml_literal_.start_element(name, attributes);
      check_literal_size();
      return;
    }
    refuse_other_syntaxes(name, attributes);
    check_for_stray_text(literal_);
    forget_text();
    ++depth_;
    grammar_.start_element(name, attributes);
  }

  void end_element() override {
    if (xml_literal_.has_open_element()) {
      xml_literal_.end_element();
      check_literal_size();
      return;
    }
    --depth_;
    grammar_.end_element(literal_);
    forget_text();
  }

  void text(std::string_view text) override {
    if (is_in_xml_literal()) {
      xml_literal_.text(text);
    } else if (grammar_.content() == Content::object) {
      literal_ += text;
    } else {
      check_for_stray_text(text);
    }
    check_literal_size();
  }

  void comment(std::string_view text) override {
    if (is_in_xml_literal()) {
      xml_literal_.comment(text);
      check_literal_size();
    }
  }

  void instruction(std::string_view target, std::string_view data) override {
    if (is_in_xml_literal()) {
      xml_literal_.instruction(target, data);
      check_literal_size();
    }
  }

  // owl:Ontology can be the root of RDF/XML too. There its attributes have prefixes, and its
  // children are properties, none of which OWL starts with a capital.
  void refuse_other_syntaxes(const XmlName& name, std::span<const XmlAttribute> attributes) {
    if (depth_ == 0) {
      refuse_other_roots(name);
      if (name.namespace_iri.empty()) {
        throw DocumentFault(
            fmt::format("this XML is not RDF/XML: its root element {} has no "
                        "namespace",
                        in_quotes(name.local)));
      }
      root_is_ontology_ = is_in_owl_namespace(name) && name.local == "Ontology";
      for (const XmlAttribute& attribute : attributes) {
        if (root_is_ontology_ && attribute.name.qualified() == "ontologyIRI") {
          refuse_owl_xml();
        }
      }
    } else if (depth_ == 1 && root_is_ontology_ && is_in_owl_namespace(name) &&
               rdf::is_upper(name.local.front())) {
      refuse_owl_xml();
    }
  }

  void check_for_stray_text(std::string_view text) {
    const std::size_t start = text.find_first_not_of(xml_whitespace);
    if (start != std::string_view::npos && !has_reported_text_) {
      has_reported_text_ = true;
      grammar_.stray_text(text.substr(start));
    }
  }

  void forget_text() {
    literal_.clear();
    has_reported_text_ = false;
  }

  void check_literal_size() const {
    if (literal_.size() > max_term_bytes) {
      throw DocumentFault(
          fmt::format("a literal is longer than the limit of {} MiB", max_term_bytes >> 20));
    }
  }

  [[nodiscard]] bool is_in_xml_literal() const {
    return grammar_.content() == Content::xml_literal;
  }

  XmlParser parser_;
  Grammar grammar_;
  Prefixes prefixes_;
  std::string literal_;
  XmlLiteral xml_literal_{literal_};
  std::size_t depth_ = 0;
  bool root_is_ontology_ = false;
  bool has_reported_text_ = false;  // Since the last tag.
  bool has_more_ = true;
};

}  // namespace
}  // namespace quadrille::syntax::rdfxml

namespace quadrille::syntax {

std::unique_ptr<QuadProducer> make_rdfxml_reader(ProducerInput input) {
  return std::make_unique<rdfxml::RdfXmlReader>(std::move(input));
}

}  // namespace quadrille::syntax
