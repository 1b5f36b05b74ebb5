#include "planner/patterns/pattern_estimate.hpp"

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/patterns/closures.hpp"
#include "planner/patterns/conditions.hpp"

namespace quadrille::planner {
namespace {

/// Each level of a query sizes up those beneath it. To keep that work linear, a pattern deeper than
/// this is taken to have one solution, and so is joined first.
constexpr std::size_t max_sized_depth = 48;

struct Sizing {
  Estimate estimate;
  double cost = 0;
  double cost_per_seed = 0;
};

class PatternSizer {
 public:
  PatternSizer(Planning& planning, Operand graph) : planning_(planning), graph_(graph) {}

  Sizing operator()(const algebra::Pattern& pattern) {
    planning_.poll();
    if (depth_ == max_sized_depth) {
      is_too_deep_ = true;
      return {};
    }
    ++depth_;
    Sizing sizing = std::visit(*this, pattern.node);
    if (--depth_ == 0 && is_too_deep_) {
      sizing.estimate.rows = 1;
      sizing.cost = 0;
    }
    return sizing;
  }

  Sizing operator()(const algebra::Basic& basic) {
    std::vector<Sizing> parts;
    for (const algebra::TriplePattern& triple : basic.triples) {
      const Atom atom = make_atom(
          {graph_, operand(triple.subject), operand(triple.predicate), operand(triple.object)},
          planning_);
      parts.push_back({atom.estimate, atom_cost(atom, {}), cost::probe_index});
    }
    return join(std::move(parts));
  }

  Sizing operator()(const algebra::PathPattern& path) {
    const Unit unit = make_closure_unit({operand(path.subject), &path.path, operand(path.object)},
                                        graph_, planning_);
    return {unit.estimate, unit.cost, cost::start_pipeline};
  }

  Sizing operator()(const algebra::Join& node) {
    std::vector<Sizing> parts;
    parts.reserve(node.operands.size());
    for (const algebra::Pattern& each : node.operands) {
      parts.push_back((*this)(each));
    }
    return join(std::move(parts));
  }

  Sizing operator()(const algebra::Union& node) {
    Sizing sum;
    sum.estimate.rows = 0;
    std::optional<VariableSet> common;
    for (const algebra::Pattern& each : node.operands) {
      const Sizing branch = (*this)(each);
      sum.estimate.rows += branch.estimate.rows;
      sum.cost += branch.cost;
      sum.cost_per_seed += branch.cost_per_seed;
      VariableSet bound;
      for (const auto& [variable, size] : branch.estimate.domains()) {
        sum.estimate.set_domain(variable, std::max(sum.estimate.domain(variable), size));
        bound.add(variable);
      }
      common = common ? *common & bound : bound;
      sum.estimate.keep_only(*common);
    }
    return sum;
  }

  Sizing operator()(const algebra::LeftJoin& node) {
    Sizing left = (*this)(*node.left);
    const Sizing right = (*this)(*node.right);
    left.cost += std::min(right.cost, left.estimate.rows * right.cost_per_seed);
    left.cost_per_seed += right.cost_per_seed;
    left.estimate.rows =
        std::max(left.estimate.rows, left.estimate.rows_joined_with(right.estimate));
    left.estimate.expect(right.estimate);
    return left;
  }

  Sizing operator()(const algebra::Minus& node) {
    Sizing left = (*this)(*node.left);
    left.cost += left.estimate.rows * cost::probe_index;
    return left;
  }

  Sizing operator()(const algebra::Filter& node) {
    Sizing input = (*this)(*node.input);
    for (const algebra::Expression& condition : node.conditions) {
      input.cost += input.estimate.rows * cost::test_row;
      input.estimate.rows *= guess_selectivity(condition);
    }
    return input;
  }

  Sizing operator()(const algebra::Extend& node) {
    Sizing input = (*this)(*node.input);
    input.cost += input.estimate.rows * cost::test_row;
    input.estimate.set_domain(node.variable, input.estimate.rows);
    return input;
  }

