#include "exec/functions/regex_classes.hpp"

#include <new>

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/uniset.h>

#include "rdf/ascii.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::exec {
namespace {

using CharacterSet = icu::UnicodeSet;

void add_ranges(CharacterSet& set, std::span<const rdf::CodePointRange> ranges) {
  for (const auto& [first, last] : ranges) {
    set.add(static_cast<UChar32>(first), static_cast<UChar32>(last));
  }
}

CharacterSet with_property(UProperty property, std::int32_t value) {
  CharacterSet set;
  UErrorCode status = U_ZERO_ERROR;
  set.applyIntPropertyValue(property, value, status);
  if (U_FAILURE(status) != 0) {
    throw std::bad_alloc();  // The property and its value are ICU's own.
  }
  return set;
}

/// Removes `{Lu}` or `{IsGreek}`.
std::optional<CharacterSet> take_property(std::string_view& pattern) {
  const std::size_t end = pattern.find('}');
  if (!pattern.starts_with('{') || end == std::string_view::npos) {
    return std::nullopt;
  }
  std::string_view name = pattern.substr(1, end - 1);
  pattern.remove_prefix(end + 1);
  const UProperty property =
      rdf::take_prefix(name, "Is") ? UCHAR_BLOCK : UCHAR_GENERAL_CATEGORY_MASK;
  const std::int32_t value = u_getPropertyValueEnum(property, std::string(name).c_str());
  return value == UCHAR_INVALID_CODE ? std::nullopt : std::optional(with_property(property, value));
}

/// The set behind the lower-case letter of an escape.
std::optional<CharacterSet> take_named_set(char letter, std::string_view& pattern) {
  CharacterSet set;
  switch (letter) {
    case 'p':
      return take_property(pattern);
    case 'd':
      return with_property(UCHAR_GENERAL_CATEGORY_MASK, U_GC_ND_MASK);
    case 'w':
      return with_property(UCHAR_GENERAL_CATEGORY_MASK, U_GC_P_MASK | U_GC_Z_MASK | U_GC_C_MASK)
          .complement();
    case 's':
      return set.add(' ').add('\t').add('\n').add('\r');
    case 'c':
      add_ranges(set.add('.'), rdf::name_continuation_ranges);
      [[fallthrough]];
    case 'i':
      add_ranges(set.add(':'), rdf::name_start_ranges);
      return set;
    default:
      return std::nullopt;
  }
}

std::optional<CharacterSet> take_class_escape(std::string_view& pattern) {
  if (!rdf::take_prefix(pattern, "\\") || pattern.empty()) {
    return std::nullopt;
  }
  const char letter = pattern.front();
  pattern.remove_prefix(1);
  auto set = take_named_set(rdf::to_lower(letter), pattern);
  if (set && rdf::is_upper(letter)) {
    set->complement();
  }
  return set;
}

/// Removes a character, a range or an escape, and adds it to the set.
bool take_group_part(std::string_view& pattern, bool ignore_case, CharacterSet& set) {
  const auto first = take_regex_character(pattern);
  if (!first) {
    const auto escaped = take_class_escape(pattern);
    set.addAll(escaped.value_or(CharacterSet()));
    return escaped.has_value();
  }
  auto last = first;
  if (!pattern.starts_with("-]") && !pattern.starts_with("-[") && !pattern.starts_with("--[") &&
      rdf::take_prefix(pattern, "-")) {
    last = take_regex_character(pattern);
  }
  if (!last || *last < *first) {
    return false;
  }
  CharacterSet range(static_cast<UChar32>(*first), static_cast<UChar32>(*last));
  if (ignore_case) {
    range.closeOver(USET_CASE_INSENSITIVE).removeAllStrings();
  }
  set.addAll(range);
  return true;
}

/// Removes what follows a `[`, up to the `]` or the subtraction.
std::optional<CharacterSet> take_group(std::string_view& pattern, bool ignore_case) {
  const bool is_negative = rdf::take_prefix(pattern, "^");
  CharacterSet set;
  do {
    if (pattern.starts_with('[') || pattern.starts_with(']') ||
        !take_group_part(pattern, ignore_case, set)) {
      return std::nullopt;
    }
  } while (!pattern.starts_with(']') && !pattern.starts_with("-["));
  return is_negative ? set.complement() : set;
}

std::optional<CharacterSet> take_bracketed(std::string_view& pattern, bool ignore_case) {
  // [A-[B-[C]]] is A without B, with what all three share: each step flips what is still in play.
  CharacterSet result;
  CharacterSet in_play(UCHAR_MIN_VALUE, UCHAR_MAX_VALUE);
  std::size_t depth = 0;
  for (; rdf::take_prefix(pattern, depth == 0 ? "[" : "-["); ++depth) {
    const auto group = take_group(pattern, ignore_case);
    if (!group) {
      return std::nullopt;
    }
    result.complementAll(in_play.retainAll(*group));
  }
  while (depth > 0 && rdf::take_prefix(pattern, "]")) {
    --depth;
  }
  return depth == 0 ? std::optional(result) : std::nullopt;
}

std::string re2_class(const CharacterSet& set) {
  if (set.getRangeCount() == 0) {
    return R"([^\x00-\x{10FFFF}])";
  }
  std::string text = "(?-i:[";
  for (std::int32_t range = 0; range < set.getRangeCount(); ++range) {
    text +=
        fmt::format(R"(\x{{{:X}}}-\x{{{:X}}})", set.getRangeStart(range), set.getRangeEnd(range));
  }
  return text + "])";
}

}  // namespace

std::optional<char32_t> take_regex_character(std::string_view& pattern) {
  std::string_view rest = pattern;
  const bool is_escaped = rdf::take_prefix(rest, "\\");
  auto character = rdf::utf8::decode(rest);
  if (!character) {
    return std::nullopt;
  }
  if (is_escaped) {
    constexpr std::string_view letters = "nrt";
    constexpr std::u32string_view controls = U"\n\r\t";
    const char mark = rest.front();
    if (const std::size_t index = letters.find(mark); index != std::string_view::npos) {
      character->code_point = controls[index];
    } else if (rdf::is_letter(mark) || rdf::is_digit(mark) || character->size > 1) {
      return std::nullopt;
    }
  }
  pattern = rest.substr(character->size);
  return character->code_point;
}

std::optional<std::string> take_regex_class(std::string_view& pattern, bool ignore_case) {
  const auto set =
      pattern.starts_with('[') ? take_bracketed(pattern, ignore_case) : take_class_escape(pattern);
  return set ? std::optional(re2_class(*set)) : std::nullopt;
}

}  // namespace quadrille::exec
