#include "parser/sparql/grammar/syntax_tree.hpp"

#include "parser/sparql/grammar/rules.hpp"
#include "parser/sparql/grammar/terminals.hpp"

namespace quadrille::sparql {
namespace {

/// A malformed IRI reaches the grammar as the sign `<`. Returns if the sign looks like no IRI.
void explain_malformed_iri(const Source& source, const Token& sign) {
  const auto start = static_cast<std::size_t>(sign.text.data() - source.text.data()) + 1;
  const std::size_t size = measure_iri_characters(source.text.substr(start));
  if (size == 0) {
    return;
  }
  const std::string_view rest = source.text.substr(start + size);
  if (rest.substr(0, rest.find_first_of("\r\n")).find('>') == std::string_view::npos) {
    source.fail(sign.text, "this IRI is not closed with '>'");
  }
  source.fail(rest, "an IRI cannot contain " + describe_character(rest));
}

[[noreturn]] void fail_expectation(const Source& source, const TokenList& list, const Token& found,
                                   const std::string& expected) {
  if (found.kind == TokenKind::invalid) {
    source.fail(found.text, list.problem);
  }
  if (found.is("<")) {
    explain_malformed_iri(source, found);
  }
  const bool at_end = found.kind == TokenKind::end;
  source.fail(found.text, "expected " + expected + ", found " +
                              (at_end ? "the end of the text" : in_quotes(found.text)));
}

void run_grammar(StartRule start, std::span<const Token> tokens, TreeBuilder& builder) {
  const auto run = [&](const auto& rule) {
    grammar::Iterator position = tokens.data();
    grammar::x3::expect[rule].parse(position, tokens.data() + tokens.size(),
                                    grammar::Context(builder), grammar::x3::unused,
                                    grammar::x3::unused);
  };
  switch (start) {
    case StartRule::query:
      return run(grammar::query_unit);
    case StartRule::update:
      return run(grammar::update_unit);
    case StartRule::turtle_statements:
      return run(grammar::turtle_statements);
  }
}

}  // namespace

SyntaxTree::SyntaxTree(const Source& source, StartRule start) : list_(tokenize(source)) {
  TreeBuilder builder(source, memory_);
  try {
    run_grammar(start, list_.tokens, builder);
  } catch (const grammar::x3::expectation_failure<grammar::Iterator>& failure) {
    fail_expectation(source, list_, *failure.where(), failure.which());
  }
  root_ = builder.top();
}

}  // namespace quadrille::sparql
