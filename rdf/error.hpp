#pragma once

#include <string>
#include <string_view>

namespace quadrille::rdf {

/// For a message that may quote the input: the text with U+FFFD for each control character and
/// invalid byte, so that it cannot steer a terminal. SyntaxError does this by itself.
std::string printable_message(std::string_view text);

}  // namespace quadrille::rdf
