#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace quadrille::jsonld {

/// JSON-LD 1.1, section 1.7, in alphabetical order.
enum class Keyword : std::uint8_t {
  base,
  container,
  context,
  direction,
  graph,
  id,
  import,
  included,
  index,
  json,
  language,
  list,
  nest,
  none,
  prefix,
  propagate,
  protected_,
  reverse,
  set,
  type,
  value,
  version,
  vocab,
};

std::optional<Keyword> keyword_named(std::string_view text);

/// Whether the text is `@` and letters. Those that are no keywords are reserved, and are ignored.
bool has_keyword_form(std::string_view text);

class KeywordSet {
 public:
  constexpr KeywordSet() = default;
  constexpr KeywordSet(std::initializer_list<Keyword> keywords) {
    for (const Keyword keyword : keywords) {
      add(keyword);
    }
  }

  constexpr void add(Keyword keyword) { bits_ |= bit_of(keyword); }
  [[nodiscard]] constexpr bool has(std::optional<Keyword> keyword) const {
    return keyword && (bits_ & bit_of(*keyword)) != 0;
  }
  [[nodiscard]] constexpr bool has_any(KeywordSet other) const {
    return (bits_ & other.bits_) != 0;
  }
  [[nodiscard]] constexpr bool is_within(KeywordSet other) const {
    return (bits_ & ~other.bits_) == 0;
  }

  friend bool operator==(KeywordSet, KeywordSet) = default;

 private:
  static constexpr std::uint32_t bit_of(Keyword keyword) {
    return std::uint32_t{1} << static_cast<unsigned>(keyword);
  }

  std::uint32_t bits_ = 0;
};

}  // namespace quadrille::jsonld
