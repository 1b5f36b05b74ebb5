#include "tests/parser/rdfxml/documents.hpp"

#include <sstream>

#include "tests/support/isomorphism.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {

void StatementList::quad(const rdf::QuadView& view) {
  quads.push_back(
      {rdf::to_term(view.subject), rdf::to_term(view.predicate), rdf::to_term(view.object)});
}

syntax::ProducerInput input_of(std::string document, std::size_t read_bytes) {
  auto read = [text = std::move(document), read_bytes,
               offset = std::size_t{0}](std::span<char> buffer) mutable {
    const std::size_t count = text.copy(buffer.data(), std::min(buffer.size(), read_bytes), offset);
    offset += count;
    return count;
  };
  return {
      .read = std::move(read), .name = "doc.rdf", .base = "http://e/doc", .blank_node_scope = "b"};
}

std::vector<Quad> read_rdfxml(syntax::ProducerInput input) {
  StatementList statements;
  const auto reader = syntax::make_rdfxml_reader(std::move(input));
  while (reader->produce(statements)) {
  }
  return std::move(statements.quads);
}

std::vector<Quad> read_rdfxml(std::string document) {
  return read_rdfxml(input_of(std::move(document)));
}

std::string write_rdfxml(const std::vector<Quad>& quads, bool abbreviated,
                         const Prefixes& prefixes) {
  std::ostringstream out;
  const auto writer = syntax::make_rdfxml_writer(out, prefixes, abbreviated);
  for (const Quad& quad : quads) {
    writer->write(
        {rdf::view_of(quad.subject), rdf::view_of(quad.predicate), rdf::view_of(quad.object)});
  }
  writer->finish();
  return out.str();
}

std::string in_rdf(std::string_view body) {
  return "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='http://e/' "
         "xmlns:its='http://www.w3.org/2005/11/its' rdf:version='1.2'>\n" +
         std::string(body) + "\n</rdf:RDF>";
}

std::string in_description(std::string_view properties) {
  std::string document = in_rdf(std::string(properties) + "\n</rdf:Description>");
  return document.insert(document.find('\n'), "<rdf:Description rdf:about='http://e/s'>");
}

std::vector<Quad> turtle(std::string_view text) {
  const std::string prefixes =
      "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX e: <http://e/>\n";
  return read_quads(Input::text(prefixes + std::string(text)), {RdfFormat::turtle});
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string repetitions;
  for (std::size_t index = 0; index < count; ++index) {
    repetitions += text;
  }
  return repetitions;
}

::testing::AssertionResult same_graph(const std::vector<Quad>& actual,
                                      const std::vector<Quad>& expected) {
  if (are_isomorphic(actual, expected)) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << "got\n"
                                       << describe(actual) << "and not\n"
                                       << describe(expected);
}

}  // namespace quadrille::testing
