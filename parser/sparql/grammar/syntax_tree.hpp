#pragma once

#include <cstdint>
#include <memory_resource>
#include <span>

#include "parser/sparql/grammar/node.hpp"
#include "parser/sparql/grammar/source.hpp"
#include "parser/sparql/grammar/tokenizer.hpp"

namespace quadrille::sparql {

enum class StartRule : std::uint8_t { query, update, turtle_statements };

/// A text as the grammar sees it, with nothing yet resolved or decoded. It refers to the text.
class SyntaxTree {
 public:
  /// Throws SyntaxError.
  SyntaxTree(const Source& source, StartRule start);

  /// A node of the kind `request`.
  [[nodiscard]] const Node& root() const { return root_; }
  [[nodiscard]] std::span<const Token> tokens() const { return list_.tokens; }

 private:
  TokenList list_;
  std::pmr::monotonic_buffer_resource memory_;
  Node root_;
};

}  // namespace quadrille::sparql