  Sizing operator()(const algebra::Graph& node) {
    const Operand graph = operand(node.name);
    const Operand outer = std::exchange(graph_, graph);
    Sizing input = (*this)(*node.input);
    graph_ = outer;
    if (graph.is_variable() && !input.estimate.binds(graph.variable)) {
      input.estimate.set_domain(graph.variable, planning_.statistics.named_graphs());
    }
    return input;
  }

  Sizing operator()(const algebra::Values& node) {
    Sizing values;
    values.estimate.rows = static_cast<double>(node.rows.size());
    values.cost = values.estimate.rows * cost::emit_row;
    for (const Variable variable : node.variables) {
      values.estimate.set_domain(variable, values.estimate.rows);
    }
    return values;
  }

  Sizing operator()(const algebra::Group& node) {
    Sizing input = blocking(*node.input);
    input.estimate.rows = input.estimate.combinations(VariableSet(node.keys));
    return input;
  }

  Sizing operator()(const algebra::Distinct& node) {
    Sizing input = blocking(*node.input);
    input.estimate.rows = input.estimate.combinations(possible_variables(*node.input));
    return input;
  }

  Sizing operator()(const algebra::Slice& node) {
    Sizing input = (*this)(*node.input);
    if (node.limit) {
      input.estimate.rows = std::min(input.estimate.rows, static_cast<double>(*node.limit));
    }
    return input;
  }

  Sizing operator()(const algebra::OrderBy& node) { return blocking(*node.input); }
  Sizing operator()(const algebra::Project& node) { return (*this)(*node.input); }
  Sizing operator()(const algebra::Service& /*node*/) { return {}; }

 private:
  Operand operand(const algebra::PatternTerm& term) {
    if (const auto* constant = std::get_if<Term>(&term)) {
      return Operand::of(planning_.terms.intern(*constant));
    }
    const auto* variable = std::get_if<Variable>(&term);
    return Operand::of(variable != nullptr ? *variable : planning_.variables.hidden("triple"));
  }

  Sizing blocking(const algebra::Pattern& pattern) {
    Sizing input = (*this)(pattern);
    input.cost += input.estimate.rows * cost::build_row;
    input.cost_per_seed += 2 * cost::start_pipeline;
    return input;
  }

  /// Supposes that the smallest part comes first, and each other is then hashed or probed.
  static Sizing join(std::vector<Sizing> parts) {
    std::stable_sort(parts.begin(), parts.end(), [](const Sizing& left, const Sizing& right) {
      return left.estimate.rows < right.estimate.rows;
    });
    Sizing joined;
    for (const Sizing& part : parts) {
      const double probing = joined.estimate.rows * part.cost_per_seed;
      const bool can_probe = joined.estimate.shares_variable_with(part.estimate) && probing > 0;
      joined.cost += can_probe ? std::min(part.cost, probing) : part.cost;
      joined.cost_per_seed += part.cost_per_seed;
      joined.estimate.join(part.estimate);
    }
    joined.cost += joined.estimate.rows * cost::emit_row;
    return joined;
  }

  Planning& planning_;
  Operand graph_;
  std::size_t depth_ = 0;
  bool is_too_deep_ = false;
};

}  // namespace

Unit make_nested_unit(algebra::Pattern& pattern, const PipelineBuilder& builder) {
  Sizing sizing = PatternSizer(builder.planning(), builder.scope().graph)(pattern);
  sizing.estimate.keep_only(possible_variables(pattern) | builder.graph_variables());
  const bool is_values = std::holds_alternative<algebra::Values>(pattern.node);
  // In a hash table's pipeline, neither the fixed variables nor the graph's would be bound.
  const bool must_be_seeded =
      !is_values && (builder.scope().graph.is_variable() ||
                     (!builder.scope().fixed.empty() &&
                      !(mentioned_variables(pattern) & builder.fixed_variables()).empty()));
  return {.content = NestedUnit{&pattern, selectable_variables(pattern), sizing.cost_per_seed},
          .estimate = std::move(sizing.estimate),
          .cost = sizing.cost,
          .must_be_hashed = !must_be_seeded && (is_values || !is_repeatable(pattern)),
          .must_be_seeded = must_be_seeded};
}

}  // namespace quadrille::planner
