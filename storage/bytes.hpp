#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

namespace quadrille::storage {

static_assert(std::endian::native == std::endian::little,
              "The store's format is little-endian, and pages are read in place");

/// Throws CorruptionError.
[[noreturn]] void throw_corruption(std::string_view what);

/// Appends a number as an unsigned LEB128.
inline void append_number(std::string& out, std::uint64_t number) {
  while (number >= 0x80) {
    out.push_back(static_cast<char>(number | 0x80U));
    number >>= 7U;
  }
  out.push_back(static_cast<char>(number));
}

/// Appends a length and then the bytes.
inline void append_text(std::string& out, std::string_view text) {
  append_number(out, text.size());
  out.append(text);
}

/// Reads what append_number and append_text wrote. Throws CorruptionError on anything else.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t number() {
    std::uint64_t result = 0;
    for (unsigned shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
      const auto byte = static_cast<std::uint8_t>(rest_.front());
      rest_.remove_prefix(1);
      result |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) {
        return result;
      }
    }
    throw_corruption("a number is cut short");
  }

  std::uint64_t number_up_to(std::uint64_t limit) {
    const std::uint64_t result = number();
    if (result > limit) {
      throw_corruption("a number is out of range");
    }
    return result;
  }

  std::string_view bytes(std::uint64_t count) {
    if (count > rest_.size()) {
      throw_corruption("a record is cut short");
    }
    const std::string_view result = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return result;
  }

  std::string_view text() { return bytes(number()); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

}  // namespace quadrille::storage
