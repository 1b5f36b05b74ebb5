#include <algorithm>

#include "parser/algebra/traverse.hpp"
#include "tests/differential/reference/evaluator.hpp"

namespace quadrille::testing::reference {
namespace {

/// The indexes of the variables that every solution of both bags binds.
std::vector<std::size_t> always_bound(const Bag& left, const Bag& right) {
  std::vector<std::size_t> indexes;
  for (std::size_t index = 0; !left.empty() && index < left.front().nodes.size(); ++index) {
    const auto binds = [&](const Mapping& solution) { return solution.nodes[index] != nullptr; };
    if (std::all_of(left.begin(), left.end(), binds) &&
        std::all_of(right.begin(), right.end(), binds)) {
      indexes.push_back(index);
    }
  }
  return indexes;
}

}  // namespace

Bag Evaluator::evaluate(const algebra::Pattern& pattern, const Context& context) {
  Bag solutions = std::visit(
      [&](const auto& node) {
        if constexpr (requires { this->solve(node, context); }) {
          return solve(node, context);
        } else {
          Bag all;
          for (const Bag& run : sequence_of(pattern, context)) {
            all.insert(all.end(), run.begin(), run.end());
          }
          return all;
        }
      },
      pattern.node);
  spend(solutions.size() + 1);
  return solutions;
}

void Evaluator::for_each_compatible(
    const Bag& left, const Bag& right,
    const std::function<void(std::size_t, const Mapping&, Mapping&)>& visit) {
  // Solutions that differ in a variable that all of them bind need not be tried together.
  const std::vector<std::size_t> indexes = always_bound(left, right);
  const auto key_of = [&](const Mapping& solution) {
    std::vector<Node> key(indexes.size());
    std::transform(indexes.begin(), indexes.end(), key.begin(),
                   [&](std::size_t index) { return solution.nodes[index]; });
    return key;
  };
  std::map<std::vector<Node>, std::vector<const Mapping*>> partners;
  for (const Mapping& solution : right) {
    partners[key_of(solution)].push_back(&solution);
  }
  for (const Mapping& solution : left) {
    spend(partners[key_of(solution)].size());
  }
  for (std::size_t index = 0; index < left.size(); ++index) {
    for (const Mapping* partner : partners[key_of(left[index])]) {
      if (Mapping merged = left[index]; merged.merge(*partner)) {
        visit(index, *partner, merged);
      }
    }
  }
}

Bag Evaluator::solve(const algebra::Basic& basic, const Context& context) {
  Bag solutions{context.outer};
  for (const algebra::TriplePattern& triple : basic.triples) {
    const auto candidates_for = [&](const Mapping& solution) -> const auto& {
      return context.graph->candidates({known_node(triple.subject, solution),
                                        known_node(triple.predicate, solution),
                                        known_node(triple.object, solution)});
    };
    for (const Mapping& solution : solutions) {
      spend(candidates_for(solution).size());
    }
    for (const Mapping& solution : std::exchange(solutions, {})) {
      for (const auto& [subject, predicate, object] : candidates_for(solution)) {
        Mapping extended = solution;
        if (match(triple.predicate, predicate, extended) &&
            match(triple.subject, subject, extended) && match(triple.object, object, extended)) {
          solutions.push_back(std::move(extended));
        }
      }
    }
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::Join& join, const Context& context) {
  Bag solutions{context.outer};
  for (const algebra::Pattern& operand : join.operands) {
    for_each_compatible(std::exchange(solutions, {}), evaluate(operand, context),
                        [&](std::size_t /*left*/, const Mapping& /*right*/, Mapping& merged) {
                          solutions.push_back(std::move(merged));
                        });
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::Union& alternatives, const Context& context) {
  Bag solutions;
  for (const algebra::Pattern& operand : alternatives.operands) {
    const Bag branch = evaluate(operand, context);
    solutions.insert(solutions.end(), branch.begin(), branch.end());
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::LeftJoin& join, const Context& context) {
  const Bag left = evaluate(*join.left, context);
  std::vector<bool> is_extended(left.size());
  Bag solutions;
  for_each_compatible(left, evaluate(*join.right, context),
                      [&](std::size_t index, const Mapping& /*right*/, Mapping& merged) {
                        if (holds(join.conditions, merged, *context.graph)) {
                          is_extended[index] = true;
                          solutions.push_back(std::move(merged));
                        }
                      });
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (!is_extended[index]) {
      solutions.push_back(left[index]);
    }
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::Minus& minus, const Context& context) {
  // A binding from outside an EXISTS is shared only if both sides have its variable.
  std::vector<algebra::Variable> shared = in_scope_variables(*minus.left);
  const std::vector<algebra::Variable> on_right = in_scope_variables(*minus.right);
  std::erase_if(shared, [&](algebra::Variable variable) {
    return std::find(on_right.begin(), on_right.end(), variable) == on_right.end();
  });

  const Bag left = evaluate(*minus.left, context);
  std::vector<bool> is_removed(left.size());
  for_each_compatible(left, evaluate(*minus.right, context),
                      [&](std::size_t index, const Mapping& right, Mapping& /*merged*/) {
                        for (const algebra::Variable variable : shared) {
                          if (left[index][variable] != nullptr && right[variable] != nullptr) {
                            is_removed[index] = true;
                          }
                        }
                      });
  Bag solutions;
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (!is_removed[index]) {
      solutions.push_back(left[index]);
    }
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::Filter& filter, const Context& context) {
  Bag solutions = evaluate(*filter.input, context);
  std::erase_if(solutions, [&](const Mapping& solution) {
    return !holds(filter.conditions, solution, *context.graph);
  });
  return solutions;
}

Bag Evaluator::solve(const algebra::Extend& extend, const Context& context) {
  Bag solutions;
  for (Mapping& solution : evaluate(*extend.input, context)) {
    if (solution.bind(extend.variable, compute(extend.expression, solution, *context.graph))) {
      solutions.push_back(std::move(solution));
    }
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::Graph& graph, const Context& context) {
  const Node wanted = known_node(graph.name, context.outer);
  Bag solutions;
  for (const auto& [name, content] : dataset_.named) {
    if (wanted != nullptr && wanted != name) {
      continue;
    }
    for (Mapping& solution : evaluate(*graph.input, {&content, context.outer})) {
      if (match(graph.name, name, solution)) {
        solutions.push_back(std::move(solution));
      }
    }
  }
  return solutions;
}

Bag Evaluator::solve(const algebra::Values& values, const Context& context) {
  Bag solutions;
  for (const std::vector<std::optional<Term>>& row : values.rows) {
    Mapping solution = unbound_;
    for (std::size_t column = 0; column < row.size(); ++column) {
      solution[values.variables[column]] = row[column] ? node_of(*row[column]) : nullptr;
    }
    if (solution.merge(context.outer)) {
      solutions.push_back(std::move(solution));
    }
  }
  return solutions;
}

}  // namespace quadrille::testing::reference
