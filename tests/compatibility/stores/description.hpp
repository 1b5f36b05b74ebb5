#pragma once

#include <string>
#include <vector>

#include <quadrille/quadrille.hpp>

// What a store holds, as sorted lines that can be compared with a file's.
namespace quadrille::testing {

using Lines = std::vector<std::string>;

/// As N-Quads.
Lines statement_lines(Quads quads);
/// The statements that rules derive and that are not asserted.
Lines inference_lines(const Snapshot& snapshot);
/// The named graphs and the prefixes.
Lines name_lines(const Snapshot& snapshot);
/// The definitions of the tables, and how they are filled.
Lines table_lines(const Snapshot& snapshot);

}  // namespace quadrille::testing
