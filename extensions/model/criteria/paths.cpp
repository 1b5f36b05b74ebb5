#include "extensions/model/criteria/paths.hpp"

#include "rdf/ascii.hpp"

namespace quadrille::model {
namespace {

std::vector<algebra::Expression> language_test(const Member& member, Variable value) {
  using algebra::Call;
  using algebra::Function;
  if (member.format.language.empty()) {
    return {};
  }
  const algebra::Expression language{Call{Function::lcase, {{Call{Function::lang, {{value}}}}}}};
  return {
      {Call{Function::equal, {language, {Term::literal(rdf::to_lower(member.format.language))}}}}};
}

}  // namespace

Paths::Paths(const std::vector<NodePointer>& roots, algebra::VariableTable& variables)
    : variables_(variables) {
  for (const NodePointer& root : roots) {
    roots_.push_back(
        {.root = root.get(), .variable = fresh_variable(root->type->rdf_class.value(), variables)});
  }
}

Paths::Step& Paths::step_of(const Node& node) {
  if (node.kind == Node::Kind::root) {
    const auto root = std::ranges::find(roots_, &node, &Step::root);
    return root != roots_.end()
               ? *root
               : throw RequestError("an expression starts from a root of other criteria");
  }
  std::list<Step>& next = step_of(*node.arguments.front()).next;
  const auto known = std::ranges::find(next, node.member, &Step::member);
  return known != next.end()
             ? *known
             : next.emplace_back(
                   Step{.member = node.member,
                        .variable = fresh_variable(node.member->property.value(), variables_)});
}

Variable Paths::variable_of(const Node& node) {
  return step_of(node).variable;
}

void Paths::require(const Node& node) {
  if (node.kind == Node::Kind::member) {
    step_of(node).is_required = true;
    require(*node.arguments.front());
  }
}

void Paths::add_required(const Step& step, Pattern& pattern,
                         std::vector<std::pair<const Step*, const Step*>>& optional) {
  for (const Step& next : step.next) {
    if (!next.is_required) {
      optional.emplace_back(&step, &next);
      continue;
    }
    Pattern statement = statement_pattern(step.variable, next.member->property, next.variable);
    if (std::vector<algebra::Expression> test = language_test(*next.member, next.variable);
        !test.empty()) {
      statement = {algebra::Filter{std::move(statement), std::move(test)}};
    }
    pattern = both(std::move(pattern), std::move(statement));
    add_required(next, pattern, optional);
  }
}

Pattern Paths::with_optional(Pattern pattern, const Step& from, const Step& step) {
  Pattern optional = statement_pattern(from.variable, step.member->property, step.variable);
  for (const Step& next : step.next) {
    optional = with_optional(std::move(optional), step, next);
  }
  return {algebra::LeftJoin{std::move(pattern), std::move(optional),
                            language_test(*step.member, step.variable)}};
}

Pattern Paths::pattern() const {
  Pattern pattern{algebra::Join{}};
  std::vector<std::pair<const Step*, const Step*>> optional;
  for (const Step& root : roots_) {
    pattern = both(std::move(pattern), instance_of(*root.root->type, root.variable));
    add_required(root, pattern, optional);
  }
  for (const auto& [from, step] : optional) {
    pattern = with_optional(std::move(pattern), *from, *step);
  }
  return pattern;
}

}  // namespace quadrille::model
