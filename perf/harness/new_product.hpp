#pragma once

#include <string>

#include "perf/harness/drawing.hpp"

namespace quadrille::perf {

/// A product with twenty offers and ten reviews, as some 330 lines of N-Triples. It is of a type,
/// and from producers, vendors and reviewers, that the data has.
std::string new_product_triples(Drawing& drawing);

}  // namespace quadrille::perf
