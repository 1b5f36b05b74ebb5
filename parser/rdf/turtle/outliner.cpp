#include "parser/rdf/turtle/outliner.hpp"

#include "parser/rdf/limits.hpp"
#include "parser/rdf/terminals.hpp"
#include "rdf/ascii.hpp"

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

Outliner::Outliner(RdfFormat format, std::string base)
    : format_(format), namespaces_(std::make_shared<Namespaces>(Namespaces{std::move(base)})) {}

Outline Outliner::start_outline() {
  namespaces_are_shared_ = true;
  return {.labelled_nodes = scope_,
          .generated_nodes = scope_.generated(generated_scopes_++),
          .namespaces = namespaces_,
          .graph = graph_};
}

void Outliner::read_item(Cursor& cursor, Outline& outline) {
  const std::size_t previous_end = cursor.offset();
  const Token first = read_token(cursor, storage_);
  if (read_directive(first, cursor, outline) || read_block_start(first, cursor, outline) ||
      read_block_end(first, outline)) {
    return;
  }
  Statements statement = read_statement(first, cursor);
  // Serd ends a comment at a zero byte, also in the one before this statement.
  if (cursor.since(previous_end).find('\0') != std::string_view::npos) {
    statement.route = Route::grammar;
  }
  append_statement(statement, previous_end, outline);
}

bool Outliner::read_directive(const Token& first, Cursor& cursor, Outline& outline) {
  if (!is_any_directive(first)) {
    return false;
  }
  if (inside_block_) {
    throw TextError(first.offset, "a directive cannot stand inside a graph's braces");
  }
  std::optional<Declaration> declaration;
  if (is_directive(first, "version")) {
    expect(cursor, TokenKind::short_string, "a version in one pair of quotes");
  } else {
    declaration.emplace();
    if (is_directive(first, "prefix")) {
      const Token name = read_token(cursor, storage_);
      if (name.kind != TokenKind::prefixed_name || name.text.find(':') + 1 != name.text.size()) {
        fail_at_token(cursor, name, "a prefix that ends with its colon, such as ex:");
      }
      declaration->prefix = name.text.substr(0, name.text.size() - 1);
    }
    declaration->iri = iri_of(expect(cursor, TokenKind::iri, "an IRI in angle brackets"));
  }
  if (first.kind == TokenKind::at_word) {
    const std::size_t end = cursor.offset();
    if (read_token(cursor, storage_).kind != TokenKind::dot) {
      throw TextError(end, "expected '.' to end the directive");
    }
  }
  if (declaration) {
    declare(std::move(*declaration), outline);
  }
  return true;
}

bool Outliner::read_block_start(const Token& first, Cursor& cursor, Outline& outline) {
  if (inside_block_ || format_ != RdfFormat::trig) {
    return false;
  }
  std::optional<Term> name;
  if (first.kind != TokenKind::open_graph) {
    const std::size_t after_first = cursor.offset();
    const bool has_keyword = is_keyword(first, "graph");
    const Token label = has_keyword ? read_token(cursor, storage_) : first;
    const bool is_label = label.kind == TokenKind::iri || label.kind == TokenKind::prefixed_name ||
                          label.kind == TokenKind::blank_node ||
                          (label.text == "[" && read_token(cursor, storage_).text == "]");
    if (has_keyword) {
      if (!is_label) {
        fail_at_token(cursor, label, "a graph name: an IRI or a blank node");
      }
      expect(cursor, TokenKind::open_graph, "'{' after the graph name");
    } else if (!is_label || read_token(cursor, storage_).kind != TokenKind::open_graph) {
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
  inside_block_ = false;
  graph_.reset();
  outline.segments.emplace_back(GraphChange{});
  return true;
}

Statements Outliner::read_statement(Token token, Cursor& cursor) {
  Statements statement{.begin = token.offset, .end = token.offset};
  std::size_t token_count = 0;
  std::size_t depth = 0;
  bool defeats_serd = false;
  for (; !ends_statement(token, statement.end); token = read_token(cursor, storage_)) {
    if (token.kind == TokenKind::opening && ++depth > max_nesting) {
      throw TextError(token.offset,
                      "brackets are nested more than " + std::to_string(max_nesting) + " deep");
    }
    depth -= token.kind == TokenKind::closing && depth > 0 ? 1 : 0;
    defeats_serd = defeats_serd || token.defeats_serd;
    statement.end = cursor.offset();
    ++token_count;
  }
  statement.ends_with_dot = token.kind == TokenKind::dot;
  if (!statement.ends_with_dot) {
    cursor.move_to(token.offset);
  }
  statement.end = cursor.offset();
  // Serd accepts `[] .`, which is too short to be a statement.
  statement.route = defeats_serd || token_count < 3 ? Route::grammar : Route::serd;
  return statement;
}

bool Outliner::ends_statement(const Token& token, std::size_t previous_end) const {
  if (token.kind == TokenKind::end) {
    throw TextError(previous_end, "the input ends inside a statement; expected '.'");
  }
  if (token.kind == TokenKind::close_graph && inside_block_) {
    return true;
  }
  if (token.kind == TokenKind::open_graph || token.kind == TokenKind::close_graph) {
    throw TextError(token.offset,
                    format_ == RdfFormat::trig
                        ? "a graph's brace cannot stand here; a '.' or a '}' may be missing"
                        : "Turtle has no braces around graphs; read this as TriG");
  }
  return token.kind == TokenKind::dot;
}

Token Outliner::expect(Cursor& cursor, TokenKind kind, std::string_view description) {
  const Token token = read_token(cursor, storage_);
  if (token.kind != kind) {
    fail_at_token(cursor, token, description);
  }
  return token;
}

std::string Outliner::iri_of(const Token& token) {
  std::string iri;
  if (token.kind == TokenKind::iri) {
    Cursor reference(token.text);
    return std::string(
        namespaces_->resolve(read_iri_reference(reference, storage_), iri, token.offset));
  }
  std::string name(token.text);
  std::erase(name, '\\');
  return std::string(namespaces_->expand(name, iri, token.offset));
}

Term Outliner::graph_name_of(const Token& token) {
  if (token.kind == TokenKind::blank_node) {
    return Term::blank_node(std::string(scope_.labelled(token.text.substr(2), storage_)));
  }
  if (token.kind == TokenKind::opening) {
    return Term::blank_node(
        std::string(scope_.generated(generated_scopes_++).labelled("graph", storage_)));
  }
  return Term::iri(iri_of(token));
}

void Outliner::declare(Declaration declaration, Outline& outline) {
  if (namespaces_are_shared_) {
    namespaces_ = std::make_shared<Namespaces>(*namespaces_);
    namespaces_are_shared_ = false;
  }
  declaration.apply_to(*namespaces_);
  outline.segments.emplace_back(std::move(declaration));
}

}  // namespace quadrille::syntax
