#include "parser/rdf/source/text_source.hpp"

#include <array>

#include "parser/rdf/source/decoding_source.hpp"
#include "parser/rdf/source/gzip_source.hpp"
#include "quadrille/error.hpp"

namespace quadrille::syntax {
namespace {

using namespace std::string_view_literals;

struct Compressor {
  std::string_view name;
  std::string_view magic;
  /// Null for one that is only recognised.
  std::unique_ptr<ByteSource> (*decompress)(std::unique_ptr<ByteSource>, std::string) = nullptr;
};

constexpr std::array compressors{
    Compressor{"gzip", "\x1F\x8B", &decompress_gzip},
    Compressor{"Zstandard", "\x28\xB5\x2F\xFD"},
    Compressor{"bzip2", "BZh?1AY&SY"},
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
    if (compressor.decompress == nullptr) {
      throw RequestError(name + " is compressed with " + std::string(compressor.name) +
                         ", which Quadrille does not read; decompress it first, or use gzip");
    }
    return std::make_unique<PeekableSource>(compressor.decompress(std::move(source), name));
  }
  return source;
}

std::unique_ptr<PeekableSource> decoded(std::unique_ptr<PeekableSource> source) {
  for (const Encoding& encoding : wide_encodings) {
    if (starts_with_magic(*source, encoding.magic)) {
      return std::make_unique<PeekableSource>(
          decode_to_utf8(std::move(source), std::string(encoding.name)));
    }
  }
  return source;
}

}  // namespace

std::unique_ptr<PeekableSource> open_text(std::unique_ptr<ByteSource> stored,
                                          const std::string& name) {
  auto text = decoded(decompressed(std::make_unique<PeekableSource>(std::move(stored)), name));
  while (starts_with_magic(*text, byte_order_mark)) {
    text->skip(byte_order_mark.size());
  }
  return text;
}

}  // namespace quadrille::syntax
