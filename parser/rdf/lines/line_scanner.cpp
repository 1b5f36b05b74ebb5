#include "parser/rdf/lines/line_scanner.hpp"

#include <algorithm>
#include <string>

#include "parser/rdf/names.hpp"
#include "parser/rdf/terminals.hpp"
#include "parser/text/cursor.hpp"
#include "parser/text/text_error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {
namespace {

using rdf::TermView;

class LineScanner {
 public:
  LineScanner(const Cursor& cursor, const DocumentContext& document)
      : cursor_(cursor), document_(document) {}

  void scan(QuadSink& sink) {
    while (!cursor_.at_end()) {
      skip_blanks();
      if (cursor_.peek() == '<' || cursor_.peek() == '_') [[likely]] {
        read_statement(sink);
        continue;
      }
      if (!cursor_.at_line_end() && cursor_.peek() != '#') {
        read_version();
      }
      finish_line();
    }
  }

 private:
  void read_statement(QuadSink& sink) {
    rdf::QuadView quad{.subject = read_resource(subject_storage_, "a subject"),
                       .predicate = read_predicate(),
                       .object = read_object()};
    skip_blanks();
    if (cursor_.peek() == '<' || cursor_.peek() == '_') {
      if (document_.format != RdfFormat::nquads) {
        cursor_.fail("expected '.', found a fourth term; graph names need N-Quads");
      }
      graph_ = read_resource(graph_storage_, "a graph name");
      quad.graph = &graph_;
      skip_blanks();
    }
    if (!cursor_.take(".")) {
      cursor_.fail_expecting("'.' to end the statement");
    }
    finish_line();
    sink.quad(quad);
  }

  void read_version() {
    const std::string_view start = cursor_.rest().substr(0, 6);
    if (cursor_.peek() == '@' || rdf::equal_ignoring_case(start, "prefix")) {
      cursor_.fail("N-Triples and N-Quads have no prefixes or base; read this as Turtle or TriG");
    }
    if (!cursor_.take("VERSION")) {
      cursor_.fail_expecting("a subject: an IRI in angle brackets or a blank node");
    }
    skip_blanks();
    if (cursor_.peek() != '"') {
      cursor_.fail_expecting("a version in double quotes");
    }
    read_short_string(cursor_, object_storage_);
  }

  void finish_line() {
    skip_blanks();
    if (cursor_.peek() == '#') {
      cursor_.skip_to_line_end();
    }
    if (!cursor_.at_line_end()) {
      cursor_.fail_expecting("the end of the line");
    }
    cursor_.skip_while([](char character) { return character == '\n' || character == '\r'; });
  }

  TermView read_resource(std::string& storage, std::string_view role) {
    skip_blanks();
    if (cursor_.peek() == '_') {
      return TermView::blank_node(
          document_.scope.labelled(read_blank_node_label(cursor_), storage));
    }
    return TermView::iri(read_iri(storage, role));
  }

  TermView read_predicate() {
    skip_blanks();
    return TermView::iri(read_iri(predicate_storage_, "a predicate: an IRI in angle brackets"));
  }

  TermView read_object() {
    skip_blanks();
    if (cursor_.peek() == '"') {
      return read_literal();
    }
    if (cursor_.peek(1) == '<' && cursor_.take("<<(")) [[unlikely]] {
      return read_triple_term();
    }
    return read_resource(object_storage_,
                         "an object: an IRI in angle brackets, a blank node or a string in "
                         "double quotes");
  }

  std::string_view read_iri(std::string& storage, std::string_view role) {
    if (cursor_.peek() != '<') {
      cursor_.fail_expecting(role);
    }
    if (cursor_.peek(1) == '<') {
      cursor_.fail("a triple term can only be an object, and is written <<( s p o )>>");
    }
    const std::size_t start = cursor_.offset();
    const std::string_view iri = read_iri_reference(cursor_, storage, document_.strictness);
    if (!iri.starts_with("http:") && !rdf::is_absolute_iri(iri)) {
      if (!document_.is_lenient() || document_.base.empty()) {
        throw TextError(start, "the IRI is relative, which N-Triples and N-Quads do not allow");
      }
      return storage = rdf::resolve_iri(document_.base, iri);
    }
    return iri;
  }

  TermView read_literal() {
    const std::string_view text = read_short_string(cursor_, object_storage_);
    skip_blanks();
    if (cursor_.peek() == '@') {
      const auto [language, direction] = read_language(cursor_);
      return {.direction = direction, .value = text, .language = language};
    }
    if (!cursor_.take("^^")) {
      return {.value = text};
    }
    skip_blanks();
    const std::size_t start = cursor_.offset();
    const std::string_view datatype =
        read_iri(datatype_storage_, "a datatype: an IRI in angle brackets");
    require_explicit_datatype(datatype, start);
    return TermView::typed_literal(text, datatype);
  }

  // The parts get a scanner of their own, since this one's storage holds the outer terms.
  TermView read_triple_term() {
    if (depth_ == rdf::max_triple_term_depth) {
      cursor_.fail("triple terms are nested more than " + std::to_string(depth_) + " deep");
    }
    LineScanner parts(cursor_, document_);
    parts.depth_ = depth_ + 1;
    triple_ = {rdf::to_term(parts.read_resource(parts.subject_storage_, "a subject")),
               rdf::to_term(parts.read_predicate()), rdf::to_term(parts.read_object())};
    cursor_ = parts.cursor_;
    skip_blanks();
    if (!cursor_.take(")>>")) {
      cursor_.fail_expecting("')>>' to close the triple term");
    }
    return {.kind = TermKind::triple, .triple = &triple_};
  }

  void skip_blanks() {
    cursor_.skip_while([](char character) { return character == ' ' || character == '\t'; });
  }

  Cursor cursor_;
  const DocumentContext& document_;
  std::size_t depth_ = 0;
  std::string subject_storage_;
  std::string predicate_storage_;
  std::string object_storage_;
  std::string datatype_storage_;
  std::string graph_storage_;
  TermView graph_;
  Triple triple_;
};

}  // namespace

void scan_lines(std::string_view text, std::size_t begin, const DocumentContext& document,
                QuadSink& sink) {
  Cursor cursor(text);
  cursor.move_to(std::min(begin, text.size()));
  LineScanner(cursor, document).scan(sink);
}

}  // namespace quadrille::syntax
