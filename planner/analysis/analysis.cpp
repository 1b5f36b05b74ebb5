#include "planner/analysis/analysis.hpp"

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/linked_functions.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::planner {
namespace {

using algebra::Expression;
using algebra::Pattern;
using algebra::PatternTerm;
using VariableVisitor = std::function<void(Variable&)>;

void visit_variables(Pattern& pattern, const VariableVisitor& visit);

void visit_variables(Expression& expression, const VariableVisitor& visit) {
  if (auto* variable = std::get_if<Variable>(&expression.node)) {
    visit(*variable);
  } else if (auto* exists = std::get_if<algebra::Exists>(&expression.node)) {
    visit_variables(*exists->pattern, visit);
  }
  for_each_argument(expression, [&](Expression& argument) { visit_variables(argument, visit); });
}

void visit_variables(Pattern& pattern, const VariableVisitor& visit) {
  const auto visit_all = [&](std::vector<Variable>& variables) {
    std::for_each(variables.begin(), variables.end(), visit);
  };
  std::visit(Overloaded{[&](algebra::Extend& extend) { visit(extend.variable); },
                        [&](algebra::Values& values) { visit_all(values.variables); },
                        [&](algebra::Project& project) { visit_all(project.variables); },
                        [&](algebra::Group& group) {
                          visit_all(group.keys);
                          for (algebra::Aggregate& aggregate : group.aggregates) {
                            visit(aggregate.result);
                          }
                        },
                        [](auto& /*other*/) {}},
             pattern.node);
  for_each_term(pattern, [&](PatternTerm& term) {
    if (auto* variable = std::get_if<Variable>(&term)) {
      visit(*variable);
    }
  });
  for_each_expression(pattern, [&](Expression& each) { visit_variables(each, visit); });
  for_each_child(pattern, [&](Pattern& child) { visit_variables(child, visit); });
}

template <typename Node>
VariableSet collect_variables(const Node& node) {
  std::vector<Variable> variables;
  // The visitor only reads, which spares a second traversal for constant trees.
  visit_variables(const_cast<Node&>(node), [&](Variable& each) { variables.push_back(each); });
  return VariableSet(std::move(variables));
}

template <typename Node>
void rename_variables(Node& node, const Renaming& renaming) {
  visit_variables(node, [&](Variable& variable) {
    if (const auto entry = renaming.find(variable); entry != renaming.end()) {
      variable = entry->second;
    }
  });
}

VariableSet certain_in(const algebra::Values& values) {
  VariableSet certain;
  for (std::size_t column = 0; column < values.variables.size(); ++column) {
    if (std::all_of(values.rows.begin(), values.rows.end(),
                    [&](const auto& row) { return row[column].has_value(); })) {
      certain.add(values.variables[column]);
    }
  }
  return certain;
}

VariableSet certain_in(const algebra::Extend& extend) {
  VariableSet certain = certain_variables(*extend.input);
  const auto* source = std::get_if<Variable>(&extend.expression.node);
  if (std::holds_alternative<Term>(extend.expression.node) ||
      (source != nullptr && certain.contains(*source))) {
    certain.add(extend.variable);
  }
  return certain;
}

VariableSet certain_in(const algebra::Group& group) {
  VariableSet certain = VariableSet(group.keys) & certain_variables(*group.input);
  for (const algebra::Aggregate& aggregate : group.aggregates) {
    if (aggregate.function == algebra::AggregateFunction::count) {
      certain.add(aggregate.result);
    }
  }
  return certain;
}

VariableSet certain_in(const algebra::Union& alternatives) {
  std::optional<VariableSet> certain;
  for (const Pattern& operand : alternatives.operands) {
    certain = certain ? *certain & certain_variables(operand) : certain_variables(operand);
  }
  return certain.value_or(VariableSet());
}

VariableSet certain_in(const algebra::Join& join) {
  VariableSet certain;
  for (const Pattern& operand : join.operands) {
    certain.add(certain_variables(operand));
  }
  return certain;
}

VariableSet certain_in(const algebra::Graph& graph) {
  VariableSet certain = certain_variables(*graph.input);
  for_each_variable(graph.name, [&](Variable variable) { certain.add(variable); });
  return certain;
}

bool any_argument(const Expression& expression,
                  const std::function<bool(const Expression&)>& test) {
  bool found = false;
  for_each_argument(expression, [&](const Expression& each) { found = found || test(each); });
  return found;
}

void visit_term(PatternTerm& term, const std::function<void(PatternTerm&)>& visit) {
  if (auto* triple = std::get_if<algebra::Box<algebra::TriplePattern>>(&term)) {
    visit_term((*triple)->subject, visit);
    visit_term((*triple)->predicate, visit);
    visit_term((*triple)->object, visit);
  }
  visit(term);
}

}  // namespace

VariableSet certain_variables(const Pattern& pattern) {
  return std::visit(
      Overloaded{[&](const algebra::Basic&) { return mentioned_variables(pattern); },
                 [&](const algebra::PathPattern&) { return mentioned_variables(pattern); },
                 [](const algebra::Service& service) {
                   return service.silent ? VariableSet() : certain_variables(*service.input);
                 },
                 [](const algebra::LeftJoin& join) { return certain_variables(*join.left); },
                 [](const algebra::Minus& minus) { return certain_variables(*minus.left); },
                 [](const algebra::Project& project) {
                   return VariableSet(project.variables) & certain_variables(*project.input);
                 },
                 [](const auto& node) {
                   if constexpr (requires { certain_in(node); }) {
                     return certain_in(node);
                   } else {
                     return certain_variables(*node.input);
                   }
                 }},
      pattern.node);
}

VariableSet possible_variables(const Pattern& pattern) {
  return VariableSet(algebra::in_scope_variables(pattern));
}

VariableSet mentioned_variables(const Pattern& pattern) {
  return collect_variables(pattern);
}

VariableSet mentioned_variables(const Expression& expression) {
  return collect_variables(expression);
}

VariableSet mentioned_variables(std::span<const Expression> expressions) {
  VariableSet mentioned;
  for (const Expression& expression : expressions) {
    mentioned.add(mentioned_variables(expression));
  }
  return mentioned;
}

VariableSet selectable_variables(const Pattern& pattern) {
  return std::visit(
      Overloaded{
          [](const algebra::Slice&) { return VariableSet(); },
          [](const algebra::Group& group) {
            return VariableSet(group.keys) & selectable_variables(*group.input);
          },
          [](const algebra::Project& project) {
            return VariableSet(project.variables) & selectable_variables(*project.input);
          },
          [](const algebra::Distinct& distinct) { return selectable_variables(*distinct.input); },
          [](const algebra::OrderBy& order) { return selectable_variables(*order.input); },
          [](const algebra::Filter& filter) { return selectable_variables(*filter.input); },
          [](const algebra::Extend& extend) { return selectable_variables(*extend.input); },
          [&](const auto& /*other*/) { return certain_variables(pattern); }},
      pattern.node);
}

bool has_exists(const Expression& expression) {
  return std::holds_alternative<algebra::Exists>(expression.node) ||
         any_argument(expression, has_exists);
}

bool is_repeatable(const Expression& expression) {
  if (const auto* call = std::get_if<algebra::Call>(&expression.node)) {
    if (!algebra::is_deterministic(call->function)) {
      return false;
    }
  } else if (const auto* extension = std::get_if<algebra::IriCall>(&expression.node)) {
    if (!extension->iri.starts_with(vocabulary::xsd_namespace) &&
        find_linked_function(*extension) == nullptr) {
      return false;
    }
  } else if (const auto* exists = std::get_if<algebra::Exists>(&expression.node)) {
    return is_repeatable(*exists->pattern);
  }
  return !any_argument(expression, [](const Expression& each) { return !is_repeatable(each); });
}

bool is_repeatable(const Pattern& pattern) {
  bool repeatable = true;
  const auto test = [&](const auto& part) { repeatable = repeatable && is_repeatable(part); };
  for_each_expression(pattern, test);
  for_each_child(pattern, test);
  return repeatable;
}

void for_each_exists(Expression& expression, const std::function<void(Pattern&)>& visit) {
  if (auto* exists = std::get_if<algebra::Exists>(&expression.node)) {
    visit(*exists->pattern);
  }
  for_each_argument(expression, [&](Expression& argument) { for_each_exists(argument, visit); });
}

void for_each_pattern(Pattern& pattern, const std::function<void(Pattern&)>& visit) {
  const auto descend = [&](Pattern& inner) { for_each_pattern(inner, visit); };
  for_each_child(pattern, descend);
  for_each_expression(pattern, [&](Expression& each) { for_each_exists(each, descend); });
  visit(pattern);
}

void for_each_term(Pattern& pattern, const std::function<void(PatternTerm&)>& visit) {
  if (auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
    for (algebra::TriplePattern& triple : basic->triples) {
      visit_term(triple.subject, visit);
      visit_term(triple.predicate, visit);
      visit_term(triple.object, visit);
    }
  } else if (auto* path = std::get_if<algebra::PathPattern>(&pattern.node)) {
    visit_term(path->subject, visit);
    visit_term(path->object, visit);
  } else if (auto* graph = std::get_if<algebra::Graph>(&pattern.node)) {
    visit_term(graph->name, visit);
  } else if (auto* service = std::get_if<algebra::Service>(&pattern.node)) {
    visit_term(service->endpoint, visit);
  }
}

void rename(Pattern& pattern, const Renaming& renaming) {
  rename_variables(pattern, renaming);
}

void rename(Expression& expression, const Renaming& renaming) {
  rename_variables(expression, renaming);
}

algebra::Variable alias_of(algebra::Variable variable, algebra::VariableTable& variables) {
  const std::string& name = variables.name(variable);
  const std::string stem = name.substr(0, name.find_first_of("#'"));
  return variables.is_hidden(variable)
             ? variables.hidden(stem)
             : variables.named(stem + '\'' + std::to_string(variables.size()));
}

}  // namespace quadrille::planner
