#pragma once

#include <string>
#include <string_view>

#include "dictionary/term_id.hpp"

namespace quadrille::dictionary {

/// The inline id of an xsd:date or an xsd:dateTime, as `kind` says, or no_id.
Id temporal_id(IdKind kind, std::string_view text);

void append_temporal(std::string& text, Id id);

}  // namespace quadrille::dictionary
