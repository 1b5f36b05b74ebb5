#include "parser/algebra/traverse.hpp"

#include <unordered_set>

#include "rdf/overloaded.hpp"

namespace quadrille::algebra {
namespace {

// The templates serve the const and the mutable overloads alike.

template <typename AnyPattern, typename Visit>
void visit_children(AnyPattern& pattern, const Visit& visit) {
  const auto visit_node = [&](auto& node) {
    if constexpr (requires { node.input; }) {
      visit(*node.input);
    } else if constexpr (requires { node.left; }) {
      visit(*node.left);
      visit(*node.right);
    } else if constexpr (requires { node.operands; }) {
      for (auto& operand : node.operands) {
        visit(operand);
      }
    }
  };
  std::visit(visit_node, pattern.node);
}

template <typename AnyPattern, typename Visit>
void visit_expressions(AnyPattern& pattern, const Visit& visit) {
  const auto visit_node = [&]<typename Node>(Node& node) {
    if constexpr (requires { node.conditions; }) {
      for (auto& condition : node.conditions) {
        visit(condition);
      }
    } else if constexpr (std::is_same_v<const Node, const Extend>) {
      visit(node.expression);
    } else if constexpr (std::is_same_v<const Node, const Group>) {
      for (auto& aggregate : node.aggregates) {
        if (aggregate.argument) {
          visit(*aggregate.argument);
        }
      }
    } else if constexpr (std::is_same_v<const Node, const OrderBy>) {
      for (auto& key : node.keys) {
        visit(key.expression);
      }
    }
  };
  std::visit(visit_node, pattern.node);
}

template <typename AnyExpression, typename Visit>
void visit_arguments(AnyExpression& expression, const Visit& visit) {
  const auto visit_node = [&](auto& node) {
    if constexpr (requires { node.arguments; }) {
      for (auto& argument : node.arguments) {
        visit(argument);
      }
    }
  };
  std::visit(visit_node, expression.node);
}

class ScopeCollector {
 public:
  void collect(const Pattern& pattern) {
    const auto cases = Overloaded{
        [&](const Basic& basic) { add(basic); },
        [&](const PathPattern& path) {
          add(path.subject);
          add(path.object);
        },
        [&](const Minus& minus) { collect(*minus.left); },
        [&](const Extend& extend) {
          collect(*extend.input);
          add(extend.variable);
        },
        [&](const Graph& graph) {
          add(graph.name);
          collect(*graph.input);
        },
        [&](const Service& service) {
          add(service.endpoint);
          collect(*service.input);
        },
        [&](const Values& values) { add(values.variables); },
        [&](const Group& group) { add(group); },
        [&](const Project& project) { add(project.variables); },
        [&](const auto&) {
          for_each_child(pattern, [&](const Pattern& child) { collect(child); });
        },
    };
    std::visit(cases, pattern.node);
  }

  std::vector<Variable> take() { return std::move(ordered_); }

 private:
  void add(Variable variable) {
    if (seen_.insert(variable).second) {
      ordered_.push_back(variable);
    }
  }

  void add(const std::vector<Variable>& variables) {
    for (const Variable variable : variables) {
      add(variable);
    }
  }

  void add(const PatternTerm& term) {
    for_each_variable(term, [this](Variable variable) { add(variable); });
  }

  void add(const Basic& basic) {
    for (const TriplePattern& triple : basic.triples) {
      add(triple.subject);
      add(triple.predicate);
      add(triple.object);
    }
  }

  void add(const Group& group) {
    add(group.keys);
    for (const Aggregate& aggregate : group.aggregates) {
      add(aggregate.result);
    }
  }

  std::vector<Variable> ordered_;
  std::unordered_set<Variable> seen_;
};

}  // namespace

void for_each_child(Pattern& pattern, const std::function<void(Pattern&)>& visit) {
  visit_children(pattern, visit);
}

void for_each_child(const Pattern& pattern, const std::function<void(const Pattern&)>& visit) {
  visit_children(pattern, visit);
}

void for_each_expression(Pattern& pattern, const std::function<void(Expression&)>& visit) {
  visit_expressions(pattern, visit);
}

void for_each_expression(const Pattern& pattern,
                         const std::function<void(const Expression&)>& visit) {
  visit_expressions(pattern, visit);
}

void for_each_argument(Expression& expression, const std::function<void(Expression&)>& visit) {
  visit_arguments(expression, visit);
}

void for_each_argument(const Expression& expression,
                       const std::function<void(const Expression&)>& visit) {
  visit_arguments(expression, visit);
}

void for_each_variable(const PatternTerm& term, const std::function<void(Variable)>& visit) {
  if (const auto* variable = std::get_if<Variable>(&term)) {
    visit(*variable);
  } else if (const auto* triple = std::get_if<Box<TriplePattern>>(&term)) {
    for_each_variable((*triple)->subject, visit);
    for_each_variable((*triple)->predicate, visit);
    for_each_variable((*triple)->object, visit);
  }
}

std::vector<Variable> in_scope_variables(const Pattern& pattern) {
  ScopeCollector collector;
  collector.collect(pattern);
  return collector.take();
}

}  // namespace quadrille::algebra
