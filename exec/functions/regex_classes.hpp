#pragma once

#include <optional>
#include <string>
#include <string_view>

// The character classes of XPath's regular expressions (XSD 1.1, section G.4.2). They are worked
// out as sets, because RE2 has no subtraction and no blocks, and its \d and \w know only ASCII.
namespace quadrille::exec {

/// Removes a character from a pattern, escaped or not. Nothing, with the pattern left alone, for
/// an escape that does not stand for one character.
std::optional<char32_t> take_regex_character(std::string_view& pattern);

/// Removes a class from a pattern, either `[...]` or an escape such as `\d`, and returns it in
/// RE2's syntax. Nothing when it is malformed. With `ignore_case`, characters and ranges bring
/// their other cases along, but escapes do not.
std::optional<std::string> take_regex_class(std::string_view& pattern, bool ignore_case);

}  // namespace quadrille::exec
