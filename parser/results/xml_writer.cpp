#include <cstdint>

#include <fmt/core.h>

#include "parser/results/format_writers.hpp"
#include "parser/results/row_document.hpp"
#include "parser/results/xml_names.hpp"
#include "quadrille/error.hpp"
#include "rdf/byte_scan.hpp"
#include "rdf/direction.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::results {
namespace {

std::string xml_prologue() {
  return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sparql xmlns=\"{}\">\n",
                     results_namespace);
}

// Appends the first character of `text`, and returns its size. XML 1.0, 2.2, has no way to write
// most control characters, and 2.11 turns a carriage return that is not escaped into a line feed.
std::size_t append_xml_character(std::string& out, std::string_view text) {
  const auto [code_point, size] = rdf::utf8::decode(text).value_or(rdf::utf8::Character{0xFFFD, 1});
  if (code_point == '<') {
    out += "&lt;";
  } else if (code_point == '>') {
    out += "&gt;";
  } else if (code_point == '&') {
    out += "&amp;";
  } else if (code_point == '"') {
    out += "&quot;";
  } else if (code_point == '\r') {
    out += "&#13;";
  } else if (code_point == '\t' || code_point == '\n' ||
             (code_point >= ' ' && code_point != 0xFFFE && code_point != 0xFFFF)) {
    rdf::utf8::append(out, code_point);
  } else {
    throw RequestError(
        fmt::format("a result contains U+{:04X}, which XML cannot carry; ask for JSON or TSV",
                    static_cast<std::uint32_t>(code_point)));
  }
  return size;
}

// Appends escaped text between two pieces of markup.
void append_xml(std::string& out, std::string_view before, std::string_view text,
                std::string_view after) {
  const auto needs_care = [](auto byte) {
    return (byte < ' ') | (byte == '<') | (byte == '>') | (byte == '&') | (byte == '"') |
           (byte == 0xEF);
  };
  out += before;
  for (std::size_t clean = 0; (clean = rdf::find_byte(text, needs_care)) < text.size();) {
    out += text.substr(0, clean);
    text.remove_prefix(clean + append_xml_character(out, text.substr(clean)));
  }
  out += text;
  out += after;
}

void append_xml_literal(std::string& out, const rdf::TermView& literal) {
  out += "<literal";
  if (!literal.language.empty()) {
    append_xml(out, " xml:lang=\"", literal.language, "\"");
  } else if (!literal.datatype.empty()) {
    append_xml(out, " datatype=\"", literal.datatype, "\"");
  }
  if (literal.direction != Direction::none) {
    out += fmt::format(R"( xmlns:its="{}" its:version="2.0" its:dir="{}")", its_namespace,
                       rdf::name_of(literal.direction));
  }
  append_xml(out, ">", literal.value, "</literal>");
}

void append_xml_term(std::string& out, const rdf::TermView& term) {
  switch (term.kind) {
    case TermKind::iri:
      append_xml(out, "<uri>", term.value, "</uri>");
      break;
    case TermKind::blank_node:
      append_xml(out, "<bnode>", term.value, "</bnode>");
      break;
    case TermKind::literal:
      append_xml_literal(out, term);
      break;
    case TermKind::triple:
      out += "<triple><subject>";
      append_xml_term(out, rdf::view_of(term.triple->subject));
      out += "</subject><predicate>";
      append_xml_term(out, rdf::view_of(term.triple->predicate));
      out += "</predicate><object>";
      append_xml_term(out, rdf::view_of(term.triple->object));
      out += "</object></triple>";
      break;
  }
}

struct XmlRowSpeller {
  std::vector<std::string> start_tags;

  void operator()(std::string& out, RowView row) const {
    out += "<result>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] != nullptr) {
        out += start_tags[column];
        append_xml_term(out, *row[column]);
        out += "</binding>";
      }
    }
    out += "</result>\n";
  }
};

}  // namespace

std::unique_ptr<SolutionWriter> make_xml_writer(std::ostream& out, const Variables& variables) {
  XmlRowSpeller speller;
  std::string head = xml_prologue() + "<head>";
  for (const std::string& variable : variables) {
    append_xml(head, "<variable name=\"", variable, "\"/>");
    append_xml(speller.start_tags.emplace_back(), "<binding name=\"", variable, "\">");
  }
  head += "</head>\n<results>\n";
  return make_document_writer(out,
                              {std::move(head), std::move(speller), "", "</results>\n</sparql>\n"});
}

std::string xml_boolean(std::string_view answer) {
  return fmt::format("{}<head/>\n<boolean>{}</boolean>\n</sparql>\n", xml_prologue(), answer);
}

}  // namespace quadrille::results
