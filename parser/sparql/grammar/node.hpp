#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "parser/sparql/grammar/token.hpp"

namespace quadrille::sparql {

/// What a node of the syntax tree stands for. Each comment lists the node's children.
enum class NodeKind : std::uint8_t {
  // Terms.
  variable,
  iri,      // Also the keyword `a`.
  literal,  // A language, a datatype's iri, or nothing.
  language,
  number,
  magnitude,  // A signed number whose sign acts as the operator before it.
  boolean,
  blank_node,
  triple_term,  // Subject, predicate, object.

  // Triples.
  triples,         // Subject, properties.
  property,        // A predicate or path, then objects, each with its reifiers and annotations.
  property_list,   // `[ ... ]`: properties.
  collection,      // Members.
  reified_triple,  // Subject, predicate, object, perhaps a reifier.
  reifier,         // A term, or nothing.
  annotation,      // Properties.

  // Paths, which an iri is too.
  path_alternative,  // Paths.
  path_sequence,     // Paths.
  path_inverse,      // A path.
  path_closure,      // A path, an operator_sign.
  path_negated_set,  // Each an iri or the path_inverse of one.
  path_in_brackets,  // A path.

  // Expressions.
  disjunction,     // Operands.
  conjunction,     // Operands.
  operator_chain,  // An operand, then an operator_sign and an operand, or a list; and so on.
  unary_chain,     // Each operator_sign, then the operand.
  operator_sign,
  in_list,        // Members.
  not_in_list,    // Members.
  built_in_call,  // Arguments.
  iri_call,       // An iri, arguments.
  arguments,      // Perhaps distinct, then expressions.
  aggregate,      // Perhaps distinct, star or an expression, perhaps a separator.
  separator,
  exists,      // A group.
  not_exists,  // A group.

  // Patterns.
  group,          // One select, or any of `triples`, `group` and the kinds that follow.
  alternatives,   // Groups.
  optional,       // A group.
  minus,          // A group.
  graph,          // A name, a group.
  service,        // Perhaps silent, an endpoint, a group.
  filter,         // An expression.
  assignment,     // BIND or AS: an expression, a variable.
  values,         // A row of variables, then rows of data.
  single_values,  // A variable, then data.
  row,
  undefined,

  // Queries: each form holds its clauses and its WHERE group.
  request,           // Declarations, and a query or update operations. Or the `triples` of Turtle.
  base_declaration,  // An iri.
  prefix_declaration,  // The prefix as an iri, then the namespace.
  select,
  construct,
  describe,
  ask,
  projection,       // A star, or variables and assignments; for DESCRIBE, variables and iris.
  triple_template,  // Triples.
  default_source,   // FROM or USING: an iri.
  named_source,     // An iri.
  group_by,         // Expressions and assignments.
  having,           // Expressions.
  order_by,         // Expressions, some under a `descending`.
  descending,
  limit,
  offset,
  distinct,
  star,

  // Update operations. Quads are a group of `triples` and `graph`.
  load,           // Perhaps silent, one or two iris.
  create,         // Perhaps silent, an iri.
  clear,          // CLEAR or DROP: perhaps silent, an iri or a graph_set.
  transfer,       // ADD, COPY or MOVE: perhaps silent, two that are each an iri or a graph_set.
  insert_data,    // Quads.
  delete_data,    // Quads.
  delete_where,   // Quads.
  modify,         // Perhaps WITH's iri, clauses, sources, a group.
  delete_clause,  // Quads.
  insert_clause,  // Quads.
  graph_set,      // DEFAULT, NAMED or ALL.
  silent,
};

/// A node of a SyntaxTree, which owns what it points to.
struct Node {
  NodeKind kind{};
  /// No less than the depth of the algebra that the node translates to.
  std::uint32_t depth = 0;
  const Token* first_token = nullptr;
  const Node* first_child = nullptr;
  std::size_t child_count = 0;

  /// The text of the first token: all of a leaf, and the place to blame for any node.
  [[nodiscard]] std::string_view text() const { return first_token->text; }
  [[nodiscard]] bool starts_with(Symbol symbol) const { return first_token->is(symbol); }

  [[nodiscard]] std::span<const Node> children() const { return {first_child, child_count}; }
  [[nodiscard]] const Node& child(std::size_t index) const { return children()[index]; }
  [[nodiscard]] const Node& last_child() const { return children().back(); }

  /// The first child of a kind, or null.
  [[nodiscard]] const Node* find(NodeKind wanted) const {
    for (const Node& candidate : children()) {
      if (candidate.kind == wanted) {
        return &candidate;
      }
    }
    return nullptr;
  }

  [[nodiscard]] bool has(NodeKind wanted) const { return find(wanted) != nullptr; }

  /// The children of the first child of a kind, if there is one.
  [[nodiscard]] std::span<const Node> children_of(NodeKind wanted) const {
    const Node* found = find(wanted);
    return found == nullptr ? std::span<const Node>() : found->children();
  }
};

}  // namespace quadrille::sparql
