#pragma once

#include <cstdint>

#include "parser/text/cursor.hpp"

namespace quadrille::syntax {

/// Where an item of Turtle or TriG stands.
enum class ItemLevel : std::uint8_t { turtle, outside_block, inside_block };

/// Whether a graph's block starts at the cursor, with or without a name, and more text follows.
bool at_block_start(Cursor cursor);

/// Moves from the start of a directive, a statement or a graph that cannot be read to its likely
/// end, which is at least a byte further. Stops at the end of the text if more of it could tell
/// otherwise. The closing brace of the block that it is in, and the next graph, are left to be
/// read.
void skip_unreadable_item(Cursor& cursor, ItemLevel level, bool is_last);

}  // namespace quadrille::syntax
