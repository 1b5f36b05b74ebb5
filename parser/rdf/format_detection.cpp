#include "parser/rdf/format_detection.hpp"

#include "parser/rdf/cursor.hpp"
#include "parser/rdf/lines/line_scanner.hpp"
#include "parser/rdf/text_error.hpp"
#include "parser/rdf/text_position.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::size_t first_sample_bytes = std::size_t{64} << 10;
constexpr std::size_t largest_sample_bytes = std::size_t{16} << 20;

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
  return is_white_space(cursor.peek()) && (is_declaration || take_after_space(cursor, "xml"));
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
  return cursor.take("\"") && take_after_space(cursor, ":") &&
         (take_after_space(cursor, "\"") || cursor.take("{") || cursor.take("["));
}

void refuse_other_formats(const std::string& name, std::string_view sample) {
  const auto refuse = [&](const std::string& format) {
    throw RequestError(name + " looks like " + format +
                       ", which Quadrille does not read; use N-Triples, N-Quads, Turtle or TriG");
  };
  if (looks_like_html(sample)) {
    refuse("an HTML page");
  }
  if (looks_like_xml(Cursor(sample))) {
    refuse("RDF/XML");
  }
  if (looks_like_json(Cursor(sample))) {
    refuse("JSON-LD");
  }
}

struct SampleSink final : QuadSink {
  void quad(const rdf::QuadView& quad) override {
    has_statement = true;
    has_graph_name = has_graph_name || quad.graph != nullptr;
  }

  bool has_statement = false;
  bool has_graph_name = false;
};

// N-Quads covers N-Triples and TriG covers Turtle, so there are only two answers.
RdfFormat format_of_content(PeekableSource& text) {
  for (std::size_t size = first_sample_bytes; size <= largest_sample_bytes; size *= 2) {
    const std::string_view sample = text.peek(size);
    const bool is_whole = sample.size() < size;
    SampleSink found;
    try {
      scan_lines(is_whole ? sample : sample.substr(0, start_of_last_line(sample)),
                 RdfFormat::nquads, BlankNodeScope(), found);
    } catch (const TextError&) {
      return found.has_graph_name ? RdfFormat::nquads : RdfFormat::trig;
    }
    if (found.has_statement || is_whole) {
      return RdfFormat::nquads;
    }
  }
  return RdfFormat::trig;
}

}  // namespace

RdfFormat detect_format(const Input& input, std::optional<RdfFormat> requested,
                        PeekableSource& text) {
  refuse_other_formats(input.name, text.peek(first_sample_bytes));
  if (requested) {
    return *requested;
  }
  const auto* path = std::get_if<std::filesystem::path>(&input.source);
  const auto named =
      rdf_format_of_file(path != nullptr ? *path : std::filesystem::path(input.name));
  return named ? *named : format_of_content(text);
}

}  // namespace quadrille::syntax
