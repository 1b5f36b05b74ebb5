#include "parser/sparql/translate/paths.hpp"

namespace quadrille::sparql {

using algebra::Path;

namespace {

Path path_over(Path::Kind kind, Path operand) {
  Path path{.kind = kind};
  path.operands.push_back(std::move(operand));
  return path;
}

Path path_over_children(const TermReader& terms, Path::Kind kind, const Node& node) {
  Path path{.kind = kind};
  for (const Node& operand : node.children()) {
    path.operands.push_back(translate_path(terms, operand));
  }
  return path;
}

Path::Kind closure_kind(const Node& modifier) {
  if (modifier.starts_with("?")) {
    return Path::Kind::zero_or_one;
  }
  return modifier.starts_with("*") ? Path::Kind::zero_or_more : Path::Kind::one_or_more;
}

/// `!(:a|^:b)` is `!:a|^!:b`.
Path negated_set(const TermReader& terms, const Node& node) {
  Path forward{.kind = Path::Kind::negated_set};
  Path backward{.kind = Path::Kind::negated_set};
  for (const Node& member : node.children()) {
    if (member.kind == NodeKind::path_inverse) {
      backward.iris.push_back(terms.constant(member.child(0)));
    } else {
      forward.iris.push_back(terms.constant(member));
    }
  }
  if (backward.iris.empty()) {
    return forward;
  }
  Path inverse = path_over(Path::Kind::inverse, std::move(backward));
  if (forward.iris.empty()) {
    return inverse;
  }
  Path both = path_over(Path::Kind::alternative, std::move(forward));
  both.operands.push_back(std::move(inverse));
  return both;
}

}  // namespace

Path translate_path(const TermReader& terms, const Node& node) {
  switch (node.kind) {
    case NodeKind::path_alternative:
      return path_over_children(terms, Path::Kind::alternative, node);
    case NodeKind::path_sequence:
      return path_over_children(terms, Path::Kind::sequence, node);
    case NodeKind::path_inverse:
      return path_over_children(terms, Path::Kind::inverse, node);
    case NodeKind::path_closure:
      return path_over(closure_kind(node.child(1)), translate_path(terms, node.child(0)));
    case NodeKind::path_negated_set:
      return negated_set(terms, node);
    case NodeKind::path_in_brackets:
      return translate_path(terms, node.child(0));
    default:
      return {.kind = Path::Kind::link, .iris = {terms.constant(node)}};
  }
}

}  // namespace quadrille::sparql
