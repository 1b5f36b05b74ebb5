#include "extensions/infer/language/clause_reader.hpp"

#include <map>
#include <span>

#include "parser/rdf/terminals.hpp"
#include "parser/text/text_error.hpp"
#include "quadrille/query.hpp"
#include "rdf/iri.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::infer {
namespace {

constexpr std::size_t max_nesting = 8;
constexpr std::size_t max_side_terms = 256;

bool is_white_space(char character) {
  return std::string_view(" \t\r\n").find(character) != std::string_view::npos;
}

bool is_word_character(char character) {
  return !is_white_space(character) && character != '\0' &&
         std::string_view("()[],'\"<").find(character) == std::string_view::npos;
}

std::optional<Term> number_or_boolean(std::string_view word) {
  for (const std::string_view datatype : {vocabulary::xsd_integer, vocabulary::xsd_decimal,
                                          vocabulary::xsd_double, vocabulary::xsd_boolean}) {
    const rdf::TermView literal = rdf::TermView::typed_literal(word, datatype);
    if (rdf::Value::of(literal).type() != rdf::ValueType::ill_typed) {
      return rdf::to_term(literal);
    }
  }
  return std::nullopt;
}

class ClauseReader {
 public:
  explicit ClauseReader(std::shared_ptr<const RuleFile> file)
      : file_(std::move(file)), cursor_(file_->text) {}

  FileContent read() {
    for (skip_space(); !cursor_.at_end(); skip_space()) {
      if (cursor_.peek() == '@') {
        read_directive();
      } else {
        variables_ = {};
        const std::size_t first = content_.clauses.size();
        read_rule(0);
        for (Clause& clause : std::span(content_.clauses).subspan(first)) {
          clause.variables = variables_;
        }
      }
    }
    return std::move(content_);
  }

 private:
  [[nodiscard]] Place here() const { return {file_, cursor_.offset()}; }

  /// Commas mean nothing.
  void skip_space() {
    while (true) {
      cursor_.skip_while(
          [](char character) { return is_white_space(character) || character == ','; });
      if (cursor_.peek() != '#' && !cursor_.rest().starts_with("//")) {
        return;
      }
      cursor_.skip_to_line_end();
    }
  }

  bool take(std::string_view sign) {
    skip_space();
    return cursor_.take(sign);
  }

  void expect(std::string_view sign) {
    if (!take(sign)) {
      cursor_.fail_expecting("'" + std::string(sign) + "'");
    }
  }

  std::string_view read_word() {
    skip_space();
    const std::size_t start = cursor_.offset();
    cursor_.skip_while(is_word_character);
    return cursor_.since(start);
  }

  std::string read_bracketed() {
    skip_space();
    if (cursor_.peek() != '<') {
      cursor_.fail_expecting("'<'");
    }
    std::string storage;
    return std::string(syntax::read_iri_reference(cursor_, storage, syntax::Strictness::strict));
  }

  void read_directive() {
    const Place start = here();
    const std::string_view keyword = read_word();
    if (keyword == "@prefix") {
      const std::string_view name = read_word();
      if (!name.ends_with(':')) {
        throw start.error("expected a name and a colon after @prefix");
      }
      prefixes_[std::string(name.substr(0, name.size() - 1))] = read_bracketed();
    } else if (keyword == "@include") {
      expect("<");
      const std::size_t first = cursor_.offset();
      cursor_.skip_while([](char character) { return character != '>' && character != '\n'; });
      content_.inclusions.push_back({std::string(cursor_.since(first)), start});
      expect(">");
    } else {
      throw start.error("expected @prefix or @include");
    }
    take(".");
  }

  /// Takes `name:` if it is next.
  std::string read_rule_name() {
    const std::size_t start = cursor_.offset();
    const std::string_view word = read_word();
    if (word.ends_with(':') || (!word.empty() && take(":"))) {
      return std::string(word.substr(0, word.size() - (word.ends_with(':') ? 1 : 0)));
    }
    cursor_.move_to(start);
    return "";
  }

  void read_rule(std::size_t depth) {
    Clause clause{.place = here()};
    if (depth > max_nesting) {
      cursor_.fail("rules are nested too deep");
    }
    const bool is_bracketed = cursor_.take("[");
    clause.name = is_bracketed ? read_rule_name() : "";
    read_side(clause.body);
    clause.is_backward = take("<-");
    if (!clause.is_backward && !take("->")) {
      cursor_.fail_expecting("a triple pattern, a built-in, '->' or '<-'");
    }
    const std::size_t first_nested = content_.clauses.size();
    for (read_side(clause.head); !clause.is_backward && cursor_.peek() == '[';
         read_side(clause.head)) {
      read_rule(depth + 1);
    }
    expect(is_bracketed ? "]" : ".");
    if (clause.is_backward) {
      std::swap(clause.body, clause.head);
    }
    for (Clause& nested : std::span(content_.clauses).subspan(first_nested)) {
      Side& body = nested.body;
      body.triples.insert(body.triples.begin(), clause.body.triples.begin(),
                          clause.body.triples.end());
      body.calls.insert(body.calls.begin(), clause.body.calls.begin(), clause.body.calls.end());
    }
    const bool has_head = !clause.head.triples.empty() || !clause.head.calls.empty();
    if (has_head) {
      content_.clauses.push_back(std::move(clause));
    } else if (first_nested == content_.clauses.size()) {
      throw clause.place.error("the rule concludes nothing");
    }
  }

