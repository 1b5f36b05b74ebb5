#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/random.hpp"

namespace quadrille::datasets {

/// Makes up the text of literals, none of which needs an escape. Each result is valid until the
/// next call.
class TextSource {
 public:
  TextSource();

  /// Words between single spaces, at least one.
  std::string_view words(Range count, Random& random);
  /// One capitalised name, or two with a hyphen.
  std::string_view personal_name(Random& random);
  /// Twenty bytes in hexadecimal, each without a leading zero, as BSBM writes its checksums.
  std::string_view checksum(Random& random);

 private:
  /// A word padded with spaces: a copy of fixed size is much faster than an exact one.
  struct PaddedWord {
    std::array<char, 23> letters;
    std::uint8_t length;
  };

  void append_name(Random& random);

  std::vector<PaddedWord> words_;
  std::string text_;
};

}  // namespace quadrille::datasets
