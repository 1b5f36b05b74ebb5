#include <map>

#include "parser/rdf/terminals.hpp"
#include "parser/rdf/turtle/routes.hpp"
#include "parser/rdf/turtle/tokenizer.hpp"
#include "parser/sparql/turtle_statements.hpp"
#include "parser/text/text_position.hpp"
#include "quadrille/error.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {

void read_with_grammar(std::string_view text, const Statements& statements,
                       const StatementContext& context, QuadSink& sink) {
  std::string storage;
  std::uint64_t generated_count = 0;
  const auto node_in = [&](const BlankNodeScope& scope, std::string_view label) {
    return Term::blank_node(std::string(scope.labelled(label, storage)));
  };
  sparql::TurtleContext turtle{
      .base = context.namespaces.base,
      .prefixes = &context.namespaces.prefixes,
      .labelled_blank_node =
          [&](std::string_view label) { return node_in(context.labelled_nodes, label); },
      .fresh_blank_node =
          [&] { return node_in(context.generated_nodes, std::to_string(++generated_count)); }};
  if (context.shares_reifiers) {
    turtle.implied_reifier = [&](const Term& triple_term) {
      return context.labelled_nodes.node_for(triple_term);
    };
  }

  bool inside_sink = false;
  const auto on_triple = [&](const Triple& triple) {
    if (triple.object.is_triple()) {
      if (const auto fault = rdf::why_malformed(triple.object)) {
        throw TextError(statements.begin, *fault);
      }
    }
    inside_sink = true;
    sink.quad({rdf::view_of(triple.subject), rdf::view_of(triple.predicate),
               rdf::view_of(triple.object), context.graph});
    inside_sink = false;
  };

  const std::string_view piece = text.substr(statements.begin, statements.end - statements.begin);
  try {
    sparql::parse_turtle_triples(piece, turtle, on_triple);
  } catch (const SyntaxError& error) {
    if (inside_sink) {
      throw;
    }
    const std::size_t offset = offset_of(piece, error.location().line, error.location().column);
    if (offset == piece.size() && !statements.ends_with_dot) {
      // With the brace in view, the message names it rather than the end of the text.
      read_with_grammar(text, {statements.begin, statements.end + 1}, context, sink);
    }
    throw TextError(statements.begin + offset, error.cause());
  }
}

void read_with_mended_iris(std::string_view text, const Statements& statement,
                           const StatementContext& context, QuadSink& sink) {
  std::string mended;
  std::string storage;
  // Where each token starts in the mended text, and where in the document.
  std::map<std::size_t, std::size_t> origins;
  Cursor cursor(text.substr(0, statement.end));
  for (cursor.move_to(statement.begin); !cursor.at_end();) {
    const std::size_t previous_end = cursor.offset();
    const Token token = read_token(cursor, storage, Strictness::lenient);
    mended += text.substr(previous_end, token.offset - previous_end);
    origins[mended.size()] = token.offset;
    if (token.is_sloppy) {
      Cursor reference(token.text);
      mended.append("<").append(read_sloppy_iri_reference(reference, storage)).append(">");
    } else {
      mended += token.text;
    }
  }
  try {
    read_with_grammar(mended, {0, mended.size()}, context, sink);
  } catch (const TextError& error) {
    throw TextError(std::prev(origins.upper_bound(error.offset()))->second, error.what());
  }
}

}  // namespace quadrille::syntax
