#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace re2 {
class RE2;
}

namespace quadrille::exec {

/// A compiled XPath regular expression, which matches in linear time.
class Regex {
 public:
  /// Throws as translate_regex does, and RequestError for a pattern too large for RE2.
  Regex(std::string_view pattern, std::string_view flags);
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;
  ~Regex();

  [[nodiscard]] bool has_source(std::string_view pattern, std::string_view flags) const {
    return pattern == pattern_ && flags == flags_;
  }
  /// Whether the pattern and the flags are well formed. What follows needs them to be.
  [[nodiscard]] bool is_valid() const { return program_ != nullptr; }

  /// fn:matches.
  [[nodiscard]] bool matches(std::string_view text) const;
  /// What a group has in the first match. Nothing if there is no match, or no such group.
  [[nodiscard]] std::optional<std::string> group(std::string_view text, std::size_t number) const;
  /// fn:replace. Nothing when the replacement is malformed or the pattern matches the empty string.
  [[nodiscard]] std::optional<std::string> replace(std::string_view text,
                                                   std::string_view replacement,
                                                   const std::function<void()>& poll) const;

 private:
  std::string pattern_;
  std::string flags_;
  std::unique_ptr<re2::RE2> program_;
  bool is_quoted_ = false;
  bool is_plain_text_ = false;
  bool matches_empty_ = false;
};

/// The regular expressions that one thread used last.
class RegexCache {
 public:
  /// Valid until the next call.
  const Regex& find(std::string_view pattern, std::string_view flags);

 private:
  std::vector<std::unique_ptr<Regex>> recent_first_;
};

}  // namespace quadrille::exec
