#include "exec/functions/regex.hpp"

#include <algorithm>

#include <re2/re2.h>

#include "exec/functions/regex_syntax.hpp"
#include "exec/functions/text.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::exec {
namespace {

constexpr std::size_t cached_regex_count = 64;
constexpr std::int64_t max_program_memory = std::int64_t{16} << 20U;

/// A group of the match to copy, or else text.
struct ReplacementPiece {
  std::string_view text;
  std::optional<std::size_t> group;
};

/// Removes the number after a `$`. Digits that would take it past both 9 and the last group stay
/// as text (XPath Functions and Operators 3.1, section 5.6.4).
std::size_t take_group_number(std::string_view& replacement, std::size_t group_count) {
  const std::size_t largest = std::max<std::size_t>(group_count, 9);
  std::size_t number = 0;
  while (!replacement.empty() && rdf::is_digit(replacement.front())) {
    const std::size_t longer = number * 10 + static_cast<std::size_t>(replacement.front() - '0');
    if (longer > largest) {
      break;
    }
    number = longer;
    replacement.remove_prefix(1);
  }
  return number;
}

std::optional<std::vector<ReplacementPiece>> parse_replacement(std::string_view replacement,
                                                               std::size_t group_count) {
  std::vector<ReplacementPiece> pieces;
  while (!replacement.empty()) {
    ReplacementPiece piece;
    if (replacement.starts_with("\\\\") || replacement.starts_with("\\$")) {
      piece.text = replacement.substr(1, 1);
      replacement.remove_prefix(2);
    } else if (replacement.size() > 1 && replacement[0] == '$' && rdf::is_digit(replacement[1])) {
      replacement.remove_prefix(1);
      const std::size_t group = take_group_number(replacement, group_count);
      piece.group = group <= group_count ? std::optional(group) : std::nullopt;
    } else {
      piece.text = replacement.substr(0, replacement.find_first_of("\\$"));
      if (piece.text.empty()) {
        return std::nullopt;
      }
      replacement.remove_prefix(piece.text.size());
    }
    pieces.push_back(piece);
  }
  return pieces;
}

void append_within_limit(std::string& out, std::string_view text) {
  check_string_size(out.size() + text.size());
  out += text;
}

/// Nothing after a match of no characters, which `\b` can make.
std::optional<std::string> replace_matches(const re2::RE2& program, std::string_view text,
                                           const std::vector<ReplacementPiece>& pieces,
                                           const std::function<void()>& poll) {
  // RE2 is faster when it is asked for fewer groups.
  std::size_t last_group = 0;
  for (const ReplacementPiece& piece : pieces) {
    last_group = std::max(last_group, piece.group.value_or(0));
  }
  std::vector<re2::StringPiece> groups(last_group + 1);
  std::string replaced;
  std::size_t position = 0;
  while (program.Match(text, position, text.size(), re2::RE2::UNANCHORED, groups.data(),
                       static_cast<int>(groups.size()))) {
    poll();
    const auto start = static_cast<std::size_t>(groups[0].data() - text.data());
    if (groups[0].empty()) {
      return std::nullopt;
    }
    append_within_limit(replaced, text.substr(position, start - position));
    for (const auto& [literal, group] : pieces) {
      append_within_limit(
          replaced,
          group ? std::string_view(groups[*group].data(), groups[*group].size()) : literal);
    }
    position = start + groups[0].size();
  }
  append_within_limit(replaced, text.substr(position));
  return replaced;
}

}  // namespace

Regex::Regex(std::string_view pattern, std::string_view flags) : pattern_(pattern), flags_(flags) {
  const auto parsed_flags = RegexFlags::parse(flags);
  const auto translated = parsed_flags ? translate_regex(pattern, *parsed_flags) : std::nullopt;
  if (!parsed_flags || !translated) {
    return;
  }
  re2::RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(max_program_memory);
  program_ = std::make_unique<re2::RE2>(*translated, options);
  if (!program_->ok()) {
    throw RequestError("a regular expression is too large to run: it repeats or nests too much");
  }
  is_quoted_ = parsed_flags->is_quoted;
  is_plain_text_ =
      !parsed_flags->ignore_case && !parsed_flags->ignore_space &&
      (is_quoted_ || pattern.find_first_of(".\\?*+{}()[]|^$") == std::string_view::npos);
  matches_empty_ = matches("");
}

Regex::~Regex() = default;

std::optional<std::string> Regex::group(std::string_view text, std::size_t number) const {
  std::vector<re2::StringPiece> groups(program_->NumberOfCapturingGroups() + 1);
  if (number >= groups.size() ||
      !program_->Match({text.data(), text.size()}, 0, text.size(), re2::RE2::UNANCHORED,
                       groups.data(), static_cast<int>(groups.size()))) {
    return std::nullopt;
  }
  return std::string(groups[number].data(), groups[number].size());
}

bool Regex::matches(std::string_view text) const {
  if (is_plain_text_) {
    return find_text(text, pattern_) != std::string_view::npos;
  }
  return program_->Match(text, 0, text.size(), re2::RE2::UNANCHORED, nullptr, 0);
}

std::optional<std::string> Regex::replace(std::string_view text, std::string_view replacement,
                                          const std::function<void()>& poll) const {
  if (matches_empty_) {
    return std::nullopt;
  }
  if (is_quoted_) {
    return replace_matches(*program_, text, {{replacement, std::nullopt}}, poll);
  }
  const auto pieces =
      parse_replacement(replacement, static_cast<std::size_t>(program_->NumberOfCapturingGroups()));
  return pieces ? replace_matches(*program_, text, *pieces, poll) : std::nullopt;
}

const Regex& RegexCache::find(std::string_view pattern, std::string_view flags) {
  const auto found =
      std::find_if(recent_first_.begin(), recent_first_.end(),
                   [&](const auto& regex) { return regex->has_source(pattern, flags); });
  if (found != recent_first_.end()) {
    std::rotate(recent_first_.begin(), found, found + 1);
  } else {
    recent_first_.insert(recent_first_.begin(), std::make_unique<Regex>(pattern, flags));
    recent_first_.resize(std::min(recent_first_.size(), cached_regex_count));
  }
  return *recent_first_.front();
}

}  // namespace quadrille::exec
