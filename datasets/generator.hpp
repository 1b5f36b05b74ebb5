#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace quadrille::datasets {

enum class Syntax : std::uint8_t {
  ntriples,
  turtle,
  trig,  ///< Each publisher's data is in a graph that has the publisher's IRI for its name.
};

inline constexpr std::int64_t most_products = 100'000'000;

struct GeneratorOptions {
  /// From 1 to `most_products`. At scale each brings about 355 triples.
  std::int64_t products = 1;
  std::uint64_t seed = 1;
  Syntax syntax = Syntax::ntriples;
};

/// Receives a document piece by piece, and may throw to end it.
using TextSink = std::function<void(std::string_view)>;

/// Writes a shop in the shape of the Berlin SPARQL Benchmark's, with types forward-chained, and
/// returns the number of triples. Memory does not grow with the scale. The same options give the
/// same bytes on every platform, and the syntax does not change the triples.
/// Throws std::invalid_argument for a number of products out of range.
std::uint64_t generate(const GeneratorOptions& options, const TextSink& sink);

}  // namespace quadrille::datasets
