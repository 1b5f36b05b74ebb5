#include "parser/rdf/turtle/outliner.hpp"

#include "parser/rdf/terminals.hpp"
#include "parser/sparql/limits.hpp"
#include "parser/streams/limits.hpp"
#include "parser/streams/prefixes.hpp"
#include "rdf/ascii.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax {
namespace {

bool is_keyword(const Token& token, std::string_view keyword) {
  return token.kind == TokenKind::word && rdf::equal_ignoring_case(token.text, keyword);
}

bool is_directive(const Token& token, std::string_view keyword) {
  return is_keyword(token, keyword) ||
         (token.kind == TokenKind::at_word && token.text.substr(1) == keyword);
}

bool is_any_directive(const Token& token) {
  return is_directive(token, "prefix") || is_directive(token, "base") ||
         is_directive(token, "version");
}

[[noreturn]] void fail_at_token(const Cursor& cursor, const Token& token,
                                std::string_view expected) {
  // The cursor must stay where it is, since that tells whether the text ran out.
  Cursor at_token = cursor;
  at_token.move_to(token.offset);
  at_token.fail_expecting(expected);
}

std::string beyond_turtle(std::string_view construct) {
  return "'" + std::string(construct) + "' is N3, which is read only as far as it is Turtle";
}

std::string describe_stray(Cursor cursor, const Token& token) {
  cursor.move_to(token.offset);
  for (const std::string_view sign : {"=>", "<=", "="}) {
    if (cursor.rest().starts_with(sign)) {
      return beyond_turtle(sign);
    }
  }
  if ((token.text == "?" || token.text == "$") && rdf::is_letter(cursor.peek(1))) {
    return "a variable, as SPARQL and N3 have, is not allowed in RDF data";
  }
  return "expected a term or punctuation, found " + cursor.describe_next();
}

// Serd is started once for a whole run of statements with nothing between them.
void append_statement(const Statements& statement, std::size_t previous_end, Outline& outline) {
  auto* run =
      outline.segments.empty() ? nullptr : std::get_if<Statements>(&outline.segments.back());
  if (run != nullptr && run->end == previous_end && run->route == Route::serd &&
      statement.route == Route::serd) {
    run->end = statement.end;
    run->ends_with_dot = statement.ends_with_dot;
  } else {
    outline.segments.emplace_back(statement);
  }
}

}  // namespace

Outliner::Outliner(DocumentContext document)
    : document_(std::move(document)),
      has_graphs_(has_named_graphs(document_.format)),
      namespaces_(std::make_shared<Namespaces>(Namespaces{document_.base})) {}

Outline Outliner::start_outline() {
  namespaces_are_shared_ = true;
  return {.document = document_,
          .generated_nodes = document_.scope.generated(++generated_scopes_),
          .namespaces = namespaces_,
          .graph = graph_};
}

void Outliner::read_item(Cursor& cursor, Outline& outline) {
  const std::size_t previous_end = cursor.offset();
  sound_end_ = 0;
  const Token first = next_token(cursor);
  if (read_directive(first, cursor, outline) || read_block_start(first, cursor, outline) ||
      read_block_end(first, outline)) {
    return;
  }
  Statements statement = read_statement(first, cursor);
  // Serd ends a comment at a zero byte, also in the one before this statement.
  if (statement.route == Route::serd &&
      cursor.since(previous_end).find('\0') != std::string_view::npos) {
    statement.route = Route::grammar;
  }
  append_statement(statement, previous_end, outline);
}

bool Outliner::read_directive(const Token& first, Cursor& cursor, Outline& outline) {
  if (!is_any_directive(first)) {
    return false;
  }
  // The block may only lack its brace, and all that follows may need the directive.
  if (inside_block_ && !document_.is_lenient()) {
    throw TextError(first.offset, "a directive cannot stand inside a graph's braces");
  }
  std::optional<Declaration> declaration;
  if (is_directive(first, "version")) {
    expect(cursor, TokenKind::short_string, "a version in one pair of quotes");
  } else {
    declaration.emplace();
    if (is_directive(first, "prefix")) {
      const Token name = next_token(cursor);
      if (name.kind != TokenKind::prefixed_name || name.text.find(':') + 1 != name.text.size()) {
        fail_at_token(cursor, name, "a prefix that ends with its colon, such as ex:");
      }
      declaration->prefix = name.text.substr(0, name.text.size() - 1);
    }
    declaration->iri = iri_of(expect(cursor, TokenKind::iri, "an IRI in angle brackets"));
  }
  if (first.kind == TokenKind::at_word) {
    const std::size_t end = cursor.offset();
    if (next_token(cursor).kind != TokenKind::dot) {
      throw TextError(end, "expected '.' to end the directive");
    }
  }
  if (declaration) {
    declare(std::move(*declaration), outline);
  }
  return true;
}

