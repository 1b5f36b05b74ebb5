#include "apps/server/access/access_file.hpp"

#include <algorithm>
#include <span>
#include <sstream>
#include <utility>

#include <fmt/core.h>

#include "apps/notation/iri.hpp"
#include "apps/server/http/fields.hpp"
#include "quadrille/error.hpp"

namespace quadrille::server {
namespace {

constexpr std::string_view anonymous_name = "anonymous";

/// Those of a line, up to a word that starts with `#`.
std::vector<std::string> words_before_comment(const std::string& line) {
  std::vector<std::string> words;
  std::istringstream stream(line);
  for (std::string word; stream >> word && !word.starts_with('#');) {
    words.push_back(word);
  }
  return words;
}

/// With LF in place of each CRLF and CR.
std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text.substr(index, 2) != "\r\n") {
      plain += text[index] == '\r' ? '\n' : text[index];
    }
  }
  return plain;
}

class AccessFileReader {
 public:
  explicit AccessFileReader(std::string name) : name_(std::move(name)) {}

  AccessList read(std::string_view text) {
    std::istringstream lines(with_plain_line_ends(text));
    for (std::string line; std::getline(lines, line);) {
      ++line_number_;
      const std::vector<std::string> words = words_before_comment(line);
      if (words.size() == 1) {
        refuse("a line has a name, a right and a hash, with spaces between them");
      }
      if (!words.empty()) {
        http::equal_ignoring_case(words[0], anonymous_name) ? add_anonymous(words)
                                                            : add_account(words);
      }
    }
    if (list_.accounts.empty() && !has_anonymous_) {
      throw RequestError(name_ + " admits nobody; quadrille credential makes a line for it");
    }
    return std::move(list_);
  }

 private:
  void add_anonymous(std::span<const std::string> words) {
    if (std::exchange(has_anonymous_, true)) {
      refuse("there is a line for anonymous already");
    }
    list_.anonymous = {.right = right_of(words[1]), .groups = groups_of(words.subspan(2))};
  }

  void add_account(std::span<const std::string> words) {
    if (!is_account_name(words[0])) {
      refuse("a name has only letters, digits and . _ - @ +");
    }
    const Right right = right_of(words[1]);
    const auto secret = words.size() > 2 ? SecretHash::parse(words[2]) : std::nullopt;
    if (!secret) {
      refuse("the third word is not a hash from quadrille credential");
    }
    for (const Account& earlier : list_.accounts) {
      if (earlier.secret == *secret) {
        refuse("an earlier line has the same hash");
      }
      if (earlier.caller.name == words[0] && earlier.secret.is_password() &&
          secret->is_password()) {
        refuse("an earlier line has a password for the same name");
      }
    }
    list_.accounts.push_back({{words[0], right, groups_of(words.subspan(3))}, *secret});
  }

  [[nodiscard]] Right right_of(std::string_view word) const {
    const std::optional<Right> right = right_named(word);
    if (!right) {
      refuse("the second word is not a right: none, search, read, write or admin");
    }
    return *right;
  }

  [[nodiscard]] std::vector<std::string> groups_of(std::span<const std::string> words) const {
    std::vector<std::string> groups;
    for (const std::string& word : words) {
      const bool is_bracketed = word.starts_with('<') && word.ends_with('>');
      groups.push_back(is_bracketed ? word.substr(1, word.size() - 2) : word);
      if (SecretHash::parse(word)) {
        refuse("there is a hash where a group should be");
      }
      if (!notation::is_absolute_iri(groups.back())) {
        refuse(fmt::format("group {} is not an absolute IRI", groups.size()));
      }
    }
    return groups;
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw RequestError(fmt::format("{}:{}: {}", name_, line_number_, cause));
  }

  std::string name_;
  std::size_t line_number_ = 0;
  bool has_anonymous_ = false;
  AccessList list_;
};

}  // namespace

AccessList read_access_file(const Input& input) {
  return AccessFileReader(input.name).read(read_text(input));
}

bool is_account_name(std::string_view text) {
  const auto is_allowed = [](char byte) {
    return http::is_letter_or_digit(byte) ||
           std::string_view("._-@+").find(byte) != std::string_view::npos;
  };
  return !text.empty() && !http::equal_ignoring_case(text, anonymous_name) &&
         std::ranges::all_of(text, is_allowed);
}

std::string access_line(const Account& account) {
  const Caller& caller = account.caller;
  std::string line =
      fmt::format("{} {} {}", caller.name, name_of(caller.right), account.secret.to_string());
  for (const std::string& group : caller.groups) {
    line += ' ' + group;
  }
  return line;
}

}  // namespace quadrille::server
