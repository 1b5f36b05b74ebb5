#include "parser/rdfxml/writing/expressible.hpp"

#include <fmt/core.h>

#include "quadrille/error.hpp"
#include "rdf/byte_scan.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/utf8.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

[[noreturn]] void refuse_statement(const rdf::QuadView& statement, std::string_view reason) {
  std::string start;
  rdf::append_ntriples(start, statement.subject);
  start += ' ';
  rdf::append_ntriples(start, statement.predicate);
  throw RequestError(fmt::format(
      "RDF/XML cannot carry the statement {} ...: {}; choose another format", start, reason));
}

void require_xml_characters(const rdf::QuadView& statement, const rdf::TermView& term) {
  for (const std::string_view text : {term.value, term.datatype, term.language}) {
    const std::string_view rest = text.substr(find_forbidden_in_xml(text));
    if (rest.empty()) {
      continue;
    }
    const auto character = rdf::utf8::decode(rest);
    refuse_statement(statement, character ? fmt::format("XML forbids the character U+{:04X}",
                                                        std::uint32_t{character->code_point})
                                          : "its text is not valid UTF-8");
  }
}

}  // namespace

std::size_t find_forbidden_in_xml(std::string_view text) {
  // U+FFFE and U+FFFF start with the byte 0xEF.
  const auto is_suspect = [](auto byte) {
    return ((byte < ' ') & (byte != '\t') & (byte != '\n') & (byte != '\r')) | (byte == 0xEF);
  };
  text = text.substr(0, rdf::utf8::valid_prefix_size(text));
  std::size_t position = 0;
  while ((position += rdf::find_byte(text.substr(position), is_suspect)) < text.size()) {
    const auto [code_point, size] = *rdf::utf8::decode(text.substr(position));
    if (code_point < ' ' || code_point == 0xFFFE || code_point == 0xFFFF) {
      break;
    }
    position += size;
  }
  return position;
}

rdf::QuadView parts_of(const Triple& triple) {
  return {rdf::view_of(triple.subject), rdf::view_of(triple.predicate),
          rdf::view_of(triple.object)};
}

void require_expressible(const rdf::QuadView& statement, ElementNames& names) {
  rdf::QuadView level = statement;
  for (std::size_t depth = 0; depth <= rdf::max_triple_term_depth; ++depth) {
    const auto& [subject, predicate, object, graph] = level;
    if ((subject.kind != TermKind::iri && subject.kind != TermKind::blank_node) ||
        predicate.kind != TermKind::iri) {
      refuse_statement(level, "a subject must be an IRI or a blank node, and a predicate an IRI");
    }
    for (const rdf::TermView* term : {&subject, &predicate, &object}) {
      require_xml_characters(level, *term);
    }
    if (!names.find(predicate.value)) {
      refuse_statement(level, is_syntax_iri(predicate.value)
                                  ? "the predicate is a name that the syntax reserves"
                                  : "the predicate does not end in an XML name");
    }
    if (object.kind != TermKind::triple) {
      return;
    }
    level = parts_of(*object.triple);
  }
  refuse_statement(statement, fmt::format("its triple terms are nested more than {} deep",
                                          rdf::max_triple_term_depth));
}

}  // namespace quadrille::syntax::rdfxml
