#pragma once

// What the command line and the server both say about a store.

#include <iosfwd>
#include <string>

#include "quadrille/info.hpp"

namespace quadrille::notation {

/// A kind of term, or a datatype: its IRI, or else its local name.
std::string type_name(const TermType& type, bool is_short);

void write_layout_json(std::ostream& out, const LayoutInfo& layout);
/// Without the braces, so that more can follow.
std::string info_json_members(const StoreInfo& info);

}  // namespace quadrille::notation
