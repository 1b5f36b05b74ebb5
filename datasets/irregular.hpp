#pragma once

#include <cstdint>

#include "datasets/generator.hpp"
#include "datasets/random.hpp"

namespace quadrille::datasets {

inline constexpr Range irregular_triples = {10'000, 10'000'000'000};

struct IrregularOptions {
  /// Within `irregular_triples`. It is met to within a few percent.
  std::int64_t triples = irregular_triples.low;
  std::uint64_t seed = 1;
  Syntax syntax = Syntax::ntriples;
};

/// Writes a skewed graph in the manner of an encyclopedia's, about people, works, places,
/// organisations and taxa, and returns the number of triples. It makes the same promises as
/// generate(). Throws std::invalid_argument for a number of triples out of range.
std::uint64_t generate_irregular(const IrregularOptions& options, const TextSink& sink);

}  // namespace quadrille::datasets
