#pragma once

#include "quadrille/infer.hpp"

namespace quadrille::infer {

/// The instances of the `inconsistent` rules that a store has.
std::vector<Inconsistency> find_inconsistencies(const Snapshot& data,
                                                const ValidateOptions& options);

}  // namespace quadrille::infer
