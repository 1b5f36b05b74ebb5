#include "parser/sparql/grammar/tree_builder.hpp"

#include <algorithm>
#include <memory>

#include "parser/sparql/limits.hpp"

namespace quadrille::sparql {
namespace {

/// The most levels of algebra that a node itself turns into.
std::size_t own_levels(NodeKind kind) {
  switch (kind) {
    case NodeKind::select:
    case NodeKind::construct:
    case NodeKind::describe:
    case NodeKind::ask:
      return 7;  // Slice, Distinct, Project, OrderBy, Join with VALUES, Filter, Group.
    case NodeKind::group:
    case NodeKind::not_exists:
    case NodeKind::path_negated_set:
      return 2;
    default:
      return 1;
  }
}

bool wraps_what_precedes(const Node& node) {
  return node.kind == NodeKind::optional || node.kind == NodeKind::minus ||
         node.kind == NodeKind::assignment;
}

/// The levels that a child puts above its siblings: a list in the text, a chain in the algebra.
std::size_t chained_levels(const Node& parent, std::size_t index) {
  const Node& child = parent.child(index);
  if (parent.kind == NodeKind::group && wraps_what_precedes(child)) {
    const bool above_join = index > 0 && !wraps_what_precedes(parent.child(index - 1));
    return above_join ? 2 : 1;
  }
  if (child.kind == NodeKind::projection || child.kind == NodeKind::group_by) {
    return static_cast<std::size_t>(
        std::count_if(child.children().begin(), child.children().end(), [](const Node& item) {
          return item.kind != NodeKind::variable && item.kind != NodeKind::iri;
        }));
  }
  return child.kind == NodeKind::operator_sign || child.kind == NodeKind::not_in_list ? 1 : 0;
}

std::uint32_t checked_depth(const Node& node, const Source& source) {
  std::size_t deepest_child = 0;
  std::size_t levels = own_levels(node.kind);
  for (std::size_t index = 0; index < node.child_count; ++index) {
    deepest_child = std::max<std::size_t>(deepest_child, node.child(index).depth);
    levels += chained_levels(node, index);
    if (deepest_child + levels > max_tree_depth) {
      source.fail(node.child(index).text(),
                  "the request is more than " + std::to_string(max_tree_depth) +
                      " levels deep; each OPTIONAL, MINUS, BIND, AS or operator in a row adds one");
    }
  }
  return static_cast<std::uint32_t>(deepest_child + levels);
}

}  // namespace

void TreeBuilder::reduce(NodeKind kind, const Token& first_token, std::size_t first) {
  Node parent{.kind = kind, .first_token = &first_token, .child_count = stack_.size() - first};
  if (parent.child_count > 0) {
    Node* children = std::pmr::polymorphic_allocator<Node>(&memory_).allocate(parent.child_count);
    std::uninitialized_copy_n(&stack_[first], parent.child_count, children);
    parent.first_child = children;
    stack_.resize(first);
  }
  parent.depth = checked_depth(parent, source_);
  stack_.push_back(parent);
}

}  // namespace quadrille::sparql
