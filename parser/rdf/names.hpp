#pragma once

#include <string_view>

#include "parser/text/cursor.hpp"

// The terminals of N-Triples and Turtle that are names. None ends with a dot.
namespace quadrille::syntax {

/// BLANK_NODE_LABEL, without its `_:`. Throws TextError.
std::string_view read_blank_node_label(Cursor& cursor);

/// PN_PREFIX, which a keyword matches too. Empty if there is none at the cursor.
std::string_view read_prefix_name(Cursor& cursor);

/// PN_LOCAL, with its escapes as they are written. Empty if there is none at the cursor.
std::string_view read_local_name(Cursor& cursor);

/// Whether the byte can be part of a name, a number or an escape.
bool can_continue_name(char byte);

}  // namespace quadrille::syntax
