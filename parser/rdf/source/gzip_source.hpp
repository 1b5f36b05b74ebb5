#pragma once

#include <memory>
#include <string>

#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

/// Decompresses gzip (RFC 1952) of one or more members. Reading throws a RequestError that starts
/// with `name` if the data is damaged or ends early.
std::unique_ptr<ByteSource> decompress_gzip(std::unique_ptr<ByteSource> compressed,
                                            std::string name);

}  // namespace quadrille::syntax
