#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "parser/rdf/source/byte_source.hpp"

namespace quadrille::syntax {

/// Compressed data that makes no sense, in its library's words.
class DamageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One compressor's library.
class Decompressor {
 public:
  Decompressor() = default;
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;
  virtual ~Decompressor() = default;

  /// Takes bytes off the front of the input, which may be empty, and fills the front of the output,
  /// which it shortens likewise. Returns true at the end of a member, and is then ready for the
  /// next. Both are shorter than 4 GiB. Throws DamageError.
  virtual bool decompress(std::span<char>& input, std::span<char>& output) = 0;
};

std::unique_ptr<Decompressor> make_gzip_decompressor();
std::unique_ptr<Decompressor> make_bzip2_decompressor();
std::unique_ptr<Decompressor> make_zstd_decompressor();

/// Decompresses one or more members, streams or frames. Reading throws a RequestError that starts
/// with `description` if the data is damaged or ends early.
std::unique_ptr<ByteSource> decompress(std::unique_ptr<ByteSource> compressed,
                                       std::unique_ptr<Decompressor> decompressor,
                                       std::string description);

}  // namespace quadrille::syntax
