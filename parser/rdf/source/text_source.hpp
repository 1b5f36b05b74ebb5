#pragma once

#include <memory>
#include <string>

#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

struct OpenedText {
  std::unique_ptr<PeekableSource> bytes;
  /// Whether a byte-order mark or zero bytes told the encoding, so that the text is now UTF-8.
  bool is_encoding_known = false;
};

/// The text that stored bytes hold: decompressed, decoded from UTF-16 or UTF-32, and without a
/// byte-order mark. The first bytes decide, never the name. Throws RequestError for a compressor
/// that is not read.
OpenedText open_text(std::unique_ptr<ByteSource> stored, const std::string& name);

/// Blanks out the encoding that an XML declaration names, where the text no longer is in it.
void drop_spent_xml_encoding(OpenedText& text);

}  // namespace quadrille::syntax