bool Outliner::read_block_start(const Token& first, Cursor& cursor, Outline& outline) {
  if (inside_block_ || !has_graphs_) {
    return false;
  }
  std::optional<Term> name;
  if (first.kind != TokenKind::open_graph) {
    const std::size_t after_first = cursor.offset();
    const bool has_keyword = is_keyword(first, "graph");
    const Token label = has_keyword ? next_token(cursor) : first;
    const bool is_label = label.kind == TokenKind::iri || label.kind == TokenKind::prefixed_name ||
                          label.kind == TokenKind::blank_node ||
                          (label.text == "[" && next_token(cursor).text == "]");
    if (has_keyword) {
      if (!is_label) {
        fail_at_token(cursor, label, "a graph name: an IRI or a blank node");
      }
      expect(cursor, TokenKind::open_graph, "'{' after the graph name");
    } else if (!is_label || next_token(cursor).kind != TokenKind::open_graph) {
      cursor.move_to(after_first);
      return false;
    }
    name = graph_name_of(label);
  }
  inside_block_ = true;
  graph_ = std::move(name);
  outline.segments.emplace_back(GraphChange{graph_});
  return true;
}

bool Outliner::read_block_end(const Token& first, Outline& outline) {
  if (!inside_block_ || first.kind != TokenKind::close_graph) {
    return false;
  }
  close_block(outline);
  return true;
}

void Outliner::close_block(Outline& outline) {
  inside_block_ = false;
  graph_.reset();
  outline.segments.emplace_back(GraphChange{});
}

Statements Outliner::read_statement(Token token, Cursor& cursor) {
  Statements statement{.begin = token.offset};
  std::size_t token_count = 0;
  std::size_t depth = 0;
  bool defeats_serd = false;
  bool is_sloppy = false;
  if (token.text == "@forAll" || token.text == "@forSome" || token.text == "@keywords") {
    throw TextError(token.offset, beyond_turtle(token.text));
  }
  for (; !ends_statement(token, cursor); token = next_token(cursor)) {
    if (token.kind == TokenKind::opening && ++depth > sparql::max_bracket_depth) {
      throw TextError(token.offset, "brackets are nested more than " +
                                        std::to_string(sparql::max_bracket_depth) + " deep");
    }
    depth -= token.kind == TokenKind::closing && depth > 0 ? 1 : 0;
    defeats_serd = defeats_serd || token.defeats_serd;
    is_sloppy = is_sloppy || token.is_sloppy;
    sound_end_ = cursor.offset();
    ++token_count;
  }
  statement.ends_with_dot = token.kind == TokenKind::dot;
  if (!statement.ends_with_dot) {
    cursor.move_to(token.offset);
  }
  statement.end = cursor.offset();
  // Serd accepts `[] .`, which is too short to be a statement.
  if (is_sloppy || defeats_serd || token_count < 3) {
    statement.route = is_sloppy ? Route::mending : Route::grammar;
  }
  return statement;
}

bool Outliner::ends_statement(const Token& token, const Cursor& cursor) const {
  if (token.kind == TokenKind::end) {
    throw TextError(sound_end_, "the input ends inside a statement; expected '.'");
  }
  if (token.kind == TokenKind::stray) {
    throw TextError(token.offset, describe_stray(cursor, token));
  }
  if (token.kind == TokenKind::close_graph && inside_block_) {
    return true;
  }
  if (token.kind == TokenKind::open_graph || token.kind == TokenKind::close_graph) {
    throw TextError(token.offset,
                    has_graphs_
                        ? "a graph's brace cannot stand here; a '.' or a '}' may be missing, and "
                          "N3 formulae are not read"
                        : "Turtle has no braces: graphs need TriG, and N3 formulae are not read");
  }
  return token.kind == TokenKind::dot;
}

Token Outliner::expect(Cursor& cursor, TokenKind kind, std::string_view description) {
  const Token token = next_token(cursor);
  if (token.kind != kind) {
    fail_at_token(cursor, token, description);
  }
  return token;
}

std::string Outliner::iri_of(const Token& token) {
  if (!rdf::utf8::is_valid(token.text)) {
    throw TextError(token.offset, "the IRI is not valid UTF-8");
  }
  std::string iri;
  if (token.kind == TokenKind::iri) {
    Cursor reference(token.text);
    return std::string(namespaces_->resolve(
        read_iri_reference(reference, storage_, document_.strictness), iri, token.offset));
  }
  std::string name(token.text);
  std::erase(name, '\\');
  return std::string(namespaces_->expand(name, iri, token.offset));
}

Term Outliner::graph_name_of(const Token& token) {
  if (token.kind == TokenKind::blank_node) {
    return Term::blank_node(std::string(document_.scope.labelled(token.text.substr(2), storage_)));
  }
  if (token.kind == TokenKind::opening) {
    return Term::blank_node(
        std::string(document_.scope.generated(++generated_scopes_).labelled("graph", storage_)));
  }
  return Term::iri(iri_of(token));
}

void Outliner::declare(Declaration declaration, Outline& outline) {
  if (namespaces_are_shared_) {
    namespaces_ = std::make_shared<Namespaces>(*namespaces_);
    namespaces_are_shared_ = false;
  }
  if (declaration.prefix) {
    note_prefix(first_prefixes_, *declaration.prefix, declaration.iri);
  }
  declaration.apply_to(*namespaces_);
  outline.segments.emplace_back(std::move(declaration));
}

}  // namespace quadrille::syntax
