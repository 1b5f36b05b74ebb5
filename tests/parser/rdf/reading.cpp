#include "tests/parser/rdf/reading.hpp"

#include <sstream>

#include "parser/rdf/quad_writer.hpp"
#include "tests/support/isomorphism.hpp"

namespace quadrille::testing {

void CollectingSink::quad(const rdf::QuadView& view) {
  quads.push_back(
      {rdf::to_term(view.subject), rdf::to_term(view.predicate), rdf::to_term(view.object),
       view.graph != nullptr ? std::optional(rdf::to_term(*view.graph)) : std::nullopt});
}

std::vector<Quad> read_in_chunks(const Input& input, const ReadOptions& options,
                                 std::size_t chunk_bytes) {
  syntax::DocumentReader reader(input, options, chunk_bytes);
  CollectingSink sink;
  while (const auto chunk = reader.next_chunk()) {
    chunk->parse(sink);
  }
  return sink.quads;
}

std::string write_quads(const std::vector<Quad>& quads, RdfFormat format,
                        const Prefixes& prefixes) {
  std::ostringstream out;
  const auto writer = syntax::make_quad_writer(out, format, prefixes);
  for (const Quad& quad : quads) {
    const rdf::TermView graph = quad.graph ? rdf::view_of(*quad.graph) : rdf::TermView();
    writer->write({rdf::view_of(quad.subject), rdf::view_of(quad.predicate),
                   rdf::view_of(quad.object), quad.graph ? &graph : nullptr});
  }
  writer->finish();
  return out.str();
}

::testing::AssertionResult same_dataset(const std::vector<Quad>& actual,
                                        const std::vector<Quad>& expected) {
  if (are_isomorphic(actual, expected)) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << "\nfound\n"
                                       << describe(actual) << "expected\n"
                                       << describe(expected);
}

}  // namespace quadrille::testing
