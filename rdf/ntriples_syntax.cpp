#include "rdf/ntriples_syntax.hpp"

#include <fmt/core.h>

#include "rdf/ascii.hpp"
#include "rdf/byte_scan.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::rdf {
namespace {

void append_numeric_escape(std::string& out, char character) {
  out += fmt::format("\\u{:04X}", static_cast<unsigned char>(character));
}

/// Appends the first character of `text` as RDF 1.2 N-Triples, section 3, has it, and returns the
/// number of bytes read.
std::size_t append_string_escape(std::string& out, std::string_view text) {
  constexpr std::string_view escaped = "\b\t\n\f\r\"\\";
  constexpr std::string_view letters = "btnfr\"\\";
  if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) {
    out += text[2] == '\xBE' ? "\\uFFFE" : "\\uFFFF";
    return 3;
  }
  if (text.front() == '\xEF') {
    out += text.front();
  } else if (const std::size_t index = escaped.find(text.front()); index < escaped.size()) {
    out += '\\';
    out += letters[index];
  } else {
    append_numeric_escape(out, text.front());
  }
  return 1;
}

/// A malformed IRI is escaped, so that it cannot pass for other syntax.
void append_iri_reference(std::string& out, std::string_view iri) {
  out += '<';
  for (std::size_t clean = 0; (clean = find_forbidden_in_iri(iri)) < iri.size();) {
    out += iri.substr(0, clean);
    append_numeric_escape(out, iri[clean]);
    iri.remove_prefix(clean + 1);
  }
  out += iri;
  out += '>';
}

void append_literal(std::string& out, const TermView& literal) {
  append_quoted(out, literal.value);
  if (!literal.language.empty()) {
    out += '@';
    Language{literal.language, literal.direction}.append_to(out);
  } else if (!literal.datatype.empty()) {
    out += "^^";
    append_iri_reference(out, literal.datatype);
  }
}

}  // namespace

void append_quoted(std::string& out, std::string_view text) {
  const auto may_need_escape = [](auto byte) {
    return (byte < 0x20) | (byte == '"') | (byte == '\\') | (byte == 0x7F) | (byte == 0xEF);
  };
  out += '"';
  for (std::size_t clean = 0; (clean = find_byte(text, may_need_escape)) < text.size();) {
    out += text.substr(0, clean);
    text.remove_prefix(clean + append_string_escape(out, text.substr(clean)));
  }
  out += text;
  out += '"';
}

void append_ntriples(std::string& out, const TermView& term) {
  switch (term.kind) {
    case TermKind::iri:
      append_iri_reference(out, term.value);
      break;
    case TermKind::blank_node:
      out += "_:";
      out += term.value;
      break;
    case TermKind::literal:
      append_literal(out, term);
      break;
    case TermKind::triple:
      out += "<<( ";
      for (const Term* part :
           {&term.triple->subject, &term.triple->predicate, &term.triple->object}) {
        append_ntriples(out, view_of(*part));
        out += ' ';
      }
      out += ")>>";
      break;
  }
}

// The productions INTEGER, DECIMAL, DOUBLE and BooleanLiteral.
bool can_stand_bare(std::string_view text, std::string_view datatype) {
  if (datatype == vocabulary::xsd_boolean) {
    return text == "true" || text == "false";
  }
  const auto take_either = [&](std::string_view one, std::string_view other) {
    return take_prefix(text, one) || take_prefix(text, other);
  };
  take_either("+", "-");
  const bool has_whole = !take_digits(text).empty();
  const bool has_point = take_prefix(text, ".");
  const bool has_fraction = !take_digits(text).empty();
  if (take_either("e", "E")) {
    take_either("+", "-");
    return datatype == vocabulary::xsd_double && (has_whole || has_fraction) &&
           !take_digits(text).empty() && text.empty();
  }
  return text.empty() && (has_point ? has_fraction && datatype == vocabulary::xsd_decimal
                                    : has_whole && datatype == vocabulary::xsd_integer);
}

}  // namespace quadrille::rdf
