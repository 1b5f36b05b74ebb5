#pragma once

#include <memory>
#include <string>

#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

/// Converts text to UTF-8 from an encoding that ICU knows, such as "UTF-16LE". What does not decode
/// becomes a byte that is invalid in UTF-8, so that the reader names its line and column. Reading
/// throws a RequestError that starts with `name` if the text ends inside a character.
std::unique_ptr<ByteSource> decode_to_utf8(std::unique_ptr<ByteSource> encoded,
                                           const std::string& encoding, const std::string& name);

}  // namespace quadrille::syntax
