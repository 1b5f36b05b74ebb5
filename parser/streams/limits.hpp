#pragma once

#include <cstddef>

namespace quadrille::syntax {

/// The longest line of N-Triples or N-Quads, and the longest statement of Turtle or TriG.
inline constexpr std::size_t max_statement_bytes = std::size_t{256} << 20;

/// How many of its input's prefixes a reader or a store remembers, and how long each may be with
/// its namespace. They are part of every commit.
inline constexpr std::size_t max_noted_prefixes = 256;
inline constexpr std::size_t max_noted_prefix_bytes = 256;

/// How much memory a writer may fill with statements that it must see together.
inline constexpr std::size_t max_held_bytes = std::size_t{64} << 20;

}  // namespace quadrille::syntax
