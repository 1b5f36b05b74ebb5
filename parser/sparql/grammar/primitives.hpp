#pragma once

#include <string>

// In Boost 1.81 the other X3 headers need these two before them.
#include <boost/spirit/home/x3/support/traits/is_variant.hpp>
#include <boost/spirit/home/x3/support/traits/tuple_traits.hpp>

// The parts of X3 in use; the whole takes longer to compile.
#include <boost/spirit/home/x3/directive/expect.hpp>
#include <boost/spirit/home/x3/nonterminal/rule.hpp>
#include <boost/spirit/home/x3/operator.hpp>

#include "parser/sparql/grammar/tree_builder.hpp"

// The Spirit X3 parsers that the grammar is made of. It reads tokens and has no attributes: the
// `node` directive builds the tree, which keeps the templates small.
//
// The grammar never backtracks over a node. A choice is made on the next token or two, joined by
// `>>`, and what follows is joined by `>`, which throws where the text does not go on as it must.
namespace quadrille::sparql::grammar {

namespace x3 = boost::spirit::x3;

using Iterator = const Token*;
using Context = x3::context<TreeBuilder, TreeBuilder>;

/// A parser of one token for which `Test::accepts` holds.
template <typename Test>
struct TokenParser : x3::parser<Test> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  bool parse(Iterator& position, Iterator /*end*/, const Context& /*context*/,
             x3::unused_type /*rule_context*/, x3::unused_type /*attribute*/) const {
    const bool accepted = this->derived().accepts(*position);
    position += accepted ? 1 : 0;
    return accepted;
  }
};

struct SymbolParser : TokenParser<SymbolParser> {
  Symbol symbol;

  [[nodiscard]] bool accepts(const Token& token) const { return token.is(symbol); }
};

struct KindParser : TokenParser<KindParser> {
  TokenKind kind{};

  [[nodiscard]] bool accepts(const Token& token) const { return token.kind == kind; }
};

/// A parser of one token whose text passes a test.
struct TextParser : TokenParser<TextParser> {
  bool (*test)(std::string_view) = nullptr;

  [[nodiscard]] bool accepts(const Token& token) const { return test(token.text); }
};

/// A keyword or a sign: `"SELECT"_t`.
consteval SymbolParser operator""_t(const char* spelling, std::size_t /*size*/) {
  return {{}, Symbol(spelling)};
}

constexpr KindParser token(TokenKind kind) {
  return {{}, kind};
}

/// Looks at the next token's text, and consumes nothing.
constexpr auto text_ahead(bool (*test)(std::string_view)) {
  return &TextParser{{}, test};
}

template <typename Subject>
struct NodeDirective : x3::unary_parser<Subject, NodeDirective<Subject>> {
  using attribute_type = x3::unused_type;

  NodeKind kind;
  bool needs_two_children;

  bool parse(Iterator& position, Iterator end, const Context& context,
             x3::unused_type /*rule_context*/, x3::unused_type /*attribute*/) const {
    TreeBuilder& builder = x3::get<TreeBuilder>(context);
    const Token& first_token = *position;
    const std::size_t first_child = builder.size();
    if (!this->subject.parse(position, end, context, x3::unused, x3::unused)) {
      return false;
    }
    if (!needs_two_children || builder.size() > first_child + 1) {
      builder.reduce(kind, first_token, first_child);
    }
    return true;
  }
};

/// Makes a node of what `subject` matches. The nodes made inside it are its children.
template <typename Subject>
constexpr NodeDirective<Subject> node(NodeKind kind, const Subject& subject) {
  return {{subject}, kind, false};
}

/// The same, except that an only child stands for itself.
template <typename Subject>
constexpr NodeDirective<Subject> node_if_several(NodeKind kind, const Subject& subject) {
  return {{subject}, kind, true};
}

template <typename Subject>
struct CalledDirective : x3::unary_parser<Subject, CalledDirective<Subject>> {
  using attribute_type = x3::unused_type;

  const char* description;

  bool parse(Iterator& position, Iterator end, const Context& context,
             x3::unused_type /*rule_context*/, x3::unused_type /*attribute*/) const {
    return this->subject.parse(position, end, context, x3::unused, x3::unused);
  }
};

/// Gives the words that follow "expected" when `subject` is missing. A rule's name does the same.
template <typename Subject>
constexpr CalledDirective<Subject> called(const char* description, const Subject& subject) {
  return {{subject}, description};
}

}  // namespace quadrille::sparql::grammar

template <>
struct boost::spirit::x3::get_info<quadrille::sparql::grammar::SymbolParser> {
  std::string operator()(const quadrille::sparql::grammar::SymbolParser& parser) const {
    return quadrille::sparql::in_quotes(parser.symbol.spelling());
  }
};

template <typename Subject>
struct boost::spirit::x3::get_info<quadrille::sparql::grammar::CalledDirective<Subject>> {
  std::string operator()(const quadrille::sparql::grammar::CalledDirective<Subject>& parser) const {
    return parser.description;
  }
};

template <typename Subject>
struct boost::spirit::x3::get_info<quadrille::sparql::grammar::NodeDirective<Subject>> {
  std::string operator()(const quadrille::sparql::grammar::NodeDirective<Subject>& parser) const {
    return what(parser.subject);
  }
};
