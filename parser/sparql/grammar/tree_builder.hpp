#pragma once

#include <memory_resource>
#include <vector>

#include "parser/sparql/grammar/node.hpp"
#include "parser/sparql/grammar/source.hpp"

namespace quadrille::sparql {

/// Builds a syntax tree from the leaves up, on a stack of the nodes that have no parent yet.
class TreeBuilder {
 public:
  /// The nodes live as long as `memory`.
  TreeBuilder(const Source& source, std::pmr::memory_resource& memory)
      : source_(source), memory_(memory) {}

  [[nodiscard]] std::size_t size() const { return stack_.size(); }
  [[nodiscard]] const Node& top() const { return stack_.back(); }

  /// Replaces the nodes from position `first` on by their parent. Throws SyntaxError if that goes
  /// past max_tree_depth.
  void reduce(NodeKind kind, const Token& first_token, std::size_t first);

 private:
  const Source& source_;
  std::pmr::memory_resource& memory_;
  std::vector<Node> stack_;
};

}  // namespace quadrille::sparql
