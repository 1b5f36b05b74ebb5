#pragma once

#include <string>

#include "storage/pages/packed_column.hpp"
#include "storage/pages/splice.hpp"

// Writes what PackedColumn reads.
namespace quadrille::storage {

/// Appends the encoding of `values`, which is not empty.
void pack_column(IdSpan values, std::string& out);

/// Appends the encoding of one column of a splice. If its new values can have codes of the source's
/// width, the other codes are copied as they are.
void splice_column(const PackedColumn& source, const Splice& splice, std::size_t column,
                   std::string& out);

}  // namespace quadrille::storage
