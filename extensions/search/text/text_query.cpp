#include "extensions/search/text/text_query.hpp"

#include <algorithm>
#include <optional>

#include "quadrille/error.hpp"
#include "quadrille/term.hpp"
#include "rdf/ascii.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::search {
namespace {

constexpr std::size_t max_text_query_bytes = 4096;
constexpr int max_text_query_depth = 32;

class TextQueryParser {
 public:
  explicit TextQueryParser(std::string_view text) : text_(text), rest_(text) {}

  TextQuery parse() {
    require(text_.size() <= max_text_query_bytes, "it is longer than 4,096 bytes");
    TextQuery query = alternatives(0);
    require(rest_.empty(), "a ) closes nothing");
    return query;
  }

 private:
  using Kind = TextQuery::Kind;
  static constexpr std::string_view spaces = " \t\r\n";

  void require(bool condition, const std::string& fault) const {
    if (!condition) {
      const std::string start(text_.substr(0, rdf::utf8::prefix_size(text_, 80)));
      throw RequestError("cannot search for " + Term::literal(start).to_string() + ": " + fault);
    }
  }

  std::string_view next_token() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(spaces), rest_.size()));
    return rest_.substr(0, rest_.find_first_of(" \t\r\n()\""));
  }

  bool take_keyword(std::string_view keyword) {
    return next_token() == keyword && rdf::take_prefix(rest_, keyword);
  }

  static TextQuery combined(Kind kind, std::vector<TextQuery> operands) {
    return operands.size() == 1 ? std::move(operands.front())
                                : TextQuery{.kind = kind, .operands = std::move(operands)};
  }

  TextQuery alternatives(int depth) {
    std::vector<TextQuery> operands;
    do {
      operands.push_back(conjunction(depth));
    } while (take_keyword("OR"));
    return combined(Kind::any, std::move(operands));
  }

  TextQuery conjunction(int depth) {
    std::vector<TextQuery> operands;
    while (next_token() != "OR" && !rest_.empty() && !rest_.starts_with(')')) {
      const bool is_needed = !operands.empty() && take_keyword("AND");
      std::optional<TextQuery> operand = unit(depth);
      require(operand || !is_needed, "a word must follow AND");
      if (operand) {
        operands.push_back(std::move(*operand));
      }
    }
    require(!operands.empty(), "a word is missing");
    return combined(Kind::all, std::move(operands));
  }

  /// Nothing for punctuation that stands alone.
  std::optional<TextQuery> unit(int depth) {
    require(depth < max_text_query_depth, "it is nested too deeply");
    const std::string_view token = next_token();
    require(token != "AND" && token != "OR", "a word is missing beside " + std::string(token));
    const bool has_minus =
        rest_.starts_with('-') && rest_.find_first_of(" \t\r\n-)", 1) != 1 && rest_.size() > 1;
    if (take_keyword("NOT") || (has_minus && rdf::take_prefix(rest_, "-"))) {
      std::optional<TextQuery> operand = unit(depth + 1);
      require(operand.has_value(), "a word must follow NOT");
      return TextQuery{.kind = Kind::negation, .operands = {std::move(*operand)}};
    }
    if (rdf::take_prefix(rest_, "(")) {
      TextQuery inner = alternatives(depth + 1);
      require(rdf::take_prefix(rest_, ")"), "a ( is not closed");
      return inner;
    }
    std::string_view phrase = token;
    if (rdf::take_prefix(rest_, "\"")) {
      require(rest_.find('"') != std::string_view::npos, "a quotation mark is not closed");
      phrase = rest_.substr(0, rest_.find('"') + 1);
    }
    rest_.remove_prefix(phrase.size());
    const bool is_prefix =
        phrase.ends_with('*') || phrase.ends_with("*\"") || rdf::take_prefix(rest_, "*");
    require(phrase.find('*') >= phrase.find_last_not_of("*\""), "a * can only end a word");
    Words words = words_of(phrase);
    require(!is_prefix || !words.empty(), "a * needs the start of a word before it");
    return words.empty()
               ? std::nullopt
               : std::optional(TextQuery{.words = std::move(words), .is_prefix = is_prefix});
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

TextQuery TextQuery::parse(std::string_view text) {
  return TextQueryParser(text).parse();
}

std::uint64_t TextQuery::occurrences(const Words& text) const {
  std::uint64_t count = 0;
  for (std::size_t end = words.size(); end <= text.size(); ++end) {
    const std::string& last = text[end - 1];
    if ((is_prefix ? last.starts_with(words.back()) : last == words.back()) &&
        std::equal(words.begin(), words.end() - 1,
                   text.begin() + static_cast<std::ptrdiff_t>(end - words.size()))) {
      ++count;
    }
  }
  return count;
}

bool TextQuery::matches(const Words& text) const {
  const auto holds = [&](const TextQuery& operand) { return operand.matches(text); };
  switch (kind) {
    case Kind::phrase:
      return occurrences(text) > 0;
    case Kind::all:
      return std::ranges::all_of(operands, holds);
    case Kind::any:
      return std::ranges::any_of(operands, holds);
    case Kind::negation:
      break;
  }
  return !holds(operands.front());
}

void TextQuery::for_each_wanted(const std::function<void(const TextQuery&)>& visit) const {
  if (kind == Kind::phrase) {
    visit(*this);
  } else if (kind != Kind::negation) {
    for (const TextQuery& operand : operands) {
      operand.for_each_wanted(visit);
    }
  }
}

}  // namespace quadrille::search
