#pragma once

#include <cstdint>

#include "datasets/generator.hpp"
#include "datasets/random.hpp"

namespace quadrille::datasets {

inline constexpr Range university_triples = {1'000, 10'000'000'000};

struct UniversityOptions {
  /// Within `university_triples`. It is not exceeded, and is met to within a dozen.
  std::int64_t triples = university_triples.low;
  std::uint64_t seed = 1;
  Syntax syntax = Syntax::ntriples;
};

/// Writes an ontology and universities that are consistent with it, leaving out what can be
/// inferred, and returns the number of triples. It makes the same promises as generate().
/// Throws std::invalid_argument for a number of triples out of range.
std::uint64_t generate_university(const UniversityOptions& options, const TextSink& sink);

}  // namespace quadrille::datasets
