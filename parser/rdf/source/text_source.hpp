#pragma once

#include <memory>
#include <string>

#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

/// The text that stored bytes hold: decompressed, in UTF-8 and without a byte-order mark. The first
/// bytes decide, never the name. Throws RequestError for a compressor that is not read.
std::unique_ptr<PeekableSource> open_text(std::unique_ptr<ByteSource> stored,
                                          const std::string& name);

}  // namespace quadrille::syntax
