#include "parser/rdf/source/text_source.hpp"

#include <algorithm>
#include <array>

#include "parser/rdf/source/decoding_source.hpp"
#include "parser/rdf/source/decompressing_source.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/utf8.hpp"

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

using rdf::utf8::byte_order_mark;

// A `?` in the magic number stands for any byte but zero.
bool is_magic(std::string_view bytes, std::string_view magic) {
  return std::ranges::equal(magic, bytes, [](char wanted, char found) {
    return wanted == '?' ? found != '\0' : found == wanted;
  });
}

bool starts_with_magic(PeekableSource& source, std::string_view magic) {
  return is_magic(source.peek(magic.size()), magic);
}

const Compressor* compressor_of(PeekableSource& source) {
  for (const Compressor& compressor : compressors) {
    if (starts_with_magic(source, compressor.magic)) {
      return &compressor;
    }
  }
  return nullptr;
}

// Fewer than two known bytes could as well be text, so then the name must agree.
void refuse_cut_magic(PeekableSource& source, const std::string& name) {
  for (const Compressor& compressor : compressors) {
    const std::string_view bytes = source.peek(compressor.magic.size());
    const bool is_telling = bytes.size() >= 2 && !compressor.magic.starts_with('?');
    if (is_magic(bytes, compressor.magic.substr(0, bytes.size())) &&
        (is_telling || has_compressor_extension(name))) {
      throw RequestError(name + ": the compressed data ends early, so the file is truncated");
    }
  }
}

void refuse_tar(PeekableSource& source, const std::string& name) {
  constexpr std::size_t magic_offset = 257;
  for (const std::string_view magic : {"ustar\0"sv, "ustar  \0"sv}) {  // POSIX's and GNU's.
    const std::string_view header = source.peek(magic_offset + magic.size());
    if (header.size() > magic_offset && header.substr(magic_offset) == magic) {
      throw RequestError(name + " is a tar archive; unpack it first, and read the folder");
    }
  }
}

std::unique_ptr<PeekableSource> decompressed(std::unique_ptr<PeekableSource> source,
                                             const std::string& name) {
  const Compressor* compressor = compressor_of(*source);
  if (compressor == nullptr) {
    refuse_cut_magic(*source, name);
    return source;
  }
  const std::string method(compressor->name);
  if (compressor->make_decompressor == nullptr) {
    throw RequestError(
        name + " is compressed with " + method +
        ", which Quadrille does not read; decompress it first, or use gzip, bzip2 or zstd");
  }
  auto content = std::make_unique<PeekableSource>(decompress(
      std::move(source), compressor->make_decompressor(), name + ": the " + method + " data"));
  if (const Compressor* inner = compressor_of(*content)) {
    throw RequestError(name + " is compressed twice, with " + std::string(inner->name) +
                       " and then with " + method + "; decompress it first");
  }
  return content;
}

OpenedText decoded(std::unique_ptr<PeekableSource> source, const std::string& name) {
  for (const Encoding& encoding : wide_encodings) {
    if (starts_with_magic(*source, encoding.magic)) {
      return {std::make_unique<PeekableSource>(
                  decode_to_utf8(std::move(source), std::string(encoding.name), name)),
              true};
    }
  }
  return {std::move(source)};
}

}  // namespace

OpenedText open_text(std::unique_ptr<ByteSource> stored, const std::string& name) {
  auto content = decompressed(std::make_unique<PeekableSource>(std::move(stored)), name);
  refuse_tar(*content, name);
  OpenedText text = decoded(std::move(content), name);
  while (starts_with_magic(*text.bytes, byte_order_mark)) {
    text.bytes->skip(byte_order_mark.size());
    text.is_encoding_known = true;
  }
  return text;
}

bool has_compressor_extension(const std::filesystem::path& file) {
  constexpr std::array<std::string_view, 7> extensions{".gz",  ".gzip", ".bz2", ".bzip2",
                                                       ".zst", ".zstd", ".xz"};
  return std::ranges::count(extensions, rdf::to_lower(file.extension().string())) > 0;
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
