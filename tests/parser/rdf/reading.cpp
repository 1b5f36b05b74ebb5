#include "tests/parser/rdf/reading.hpp"

#include <sstream>

#include "parser/rdf/writing.hpp"
#include "parser/streams/owned_quad.hpp"
#include "tests/support/isomorphism.hpp"

namespace quadrille::testing {

void CollectingSink::quad(const rdf::QuadView& view) {
  quads.push_back(syntax::to_quad(view));
}

CollectingSink collect_chunks(const Input& input, const ReadOptions& options,
                              std::size_t chunk_bytes) {
  syntax::DocumentReader reader(input, options, chunk_bytes);
  CollectingSink sink;
  while (const auto chunk = reader.next_chunk()) {
    chunk->parse(sink);
  }
  return sink;
}

std::vector<Quad> read_in_chunks(const Input& input, const ReadOptions& options,
                                 std::size_t chunk_bytes) {
  return collect_chunks(input, options, chunk_bytes).quads;
}

std::string write_quads(const std::vector<Quad>& quads, RdfFormat format,
                        const WriteOptions& options) {
  std::ostringstream out;
  const auto writer = syntax::make_quad_writer(out, format, options);
  for (const Quad& quad : quads) {
    syntax::write_quad(*writer, quad);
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
