// Holds the program in tests/compatibility/api to every name that a public header declares.

#include <algorithm>
#include <filesystem>
#include <regex>
#include <set>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

using Tokens = std::vector<std::string>;
using Names = std::set<std::string>;

/// Without comments, directives and the literals that end on their line.
Tokens tokens_of(const std::string& code) {
  static const std::regex token(R"(^#.*|//.*|"(\\.|[^"\\])*"|'(\\.|[^'\\])'|(\w+|::|\S))");
  Tokens tokens;
  std::istringstream lines(code);
  for (std::string line; std::getline(lines, line);) {
    for (std::sregex_iterator match(line.begin(), line.end(), token), end; match != end; ++match) {
      if ((*match)[3].matched) {
        tokens.push_back(match->str());
      }
    }
  }
  return tokens;
}

bool is_among(const std::string& token, std::initializer_list<std::string_view> choices) {
  return std::ranges::count(choices, token) > 0;
}

/// Reads as much of C++ as the public headers need.
class DeclarationReader {
 public:
  explicit DeclarationReader(Tokens tokens) : tokens_(std::move(tokens)) {}

  /// Adds the names up to the end of a namespace, a class or an enumeration.
  void read_scope(Names& names, bool is_public = true) {
    Names hidden;
    while (next_ < tokens_.size()) {
      const std::string& token = tokens_[next_++];
      if (token == "}") {
        return;
      }
      if (is_among(token, {"public", "protected", "private"})) {
        is_public = token != "private";
      } else if (is_among(token, {"namespace", "class", "struct", "enum"})) {
        read_definition(token, is_public ? names : hidden);
      } else if (is_among(token, {"(", "{", "<"})) {
        skip_brackets(token);
      } else if (is_public && is_declared_here(token)) {
        names.insert(token);
      }
    }
  }

 private:
  void read_definition(const std::string& keyword, Names& names) {
    next_ += tokens_[next_] == "class" ? 1 : 0;
    const std::size_t start = next_;
    while (!is_among(tokens_[next_++], {"{", ";"})) {
    }
    if (tokens_[next_ - 1] == ";") {
      return;
    }
    Names hidden;
    const bool is_detail =
        std::ranges::count(std::span(tokens_).subspan(start, next_ - start), "detail") > 0;
    if (keyword != "namespace" && tokens_[start] != "std") {
      names.insert(tokens_[start]);
    }
    read_scope(is_detail ? hidden : names, keyword != "class");
  }

  void skip_brackets(const std::string& opening) {
    const std::string closing = opening == "(" ? ")" : opening == "{" ? "}" : ">";
    for (int depth = 1; depth > 0; ++next_) {
      depth += tokens_.at(next_) == opening ? 1 : tokens_[next_] == closing ? -1 : 0;
    }
  }

  /// Whether the token just read is a name, and is neither a member's initializer nor qualified.
  [[nodiscard]] bool is_declared_here(const std::string& token) const {
    return std::isalpha(static_cast<unsigned char>(token.front())) != 0 && next_ < tokens_.size() &&
           is_among(tokens_[next_], {"(", ";", "=", ",", "{", "}"}) &&
           !(next_ > 1 && tokens_[next_ - 2] == "::") &&
           !(token.ends_with('_') && tokens_[next_] == "(") &&
           !is_among(token, {"const", "noexcept", "override", "default", "delete", "operator",
                             "requires"});
  }

  Tokens tokens_;
  std::size_t next_ = 0;
};

Names declared_in(const std::string& code) {
  Tokens tokens = tokens_of(code);
  // What follows `operator` is no bracket, however it looks.
  for (auto name = tokens.begin();
       (name = std::find(name, tokens.end(), "operator")) != tokens.end();) {
    ++name;
    name = tokens.erase(name, std::find(name, tokens.end(), "("));
  }
  Names names;
  DeclarationReader(std::move(tokens)).read_scope(names);
  return names;
}

std::string code_under(const std::string& folder) {
  std::string code;
  for (const std::filesystem::path& file :
       std::filesystem::recursive_directory_iterator(source_directory() / folder)) {
    if (file.extension() == ".hpp" || file.extension() == ".cpp") {
      code += read_file(file);
    }
  }
  return code;
}

TEST(PublicNames, AreReadFromDeclarations) {
  EXPECT_THAT(declared_in(R"(
      namespace outer {
      namespace detail { int inner(); }
      class Undefined;
      enum class Colour : int { red, green };
      struct Options { std::optional<int> limit = std::nullopt; };  // A comment(.
      class Shown {
       public:
        template <typename Item> void add(Item argument) const { int local = 0; }
        friend bool operator<(Shown, Shown);
       private:
        int secret();
      };
      using Alias = std::vector<Shown>;
      })"),
              ::testing::UnorderedElementsAre("Colour", "red", "green", "Options", "limit", "Shown",
                                              "add", "Alias"));
}

TEST(PublicNames, AllOccurInTheProgramThatPinsThem) {
  Names unused = declared_in(code_under("include"));
  EXPECT_GT(unused.size(), 500);
  for (const std::string& token : tokens_of(code_under("tests/compatibility/api"))) {
    unused.erase(token);
  }
  // Templates need these members of a MemberMapping and an IriTemplate, which are not for callers.
  for (const char* name : {"Item", "pointer", "keys"}) {
    unused.erase(name);
  }
  EXPECT_EQ(unused, Names());
}

}  // namespace
}  // namespace quadrille::testing
