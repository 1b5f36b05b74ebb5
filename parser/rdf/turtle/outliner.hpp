#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "parser/rdf/turtle/outline.hpp"
#include "parser/rdf/turtle/tokenizer.hpp"
#include "parser/text/cursor.hpp"

namespace quadrille::syntax {

/// Reads the top level of Turtle and TriG: directives, graph blocks and the bounds of statements.
/// What stands inside a statement is only tokenised, to choose its route.
class Outliner {
 public:
  explicit Outliner(DocumentContext document);

  /// The empty outline of a chunk that starts after what has been read.
  Outline start_outline();
  /// Reads one directive, statement or graph brace into the outline. Throws TextError; if the text
  /// merely ran out, the cursor is at its end, and nothing was changed.
  void read_item(Cursor& cursor, Outline& outline);
  /// Ends the open block, as its brace does.
  void close_block(Outline& outline);

  [[nodiscard]] bool inside_block() const { return inside_block_; }
  /// Each as it was first declared.
  [[nodiscard]] const Prefixes& prefixes() const { return first_prefixes_; }
  /// After an error inside a statement, where its last sound token ends. After any other, 0.
  [[nodiscard]] std::size_t sound_end() const { return sound_end_; }

 private:
  /// These three take the item's first token, and return false if it is of another kind.
  bool read_directive(const Token& first, Cursor& cursor, Outline& outline);
  bool read_block_start(const Token& first, Cursor& cursor, Outline& outline);
  bool read_block_end(const Token& first, Outline& outline);
  Statements read_statement(Token token, Cursor& cursor);
  /// Throws if the token can neither end a statement nor be part of one.
  [[nodiscard]] bool ends_statement(const Token& token, const Cursor& cursor) const;

  Token next_token(Cursor& cursor) { return read_token(cursor, storage_, document_.strictness); }
  Token expect(Cursor& cursor, TokenKind kind, std::string_view description);
  std::string iri_of(const Token& token);
  Term graph_name_of(const Token& token);
  void declare(Declaration declaration, Outline& outline);

  DocumentContext document_;
  bool has_graphs_;
  std::uint64_t generated_scopes_ = 0;
  std::shared_ptr<Namespaces> namespaces_;
  bool namespaces_are_shared_ = false;  // With a chunk, so that a directive must copy them.
  Prefixes first_prefixes_;
  std::optional<Term> graph_;
  bool inside_block_ = false;
  std::size_t sound_end_ = 0;
  std::string storage_;
};

}  // namespace quadrille::syntax
