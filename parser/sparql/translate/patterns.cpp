#include "parser/sparql/translate/patterns.hpp"

#include <algorithm>

#include "parser/algebra/traverse.hpp"
#include "parser/sparql/translate/expressions.hpp"
#include "parser/sparql/translate/inline_data.hpp"
#include "parser/sparql/translate/join_builder.hpp"
#include "parser/sparql/translate/solution_modifiers.hpp"
#include "parser/sparql/translate/triple_patterns.hpp"

namespace quadrille::sparql {

using algebra::Pattern;

namespace {

/// A group with its own filters kept apart, since OPTIONAL makes them conditions of its join.
struct UnfilteredGroup {
  Pattern pattern;
  std::vector<algebra::Expression> filters;
};

UnfilteredGroup translate_unfiltered(RequestContext& context, const Node& group);

Pattern translate_union(RequestContext& context, const Node& node) {
  algebra::Union alternatives;
  alternatives.operands.reserve(node.child_count);
  for (const Node& branch : node.children()) {
    alternatives.operands.push_back(translate_group(context, branch));
  }
  return {std::move(alternatives)};
}

Pattern translate_graph(RequestContext& context, const Node& node) {
  algebra::PatternTerm name = context.variable_or_iri(node.child(0));
  return {algebra::Graph{std::move(name), translate_group(context, node.child(1))}};
}

Pattern translate_service(RequestContext& context, const Node& node) {
  algebra::PatternTerm endpoint = context.variable_or_iri(node.child(node.child_count - 2));
  return {algebra::Service{std::move(endpoint), translate_group(context, node.last_child()),
                           node.has(NodeKind::silent)}};
}

Pattern translate_optional(RequestContext& context, const Node& node, Pattern left) {
  UnfilteredGroup right = translate_unfiltered(context, node.child(0));
  return {algebra::LeftJoin{std::move(left), std::move(right.pattern), std::move(right.filters)}};
}

Pattern translate_minus(RequestContext& context, const Node& node, Pattern left) {
  Pattern right = translate_group(context, node.child(0));
  return {algebra::Minus{std::move(left), std::move(right)}};
}

Pattern translate_bind(RequestContext& context, const Node& node, Pattern input) {
  algebra::Expression expression = translate_expression(context, node.child(0));
  const algebra::Variable variable = context.variable(node.child(1));
  const std::vector<algebra::Variable> scope = algebra::in_scope_variables(input);
  if (std::find(scope.begin(), scope.end(), variable) != scope.end()) {
    context.fail(node.child(1), "BIND cannot assign " + in_quotes(node.child(1).text()) +
                                    ", which is already in scope");
  }
  return {algebra::Extend{std::move(input), variable, std::move(expression)}};
}

/// Translates an element other than triples and FILTER. Some take the join so far as their input.
Pattern translate_element(RequestContext& context, const Node& element, JoinBuilder& preceding) {
  switch (element.kind) {
    case NodeKind::optional:
      return translate_optional(context, element, preceding.take());
    case NodeKind::minus:
      return translate_minus(context, element, preceding.take());
    case NodeKind::assignment:
      return translate_bind(context, element, preceding.take());
    case NodeKind::alternatives:
      return translate_union(context, element);
    case NodeKind::graph:
      return translate_graph(context, element);
    case NodeKind::service:
      return translate_service(context, element);
    case NodeKind::values:
    case NodeKind::single_values:
      return {translate_inline_data(context, element)};
    case NodeKind::select:
      return translate_solutions(context, element).pattern;
    default:
      return translate_group(context, element);
  }
}

UnfilteredGroup translate_unfiltered(RequestContext& context, const Node& group) {
  JoinBuilder join;
  std::vector<algebra::Expression> filters;
  std::size_t basic_pattern = context.next_number();
  for (const Node& element : group.children()) {
    if (element.kind == NodeKind::triples) {
      add_triple_patterns(context, element, basic_pattern, join);
    } else if (element.kind == NodeKind::filter) {
      filters.push_back(translate_expression(context, element.child(0)));
    } else {
      join.add(translate_element(context, element, join));
      basic_pattern = context.next_number();
    }
  }
  return {.pattern = join.take(), .filters = std::move(filters)};
}

}  // namespace

Pattern translate_group(RequestContext& context, const Node& group) {
  UnfilteredGroup parts = translate_unfiltered(context, group);
  return filtered(std::move(parts.pattern), std::move(parts.filters));
}

Pattern filtered(Pattern input, std::vector<algebra::Expression> conditions) {
  if (conditions.empty()) {
    return input;
  }
  return {algebra::Filter{std::move(input), std::move(conditions)}};
}

}  // namespace quadrille::sparql
