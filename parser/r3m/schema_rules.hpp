#pragma once

#include "quadrille/schema.hpp"

namespace quadrille::r3m {

inline constexpr std::size_t max_declared_tables = 4096;
inline constexpr std::size_t max_declared_columns = 256;

/// Throws RequestError, naming the table and the column, unless a store can have the layout.
void require_valid(const Schema& schema);

}  // namespace quadrille::r3m
