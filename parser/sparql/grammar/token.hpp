#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace quadrille::sparql {

/// The terminals of SPARQL 1.2 Query, section 19.7, which include Turtle's.
enum class TokenKind : std::uint8_t {
  symbol,  ///< One of `symbols`.
  iri_reference,
  prefixed_name,
  blank_node_label,
  variable,
  language,  ///< With its base direction, if any.
  string,
  long_string,
  integer,
  decimal,
  floating_point,
  function_name,
  aggregate_name,
  unknown_word,
  invalid,  ///< Where the text stops making sense as tokens.
  end,
};

/// The terminals that have one spelling. Signs come first, each before any that it starts with.
// clang-format off
inline constexpr auto symbols = std::to_array<std::string_view>({
    ".", ";", ",", "{|", "{", "}", "(", ")>>", ")", "[", "]", "<<(", "<<", "<=", "<", ">>", ">=",
    ">", "=", "!=", "!", "&&", "||", "|}", "|", "^^", "^", "*", "/", "+", "-", "?", "~",

    "a", "ADD", "ALL", "AS", "ASC", "ASK", "BASE", "BIND", "BY", "CLEAR", "CONSTRUCT", "COPY",
    "CREATE", "DATA", "DEFAULT", "DELETE", "DESC", "DESCRIBE", "DISTINCT", "DROP", "EXISTS",
    "false", "FILTER", "FROM", "GRAPH", "GROUP", "HAVING", "IN", "INSERT", "INTO", "LIMIT", "LOAD",
    "MINUS", "MOVE", "NAMED", "NOT", "OFFSET", "OPTIONAL", "ORDER", "PREFIX", "REDUCED", "SELECT",
    "SEPARATOR", "SERVICE", "SILENT", "TO", "true", "UNDEF", "UNION", "USING", "VALUES", "VERSION",
    "WHERE", "WITH",
});
// clang-format on

/// An index into `symbols`. A spelling that is not there does not compile.
class Symbol {
 public:
  /// No symbol.
  constexpr Symbol() = default;
  constexpr explicit Symbol(std::size_t index) : index_(static_cast<std::uint8_t>(index)) {}
  // NOLINTNEXTLINE(google-explicit-constructor): a symbol is written as its spelling.
  consteval Symbol(const char* spelling) : index_(0) {
    while (symbols.at(index_) != spelling) {
      ++index_;
    }
  }

  [[nodiscard]] constexpr std::size_t index() const { return index_; }
  [[nodiscard]] constexpr std::string_view spelling() const { return symbols.at(index_); }

  friend constexpr bool operator==(Symbol, Symbol) = default;

 private:
  std::uint8_t index_ = symbols.size();
};

struct Token {
  TokenKind kind = TokenKind::end;
  Symbol symbol;
  /// As it stands in the source, delimiters and escapes included.
  std::string_view text;

  [[nodiscard]] constexpr bool is(Symbol other) const { return symbol == other; }
};

}  // namespace quadrille::sparql
