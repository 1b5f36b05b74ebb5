#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quadrille::exec {

/// XPath Functions and Operators 3.1, section 5.6.2.
struct RegexFlags {
  bool dot_matches_all = false;  ///< s
  bool multi_line = false;       ///< m
  bool ignore_case = false;      ///< i
  bool ignore_space = false;     ///< x
  bool is_quoted = false;        ///< q

  /// Nothing for any other letter.
  static std::optional<RegexFlags> parse(std::string_view letters);
};

/// Puts an XPath regular expression into RE2's syntax. Nothing when it is malformed.
///
/// Three habits from other engines are accepted as well: flags at the start, as in `(?i)`, a
/// backslash before any punctuation, and `\b` and `\B`, whose words are ASCII.
/// Unlike in XPath, multi-line mode sees an empty line after a final newline.
///
/// Throws RequestError for what RE2 cannot run (back-references, look-around, counts above 1000),
/// and LimitError for a pattern that grows past 4 MiB.
std::optional<std::string> translate_regex(std::string_view pattern, RegexFlags flags);

}  // namespace quadrille::exec
