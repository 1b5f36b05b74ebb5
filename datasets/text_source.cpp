#include "datasets/text_source.hpp"

#include <cstring>

#include "datasets/word_composer.hpp"

namespace quadrille::datasets {

TextSource::TextSource() {
  for (const std::string& word : compose_words()) {
    PaddedWord& padded = words_.emplace_back();
    padded.letters.fill(' ');
    padded.length = word.copy(padded.letters.data(), padded.letters.size() - 1);
  }
}

std::string_view TextSource::words(Range count, Random& random) {
  const std::int64_t wanted = random.uniform(count);
  text_.resize(wanted * sizeof(PaddedWord));
  char* const start = text_.data();
  std::size_t length = 0;
  for (std::int64_t index = 0; index < wanted; ++index) {
    const PaddedWord& word = random.element(words_);
    std::memcpy(start + length, word.letters.data(), word.letters.size());
    length += word.length + 1;
  }
  return {start, length - 1};
}

std::string_view TextSource::personal_name(Random& random) {
  text_.clear();
  append_name(random);
  if (random.chance(80)) {
    text_ += '-';
    append_name(random);
  }
  return text_;
}

void TextSource::append_name(Random& random) {
  constexpr std::uint8_t longest_name = 8;
  const PaddedWord* word = nullptr;
  do {
    word = &random.element(words_);
  } while (word->length > longest_name);
  text_ += static_cast<char>(word->letters[0] - 'a' + 'A');
  text_.append(&word->letters[1], word->length - 1);
}

std::string_view TextSource::checksum(Random& random) {
  constexpr std::string_view digits = "0123456789abcdef";
  text_.clear();
  for (int index = 0; index < 20; ++index) {
    const std::int64_t byte = random.uniform({0, 255});
    if (byte >= 16) {
      text_ += digits[byte / 16];
    }
    text_ += digits[byte % 16];
  }
  return text_;
}

}  // namespace quadrille::datasets
