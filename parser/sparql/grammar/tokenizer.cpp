#include "parser/sparql/grammar/tokenizer.hpp"

#include <utility>

#include "parser/algebra/function.hpp"
#include "parser/sparql/grammar/terminals.hpp"
#include "parser/sparql/limits.hpp"
#include "rdf/ascii.hpp"
#include "rdf/name_characters.hpp"
#include "rdf/utf8.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::sparql {
namespace {

constexpr std::size_t first_keyword = Symbol("a").index();

/// A keyword or a function's name. Of these, only `a` is sensitive to case.
Token classify_word(std::string_view word) {
  for (std::size_t index = first_keyword; index < symbols.size(); ++index) {
    if (rdf::equal_ignoring_case(word, symbols[index]) && word != "A") {
      return {.kind = TokenKind::symbol, .symbol = Symbol(index), .text = word};
    }
  }
  if (algebra::find_aggregate_function(word)) {
    return {.kind = TokenKind::aggregate_name, .text = word};
  }
  return {.kind = algebra::find_function(word) ? TokenKind::function_name : TokenKind::unknown_word,
          .text = word};
}

class Tokenizer {
 public:
  explicit Tokenizer(const Source& source) : source_(source), rest_(source.text) {}

  TokenList run() {
    while (true) {
      rest_.remove_prefix(measure_space(rest_));
      const Token token = within_limits(next());
      source_.charge(token.text.size());
      list_.tokens.push_back(token);
      if (token.kind == TokenKind::end || token.kind == TokenKind::invalid) {
        return std::move(list_);
      }
      rest_.remove_prefix(token.text.size());
    }
  }

 private:
  [[nodiscard]] Token token_of(TokenKind kind, std::size_t size) const {
    return {.kind = kind, .text = rest_.substr(0, size)};
  }

  Token invalid(std::string problem) {
    list_.problem = std::move(problem);
    return token_of(TokenKind::invalid, 0);
  }

  Token next() {
    if (rest_.empty()) {
      return token_of(TokenKind::end, 0);
    }
    switch (rest_.front()) {
      case '<':
        return iri_or_sign();
      case '?':
      case '$':
        return variable_or_sign();
      case '"':
      case '\'':
        return string();
      case '@':
        return language();
      case '_':
        return blank_node_label();
      case ':':
        return prefixed_name(0);
      default:
        return name_number_or_sign();
    }
  }

  Token iri_or_sign() {
    const std::size_t end = 1 + measure_iri_characters(rest_.substr(1));
    return rest_.substr(end).starts_with('>') ? token_of(TokenKind::iri_reference, end + 1)
                                              : sign();
  }

  Token variable_or_sign() {
    const std::size_t size = measure_variable_name(rest_.substr(1));
    return size > 0 ? token_of(TokenKind::variable, 1 + size) : sign();
  }

  Token string() {
    const bool is_long = rest_.starts_with(R"(""")") || rest_.starts_with("'''");
    const std::size_t size = measure_string(rest_, rest_.substr(0, is_long ? 3 : 1));
    if (size == 0) {
      return invalid(is_long ? "this string is never closed"
                             : "this string is not closed before the end of its line");
    }
    return token_of(is_long ? TokenKind::long_string : TokenKind::string, size);
  }

  Token language() {
    const std::size_t size = measure_language(rest_.substr(1));
    return size > 0 ? token_of(TokenKind::language, 1 + size)
                    : invalid("expected a language tag after '@'");
  }

  Token blank_node_label() {
    const std::size_t size = rest_.starts_with("_:") ? measure_label(rest_.substr(2)) : 0;
    return size > 0 ? token_of(TokenKind::blank_node_label, 2 + size)
                    : invalid("expected a blank node label, such as '_:node'");
  }

  Token prefixed_name(std::size_t prefix_size) {
    const std::size_t local_start = prefix_size + 1;
    return token_of(TokenKind::prefixed_name,
                    local_start + measure_local_name(rest_.substr(local_start)));
  }

  Token name_number_or_sign() {
    const auto first = rdf::utf8::decode(rest_);
    if (first && rdf::is_name_start(first->code_point)) {
      return name();
    }
    const Token number = measure_number(rest_);
    return number.text.empty() ? sign() : number;
  }

  Token name() {
    // Measuring `a.a.a.a` anew from each letter would take quadratic time.
    if (rest_.size() <= size_after_last_name_) {
      const std::size_t size = measure_dotted_name(rest_);
      if (rest_.substr(size).starts_with(':')) {
        return prefixed_name(size);
      }
      size_after_last_name_ = rest_.size() - size;
    }
    const Token word = classify_word(rest_.substr(0, measure_variable_name(rest_)));
    if (word.kind != TokenKind::unknown_word) {
      return word;
    }
    // No space is needed in `LIMIT10`.
    const std::size_t letters = word.text.find_last_not_of("0123456789") + 1;
    const Token keyword = classify_word(word.text.substr(0, letters));
    return keyword.kind == TokenKind::symbol ? keyword : word;
  }

  Token sign() {
    for (std::size_t index = 0; index < first_keyword; ++index) {
      const std::string_view spelling = symbols[index];
      if (rest_.front() == spelling.front() && rest_.starts_with(spelling)) {
        return {.kind = TokenKind::symbol,
                .symbol = Symbol(index),
                .text = rest_.substr(0, spelling.size())};
      }
    }
    return invalid("unexpected character " + describe_character(rest_));
  }

  /// The depths go wrong after a bracket that does not match, but the grammar stops there.
  Token within_limits(const Token& token) {
    if (token.is("{") || token.is("(") || token.is("[") || token.is("{|") || token.is("<<")) {
      ++brackets_;
    } else if (token.is("}") || token.is(")") || token.is("]") || token.is("|}") ||
               token.is(">>")) {
      --brackets_;
    } else if (token.is("<<(")) {
      ++brackets_;
      ++triple_terms_;
    } else if (token.is(")>>")) {
      --brackets_;
      --triple_terms_;
    }
    if (std::cmp_greater(brackets_, max_bracket_depth)) {
      return invalid("brackets are nested more than " + std::to_string(max_bracket_depth) +
                     " deep");
    }
    if (std::cmp_greater(triple_terms_, rdf::max_triple_term_depth)) {
      return invalid("triple terms are nested more than " +
                     std::to_string(rdf::max_triple_term_depth) + " deep");
    }
    return token;
  }

  const Source& source_;
  std::string_view rest_;
  TokenList list_;
  std::size_t size_after_last_name_ = std::string_view::npos;
  std::ptrdiff_t brackets_ = 0;
  std::ptrdiff_t triple_terms_ = 0;
};

}  // namespace

TokenList tokenize(const Source& source) {
  const std::size_t valid_size = rdf::utf8::valid_prefix_size(source.text);
  if (valid_size < source.text.size()) {
    source.fail(source.text.substr(valid_size), "the text is not valid UTF-8");
  }
  return Tokenizer(source).run();
}

}  // namespace quadrille::sparql
