#include "parser/rdf/format_detection.hpp"

#include "parser/rdf/format_families.hpp"
#include "parser/rdf/lines/line_scanner.hpp"
#include "parser/rdf/source/text_source.hpp"
#include "parser/text/cursor.hpp"
#include "parser/text/text_error.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::size_t sample_bytes = std::size_t{64} << 10;

bool is_white_space(char character) {
  return character == ' ' || character == '\t' || character == '\n' || character == '\r';
}

bool take_after_space(Cursor& cursor, std::string_view expected) {
  cursor.skip_while(is_white_space);
  return cursor.take(expected);
}

bool looks_like_html(std::string_view sample) {
  const std::string start = rdf::to_lower(sample.substr(0, 256));
  Cursor cursor(start);
  return take_after_space(cursor, "<!doctype html") || cursor.take("<html ") ||
         (cursor.take("<html>") && (take_after_space(cursor, "<head") || cursor.take("<body")));
}

// What starts XML has a space inside the angle brackets, which no IRI has.
bool looks_like_xml(Cursor cursor) {
  if (!take_after_space(cursor, "<")) {
    return false;
  }
  const bool is_declaration = cursor.take("?xml") || cursor.take("!--") || cursor.take("!DOCTYPE");
  cursor.skip_while([](char byte) { return byte != '>' && !is_white_space(byte); });
  const std::string_view attributes = cursor.rest().substr(0, cursor.rest().find('>'));
  return is_white_space(cursor.peek()) &&
         (is_declaration || attributes.find("xmlns") != std::string_view::npos);
}

// Neither `[ {` nor `{ "key":` with a JSON value can start Turtle or TriG.
bool looks_like_json(Cursor cursor) {
  if (take_after_space(cursor, "[")) {
    return take_after_space(cursor, "{");
  }
  if (!cursor.take("{") || !take_after_space(cursor, "\"")) {
    return false;
  }
  cursor.skip_while([](char byte) { return byte != '"'; });
  if (!cursor.take("\"") || !take_after_space(cursor, ":")) {
    return false;
  }
  cursor.skip_while(is_white_space);
  return std::string_view("\"{[-0123456789").find(cursor.peek()) != std::string_view::npos ||
         cursor.take("true") || cursor.take("false") || cursor.take("null");
}

std::optional<RdfFormat> markup_format(std::string_view sample) {
  if (looks_like_xml(Cursor(sample))) {
    return RdfFormat::rdfxml;
  }
  return looks_like_json(Cursor(sample)) ? std::optional(RdfFormat::jsonld) : std::nullopt;
}

// Broken XML or JSON should get its own reader's message, so this asks for more than that the
// text is neither.
bool looks_like_turtle(std::string_view sample) {
  Cursor cursor(sample);
  cursor.skip_while(is_white_space);
  if (cursor.take("<")) {
    const std::string_view name =
        cursor.rest().substr(0, rdf::find_forbidden_in_iri(cursor.rest()));
    cursor.advance(name.size());
    const bool is_tag = name.starts_with('!') || name == "rdf:RDF";
    return name.empty() || (cursor.take(">") && !is_tag);
  }
  if (cursor.take("{") || cursor.take("[")) {
    cursor.skip_while(is_white_space);
    return cursor.peek() == '<' || cursor.peek() == '_';
  }
  return !cursor.at_end();
}

struct SampleSink final : QuadSink {
  void quad(const rdf::QuadView& quad) override {
    ++statements;
    has_graph_name = has_graph_name || quad.graph != nullptr;
  }

  std::size_t statements = 0;
  bool has_graph_name = false;
};

// N-Quads covers N-Triples and TriG covers Turtle, so there are only two answers. Each line is
// tried alone, so that a broken one does not make Turtle of a dump.
DetectedFormat format_of_lines(std::string_view sample) {
  const DocumentContext document{.strictness = Strictness::lenient};
  SampleSink found;
  std::size_t other_lines = 0;
  for (Cursor cursor(sample); !cursor.at_end() && other_lines <= found.statements + 8;
       cursor.skip_while(is_white_space)) {
    const std::size_t start = cursor.offset();
    cursor.skip_to_line_end();
    try {
      scan_lines(cursor.since(start), 0, document, found);
    } catch (const TextError&) {
      // The sample may end inside its last line.
      other_lines += cursor.at_end() && sample.size() == sample_bytes ? 0 : 1;
    }
  }
  if (other_lines > found.statements && !found.has_graph_name) {
    return {RdfFormat::trig};
  }
  return {RdfFormat::nquads, /*is_provisional=*/!found.has_graph_name || other_lines > 0};
}

std::optional<RdfFormat> format_of_name(const Input& input) {
  const auto* path = std::get_if<std::filesystem::path>(&input.source);
  return rdf_format_of_file(path != nullptr ? *path : std::filesystem::path(input.name));
}

}  // namespace

DetectedFormat detect_format(const Input& input, std::optional<RdfFormat> requested,
                             PeekableSource& text) {
  const std::string_view sample = text.peek(sample_bytes);
  if (looks_like_html(sample)) {
    throw RequestError(input.name + " looks like an HTML page, not like RDF");
  }
  const std::optional<RdfFormat> markup = markup_format(sample);
  if (requested && markup && markup != requested) {
    throw RequestError(input.name + " looks like " +
                       (markup == RdfFormat::rdfxml ? "RDF/XML" : "JSON-LD") + ", not like " +
                       std::string(media_type(*requested)));
  }
  if (requested || markup) {
    return {requested ? *requested : *markup};
  }
  const std::optional<RdfFormat> named = format_of_name(input);
  if (named && (is_turtle_family(*named) || !looks_like_turtle(sample))) {
    return {*named};
  }
  return format_of_lines(sample);
}

}  // namespace quadrille::syntax
