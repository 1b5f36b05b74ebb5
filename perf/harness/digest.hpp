#pragma once

#include <cstdint>
#include <vector>

#include "perf/harness/target.hpp"
#include "quadrille/results.hpp"

namespace quadrille::perf {

/// An answer as a table. A graph is a row for each distinct triple, and an ASK one row if it is
/// true. Throws SyntaxError or RequestError for an answer that cannot be read.
SolutionTable table_of(Answer answer);

/// The numbers of one column, each weighted by a hash of the text in its row.
struct ColumnSum {
  double sum = 0;
  /// How far rounding may have moved the sum. For integers that is next to nothing.
  double tolerance = 0;
};

/// Enough of an answer to tell whether two systems agree. It ignores the order of rows and columns,
/// the labels of blank nodes, datatypes, and how numbers are spelled and rounded. A hash cannot
/// forgive rounding, which is why numbers are summed.
struct Digest {
  std::uint64_t rows = 0;
  std::uint64_t text = 0;          ///< A hash of all that is not a number.
  std::vector<ColumnSum> numbers;  ///< In the order of the names of the columns that have any.

  [[nodiscard]] bool agrees_with(const Digest& other) const;
};

Digest digest_of(const SolutionTable& table);

}  // namespace quadrille::perf
