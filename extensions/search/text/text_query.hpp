#pragma once

#include <cstdint>
#include <functional>

#include "extensions/search/text/words.hpp"

namespace quadrille::search {

/// What qd:matchText looks for, such as `"royal society" AND (comet* OR eclipse) NOT moon`.
struct TextQuery {
  enum class Kind : std::uint8_t { phrase, all, any, negation };

  Kind kind = Kind::phrase;
  /// One word of a phrase or more, of which the last may be only the start of one.
  Words words;
  bool is_prefix = false;
  std::vector<TextQuery> operands;

  /// Throws RequestError, naming the cause.
  static TextQuery parse(std::string_view text);

  [[nodiscard]] bool matches(const Words& text) const;
  /// Of a phrase.
  [[nodiscard]] std::uint64_t occurrences(const Words& text) const;
  /// Visits the phrases that are not negated.
  void for_each_wanted(const std::function<void(const TextQuery&)>& visit) const;
};

}  // namespace quadrille::search
