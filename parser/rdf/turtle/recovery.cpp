#include "parser/rdf/turtle/recovery.hpp"

#include <algorithm>

#include "parser/rdf/turtle/tokenizer.hpp"
#include "parser/text/text_error.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::syntax {
namespace {

// These skip more loosely than the tokenizer reads, since it has failed on the text.

/// Moves past the quotes that close a string, if there are any.
bool skip_past_quotes(Cursor& cursor, std::string_view quotes) {
  const bool is_long = quotes.size() > 1;
  while (is_long ? !cursor.at_end() : !cursor.at_line_end()) {
    if (cursor.take(quotes)) {
      return true;
    }
    const bool is_escape =
        cursor.peek() == '\\' && (cursor.peek(1) == '\\' || cursor.peek(1) == quotes.front());
    cursor.advance(is_escape ? 2 : 1);
  }
  return false;
}

// A quote that nothing closes is taken for an ordinary character.
void skip_loose_string(Cursor& cursor, bool is_last) {
  const bool is_long = cursor.peek(1) == cursor.peek() && cursor.peek(2) == cursor.peek();
  const std::string_view quotes = cursor.rest().substr(0, is_long ? 3 : 1);
  cursor.advance(quotes.size());
  const std::size_t content = cursor.offset();
  if (!skip_past_quotes(cursor, quotes) && (is_last || !cursor.at_end())) {
    cursor.move_to(content);
  }
}

void skip_loose_iri(Cursor& cursor, bool is_last) {
  cursor.advance();
  const std::size_t content = cursor.offset();
  cursor.skip_until(
      [](auto byte) { return (byte == '>') | (byte == '<') | (byte == '\n') | (byte == '\r'); });
  if (!cursor.take(">") && (is_last || !cursor.at_end())) {
    cursor.move_to(content);
  }
}

bool at_final_dot(const Cursor& cursor) {
  return cursor.peek() == '.' &&
         std::string_view(" \t\r\n#").find(cursor.peek(1)) != std::string_view::npos;
}

// A directive in SPARQL's style has no dot to look for.
bool at_dotless_directive(Cursor cursor) {
  const std::size_t start = cursor.offset();
  cursor.skip_while(rdf::is_letter);
  const std::string word = rdf::to_lower(cursor.since(start));
  return (word == "prefix" || word == "base" || word == "version") && cursor.peek() != ':';
}

void skip_loose_token(Cursor& cursor, bool is_last) {
  if (cursor.peek() == '"' || cursor.peek() == '\'') {
    skip_loose_string(cursor, is_last);
  } else if (cursor.peek() == '<') {
    skip_loose_iri(cursor, is_last);
  } else if (cursor.peek() == '#') {
    cursor.skip_to_line_end();
  } else {
    cursor.advance(std::min<std::size_t>(cursor.peek() == '\\' ? 2 : 1, cursor.rest().size()));
  }
}

// Without a name, the brace may be that of the very graph whose name cannot be read.
bool skip_space_to_named_block(Cursor& cursor) {
  skip_turtle_space(cursor);
  return cursor.peek() != '{' && at_block_start(cursor);
}

}  // namespace

bool at_block_start(Cursor cursor) {
  std::string storage;
  const auto next_token = [&] { return read_token(cursor, storage, Strictness::lenient); };
  try {
    Token token = next_token();
    if (token.kind == TokenKind::word && rdf::equal_ignoring_case(token.text, "graph")) {
      token = next_token();
    }
    if (token.kind == TokenKind::iri || token.kind == TokenKind::prefixed_name ||
        token.kind == TokenKind::blank_node || (token.text == "[" && next_token().text == "]")) {
      token = next_token();
    }
    // At the end of the text, the brace may be half of an annotation's `{|`.
    return token.kind == TokenKind::open_graph && !cursor.at_end();
  } catch (const TextError&) {
    return false;
  }
}

void skip_unreadable_item(Cursor& cursor, ItemLevel level, bool is_last) {
  const bool inside_block = level == ItemLevel::inside_block;
  if (cursor.peek() == '@' || at_dotless_directive(cursor)) {
    cursor.skip_to_line_end();
    return;
  }
  // The statements of a graph whose name cannot be read must not pass into the default graph.
  std::size_t open_braces = 0;
  while (!cursor.at_end()) {
    if (cursor.take("{|") || cursor.take("|}")) {
      continue;
    }
    if (cursor.peek() == '}' && open_braces == 0 && inside_block) {
      return;
    }
    const bool ends_item = cursor.peek() == '}' ? open_braces <= 1 && !inside_block
                                                : open_braces == 0 && at_final_dot(cursor);
    const bool may_precede_block =
        level != ItemLevel::turtle &&
        (cursor.at_line_end() || cursor.peek() == '}' || at_final_dot(cursor));
    open_braces += cursor.peek() == '{' ? 1 : 0;
    open_braces -= cursor.peek() == '}' && open_braces > 0 ? 1 : 0;
    skip_loose_token(cursor, is_last);
    if (ends_item || (may_precede_block && skip_space_to_named_block(cursor))) {
      return;
    }
  }
}

}  // namespace quadrille::syntax
