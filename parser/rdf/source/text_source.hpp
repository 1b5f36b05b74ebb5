#pragma once

#include <filesystem>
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
/// byte-order mark. The first bytes decide, and the name only whether too few of them are a
/// truncated archive. Throws RequestError for that, and for a kind of archive that is not read.
OpenedText open_text(std::unique_ptr<ByteSource> stored, const std::string& name);

/// Whether the name ends as that of a compressed file does, in any case.
bool has_compressor_extension(const std::filesystem::path& file);

/// Blanks out the encoding that an XML declaration names, where the text no longer is in it.
void drop_spent_xml_encoding(OpenedText& text);

}  // namespace quadrille::syntax