  void read_side(Side& side) {
    for (skip_space();
         cursor_.peek() == '(' || std::isalpha(static_cast<unsigned char>(cursor_.peek())) != 0;
         skip_space()) {
      const Place start = here();
      if (side.triples.size() + side.calls.size() == max_side_terms) {
        cursor_.fail("a side of a rule has more than " + std::to_string(max_side_terms) + " terms");
      }
      const std::string name(read_word());
      std::vector<PatternTerm> nodes = read_nodes();
      if (!name.empty()) {
        side.calls.push_back({name, std::move(nodes), start});
      } else if (nodes.size() == 3) {
        side.triples.push_back({nodes[0], nodes[1], nodes[2]});
      } else {
        throw start.error("a triple pattern has three terms, and this has " +
                          std::to_string(nodes.size()));
      }
    }
  }

  std::vector<PatternTerm> read_nodes() {
    expect("(");
    std::vector<PatternTerm> nodes;
    while (!take(")")) {
      const Place start = here();
      nodes.push_back(read_node());
      const Term* constant = std::get_if<Term>(&nodes.back());
      if (const auto fault = constant != nullptr ? rdf::why_malformed(*constant) : std::nullopt) {
        throw start.error(*fault);
      }
    }
    return nodes;
  }

  PatternTerm read_node() {
    if (cursor_.peek() == '\'' || cursor_.peek() == '"') {
      return read_literal();
    }
    if (cursor_.peek() == '<') {
      return Term::iri(read_bracketed());
    }
    const Place start = here();
    const std::string_view word = read_word();
    if (word.empty()) {
      cursor_.fail_expecting("a term or ')'");
    }
    if (cursor_.peek() == '(') {
      throw start.error("functors are not supported; use a node with properties, from makeSkolem");
    }
    if (word == "*" || word == "_") {
      return variables_.hidden("any");
    }
    if (word.starts_with('?') && word.size() > 1) {
      return variables_.named(word.substr(1));
    }
    if (word.starts_with("_:")) {
      return Term::blank_node("rule_" + std::string(word.substr(2)));
    }
    if (const std::optional<Term> literal = number_or_boolean(word)) {
      return *literal;
    }
    return Term::iri(expand(word, start));
  }

  Term read_literal() {
    std::string storage;
    std::string text(syntax::read_short_string(cursor_, storage));
    if (cursor_.peek() == '@') {
      const auto [language, direction] = syntax::read_language(cursor_);
      return Term::language_literal(std::move(text), std::string(language), direction);
    }
    if (!cursor_.take("^^")) {
      return Term::literal(std::move(text));
    }
    const Place start = here();
    return Term::typed_literal(
        std::move(text), cursor_.peek() == '<' ? read_bracketed() : expand(read_word(), start));
  }

  [[nodiscard]] std::string expand(std::string_view word, const Place& start) const {
    const std::size_t colon = word.find(':');
    if (colon == std::string_view::npos) {
      throw start.error("'" + std::string(word) +
                        "' is no variable, IRI, prefixed name or literal" +
                        (word == "a" ? "; write rdf:type" : ""));
    }
    const std::string prefix(word.substr(0, colon));
    if (const auto known = prefixes_.find(prefix); known != prefixes_.end()) {
      return known->second + std::string(word.substr(colon + 1));
    }
    // Jena lets these go without angle brackets.
    for (const std::string_view scheme : {"http", "https", "urn", "file", "ftp", "mailto"}) {
      if (prefix == scheme) {
        return std::string(word);
      }
    }
    throw start.error("the prefix " + prefix + ": is not declared; add @prefix " + prefix +
                      ": <...>.");
  }

  std::shared_ptr<const RuleFile> file_;
  syntax::Cursor cursor_;
  Prefixes prefixes_ = predeclared_prefixes();
  algebra::VariableTable variables_;  // Of the outermost rule.
  FileContent content_;
};

}  // namespace

FileContent read_clauses(const std::shared_ptr<const RuleFile>& file) {
  try {
    return ClauseReader(file).read();
  } catch (const syntax::TextError& error) {
    throw Place{file, error.offset()}.error(error.what());
  }
}

}  // namespace quadrille::infer
