#include "exec/functions/regex_syntax.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <vector>

#include <fmt/core.h>

#include "exec/functions/regex_classes.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::exec {
namespace {

constexpr std::size_t max_translation_size = std::size_t{4} << 20U;

bool set_regex_flags(RegexFlags& flags, std::string_view letters) {
  const auto has = [&](char letter) { return letters.find(letter) != std::string_view::npos; };
  flags.dot_matches_all |= has('s');
  flags.multi_line |= has('m');
  flags.ignore_case |= has('i');
  flags.ignore_space |= has('x');
  flags.is_quoted |= has('q');
  return letters.find_first_not_of("smixq") == std::string_view::npos;
}

/// Removes a leading `(?i)` or the like, and sets its flags.
void take_inline_flags(std::string_view& pattern, RegexFlags& flags) {
  const std::size_t end = pattern.find_first_not_of("smix", 2);
  if (pattern.starts_with("(?") && end > 2 && end < pattern.size() && pattern[end] == ')') {
    set_regex_flags(flags, pattern.substr(2, end - 2));
    pattern.remove_prefix(end + 1);
  }
}

/// The x flag drops white space everywhere but in square brackets.
std::string without_regex_space(std::string_view pattern) {
  std::string kept;
  int depth = 0;
  bool is_escaped = false;
  for (const char character : pattern) {
    if (depth == 0 && std::string_view(" \t\n\r").find(character) != std::string_view::npos) {
      continue;
    }
    kept += character;
    if (!is_escaped) {
      depth += (character == '[' ? 1 : 0) - (character == ']' ? 1 : 0);
    }
    is_escaped = !is_escaped && character == '\\';
  }
  return kept;
}

/// One pass without recursion, so that no nesting can exhaust the stack. Each step consumes one
/// piece of the pattern, and tells whether it was well formed.
class RegexTranslator {
 public:
  RegexTranslator(std::string_view pattern, RegexFlags flags) : rest_(pattern), flags_(flags) {}

  std::optional<std::string> translate() {
    out_ += flags_.ignore_case ? "(?i)" : "";
    out_ += flags_.multi_line ? "(?m)" : "";
    while (!rest_.empty()) {
      if (!(flags_.is_quoted ? quoted_character() : piece())) {
        return std::nullopt;
      }
      if (out_.size() > max_translation_size) {
        throw LimitError(fmt::format("a regular expression grows past the limit of {} MiB",
                                     max_translation_size >> 20U));
      }
    }
    if (!open_groups_.empty()) {
      return std::nullopt;
    }
    if (!unsupported_.empty()) {
      throw RequestError(
          fmt::format("regular expressions with {} are not supported", unsupported_));
    }
    return std::move(out_);
  }

 private:
  static constexpr std::size_t not_capturing = 0;

  bool take(std::string_view prefix) { return rdf::take_prefix(rest_, prefix); }

  bool piece() {
    if (take("|")) {
      out_ += '|';
      return true;
    }
    if (take("(")) {
      open_group();
      return true;
    }
    return atom() && quantifier();
  }

  void open_group() {
    if (take("?=") || take("?!") || take("?<=") || take("?<!")) {
      unsupported_ = "look-ahead or look-behind";
      open_groups_.push_back(not_capturing);
    } else if (take("?:")) {
      out_ += "(?:";
      open_groups_.push_back(not_capturing);
    } else {
      out_ += '(';
      open_groups_.push_back(++group_count_);
    }
  }

  bool close_group() {
    if (open_groups_.empty()) {
      return false;
    }
    open_groups_.pop_back();
    out_ += ')';
    return true;
  }

  bool atom() {
    if (take(")")) {
      return close_group();
    }
    if (take(".")) {
      out_ += flags_.dot_matches_all ? "(?s:.)" : R"([^\n\r])";
      return true;
    }
    for (const std::string_view assertion : {"^", "$", "\\b", "\\B"}) {
      if (take(assertion)) {
        out_ += assertion;
        return true;
      }
    }
    if (std::string_view("?*+{}]").find(rest_.front()) != std::string_view::npos) {
      return false;
    }
    if (rest_.size() > 1 && rest_[0] == '\\' && rdf::is_digit(rest_[1])) {
      return back_reference();
    }
    if (const auto character =
            rest_.starts_with('[') ? std::nullopt : take_regex_character(rest_)) {
      append_literal(*character);
      return true;
    }
    const auto character_class = take_regex_class(rest_, flags_.ignore_case);
    out_ += character_class.value_or("");
    return character_class.has_value();
  }

  /// A reference is well formed when its group is closed.
  bool back_reference() {
    const auto group = static_cast<std::size_t>(rest_[1] - '0');
    rest_.remove_prefix(2);
    unsupported_ = "back-references";
    return group > 0 && group <= group_count_ &&
           std::find(open_groups_.begin(), open_groups_.end(), group) == open_groups_.end();
  }

  bool quantifier() {
    if (take("{")) {
      if (!quantity()) {
        return false;
      }
    } else if (rest_.starts_with('?') || rest_.starts_with('*') || rest_.starts_with('+')) {
      out_ += rest_.front();
      rest_.remove_prefix(1);
    } else {
      return true;
    }
    out_ += take("?") ? "?" : "";
    return true;
  }

  bool quantity() {
    const auto minimum = count();
    const auto maximum = take(",") ? count() : minimum;
    if (!minimum || (maximum && *maximum < *minimum)) {
      return false;
    }
    // RE2 would read a count of many digits as plain text.
    constexpr std::size_t max_count = 1000;
    if (maximum.value_or(*minimum) > max_count) {
      unsupported_ = "a count above 1000";
    }
    out_ += fmt::format("{{{},{}}}", *minimum, maximum ? std::to_string(*maximum) : "");
    return take("}");
  }

  std::optional<std::size_t> count() {
    const std::string_view digits = rdf::take_digits(rest_);
    std::size_t number = std::numeric_limits<std::size_t>::max();
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return digits.empty() ? std::nullopt : std::optional(number);
  }

  bool quoted_character() {
    const auto character = rdf::utf8::decode(rest_);
    if (character) {
      append_literal(character->code_point);
      rest_.remove_prefix(character->size);
    }
    return character.has_value();
  }

  void append_literal(char32_t character) {
    out_ += fmt::format(R"(\x{{{:X}}})", static_cast<std::uint32_t>(character));
  }

  std::string_view rest_;
  RegexFlags flags_;
  std::string out_;
  std::vector<std::size_t> open_groups_;
  std::size_t group_count_ = 0;
  std::string_view unsupported_;
};

}  // namespace

std::optional<RegexFlags> RegexFlags::parse(std::string_view letters) {
  RegexFlags flags;
  return set_regex_flags(flags, letters) ? std::optional(flags) : std::nullopt;
}

std::optional<std::string> translate_regex(std::string_view pattern, RegexFlags flags) {
  if (!flags.is_quoted) {
    take_inline_flags(pattern, flags);
  }
  if (flags.ignore_space && !flags.is_quoted) {
    return RegexTranslator(without_regex_space(pattern), flags).translate();
  }
  return RegexTranslator(pattern, flags).translate();
}

}  // namespace quadrille::exec
