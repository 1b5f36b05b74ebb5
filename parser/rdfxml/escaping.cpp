#include "parser/rdfxml/escaping.hpp"

#include "rdf/byte_scan.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

std::string_view reference_to(char character) {
  switch (character) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\t':
      return "&#x9;";
    case '\n':
      return "&#xA;";
    default:
      return "&#xD;";
  }
}

template <typename Predicate>
void append_with_references(std::string& out, std::string_view text, Predicate needs_reference) {
  for (std::size_t plain = 0; (plain = rdf::find_byte(text, needs_reference)) < text.size();) {
    out.append(text.substr(0, plain)).append(reference_to(text[plain]));
    text.remove_prefix(plain + 1);
  }
  out += text;
}

}  // namespace

void append_text(std::string& out, std::string_view text) {
  append_with_references(out, text, [](auto byte) {
    return (byte == '&') | (byte == '<') | (byte == '>') | (byte == '\r');
  });
}

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
  out.append(" ").append(name).append("=\"");
  append_with_references(out, value, [](auto byte) {
    return (byte == '&') | (byte == '<') | (byte == '"') | (byte == '\t') | (byte == '\n') |
           (byte == '\r');
  });
  out += '"';
}

void append_namespace(std::string& out, std::string_view prefix, std::string_view iri) {
  append_attribute(out, prefix.empty() ? "xmlns" : std::string("xmlns:").append(prefix), iri);
}

}  // namespace quadrille::syntax::rdfxml
