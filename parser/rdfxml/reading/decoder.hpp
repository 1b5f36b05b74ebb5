#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

struct UConverter;

namespace quadrille::syntax::rdfxml {

/// Turns an XML document's bytes into UTF-8 without a byte-order mark. The first bytes decide the
/// encoding, and failing that the XML declaration (XML 1.0, appendix F).
class Decoder {
 public:
  using Read = std::function<std::size_t(std::span<char>)>;

  explicit Decoder(Read read) : read_(std::move(read)) {}

  /// The text of the next `byte_count` bytes, valid until the next call. What does not decode
  /// becomes a byte that is invalid in UTF-8, so that the parser names its place. Throws
  /// DocumentFault for an unknown encoding.
  std::string_view next(std::size_t byte_count);

  /// Whether `next` has returned the last of the text.
  [[nodiscard]] bool at_end() const { return at_end_; }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }

 private:
  struct CloseConverter {
    void operator()(UConverter* converter) const;
  };

  void read_bytes(std::size_t count);
  void choose_encoding();
  std::string_view convert();

  Read read_;
  bool at_end_ = false;
  std::string encoding_;
  std::unique_ptr<UConverter, CloseConverter> converter_;  // Null for UTF-8.
  std::string bytes_;
  std::string text_;
};

}  // namespace quadrille::syntax::rdfxml
