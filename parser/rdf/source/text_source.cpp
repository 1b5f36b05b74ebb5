#include "parser/rdf/source/text_source.hpp"

#include <array>

#include "parser/rdf/source/decoding_source.hpp"
#include "parser/rdf/source/decompressing_source.hpp"
#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

using namespace std::string_view_literals;

struct Compressor {
  std::string_view name;
  std::string_view magic;
  /// Null for one that is only recognised.
  std::unique_ptr<Decompressor> (*make_decompressor)() = nullptr;
};

constexpr std::array compressors{
    Compressor{"gzip", "\x1F\x8B", &make_gzip_decompressor},
    Compressor{"Zstandard", "\x28\xB5\x2F\xFD", &make_zstd_decompressor},
    Compressor{"Zstandard", "?\x2A\x4D\x18", &make_zstd_decompressor},  // A skippable frame.
    Compressor{"bzip2", "BZh?1AY&SY", &make_bzip2_decompressor},
    Compressor{"bzip2", "BZh?\x17rE8P", &make_bzip2_decompressor},  // An empty stream.
    Compressor{"xz", "\xFD\x37zXZ"},
    Compressor{"ZIP", "PK\x03\x04"},
};

struct Encoding {
  std::string_view name;
  std::string_view magic;
};

// Without a byte-order mark, the zeros around the first character tell (as in RFC 4627, 3).
constexpr std::array wide_encodings{
    Encoding{"UTF-32LE", "\xFF\xFE\0\0"sv}, Encoding{"UTF-32BE", "\0\0\xFE\xFF"sv},
    Encoding{"UTF-16LE", "\xFF\xFE"},       Encoding{"UTF-16BE", "\xFE\xFF"},
    Encoding{"UTF-32LE", "?\0\0\0"sv},      Encoding{"UTF-32BE", "\0\0\0?"sv},
    Encoding{"UTF-16LE", "?\0"sv},          Encoding{"UTF-16BE", "\0?"sv},
};

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// A `?` in the magic number stands for any byte but zero.
bool starts_with_magic(PeekableSource& source, std::string_view magic) {
  const std::string_view start = source.peek(magic.size());
  return std::equal(
      magic.begin(), magic.end(), start.begin(), start.end(),
      [](char wanted, char found) { return wanted == '?' ? found != '\0' : found == wanted; });
}

std::unique_ptr<PeekableSource> decompressed(std::unique_ptr<PeekableSource> source,
                                             const std::string& name) {
  for (const Compressor& compressor : compressors) {
    if (!starts_with_magic(*source, compressor.magic)) {
      continue;
    }
    if (compressor.make_decompressor == nullptr) {
      throw RequestError(
          name + " is compressed with " + std::string(compressor.name) +
          ", which Quadrille does not read; decompress it first, or use gzip, bzip2 or zstd");
    }
    return std::make_unique<PeekableSource>(
        decompress(std::move(source), compressor.make_decompressor(),
                   name + ": the " + std::string(compressor.name) + " data"));
  }
  return source;
}

OpenedText decoded(std::unique_ptr<PeekableSource> source) {
  for (const Encoding& encoding : wide_encodings) {
    if (starts_with_magic(*source, encoding.magic)) {
      return {std::make_unique<PeekableSource>(
                  decode_to_utf8(std::move(source), std::string(encoding.name))),
              true};
    }
  }
  return {std::move(source)};
}

}  // namespace

OpenedText open_text(std::unique_ptr<ByteSource> stored, const std::string& name) {
  OpenedText text =
      decoded(decompressed(std::make_unique<PeekableSource>(std::move(stored)), name));
  while (starts_with_magic(*text.bytes, byte_order_mark)) {
    text.bytes->skip(byte_order_mark.size());
    text.is_encoding_known = true;
  }
  return text;
}

void drop_spent_xml_encoding(OpenedText& text) {
  constexpr std::size_t max_declaration_bytes = 256;
  const std::string_view start = text.bytes->peek(max_declaration_bytes);
  if (!text.is_encoding_known || !start.starts_with("<?xml")) {
    return;
  }
  const std::string_view declaration = start.substr(0, start.find('>'));
  const std::size_t name = declaration.find("encoding");
  const std::size_t opening = declaration.find_first_of("\"'", name);
  if (opening == std::string_view::npos) {
    return;
  }
  if (const std::size_t closing = declaration.find(declaration[opening], opening + 1);
      closing != std::string_view::npos) {
    text.bytes->blank(name, closing + 1 - name);
  }
}

}  // namespace quadrille::syntax
