#pragma once

#include "parser/rdf/cursor.hpp"

namespace quadrille::syntax {

/// Moves from the start of a directive, a statement or a graph that cannot be read to its likely
/// end, which is at least a byte further. Stops at the end of the text if more of it could tell
/// otherwise. Inside a graph's block, the closing brace is left to be read.
void skip_unreadable_item(Cursor& cursor, bool inside_block, bool is_last);

}  // namespace quadrille::syntax
