#include "tests/parser/jsonld/reading.hpp"

#include <gtest/gtest.h>

#include "rdf/well_formed.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::jsonld {

std::vector<Quad> Reading::read(std::string_view text) {
  quads.clear();
  syntax::ProducerInput input{.name = "data.jsonld", .base = base, .blank_node_scope = "scope"};
  input.read = [&](std::span<char> buffer) {
    const std::size_t size = text.copy(buffer.data(), std::min(buffer.size(), piece_bytes));
    text.remove_prefix(size);
    return size;
  };
  input.strictness = is_lenient ? syntax::Strictness::lenient : syntax::Strictness::strict;
  input.on_skipped = [&](const SyntaxError& error) { skipped.emplace_back(error.what()); };
  const auto reader = make_reader(std::move(input), sources, options);
  while (reader->produce(*this)) {
  }
  prefixes = reader->prefixes();
  return quads;
}

std::string Reading::failure(std::string_view text) {
  try {
    read(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

void Reading::quad(const rdf::QuadView& quad) {
  quads.push_back(
      {rdf::to_term(quad.subject), rdf::to_term(quad.predicate), rdf::to_term(quad.object),
       quad.graph != nullptr ? std::optional(rdf::to_term(*quad.graph)) : std::nullopt});
  EXPECT_EQ(rdf::why_malformed(quads.back()), std::nullopt);
}

std::vector<Quad> quads_of_trig(const std::string& text) {
  const std::string prefixes =
      "PREFIX : <http://e/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "
      "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ";
  return testing::read_quads(Input::text(prefixes + text), {.format = RdfFormat::trig});
}

void expect_same_dataset(const std::vector<Quad>& actual, const std::vector<Quad>& expected) {
  EXPECT_TRUE(testing::are_isomorphic(actual, expected))
      << testing::describe(actual) << "instead of\n"
      << testing::describe(expected);
}

}  // namespace quadrille::jsonld
