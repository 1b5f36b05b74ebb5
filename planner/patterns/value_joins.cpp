#include "planner/patterns/value_joins.hpp"

#include "planner/analysis/analysis.hpp"

namespace quadrille::planner {
namespace {

/// The two sides, if the condition is `=` or sameTerm.
std::span<const algebra::Expression> equated_sides(const Condition& condition) {
  const auto* call = std::get_if<algebra::Call>(&condition.expression.node);
  const bool is_equality = call != nullptr && !condition.comes_last &&
                           (call->function == algebra::Function::equal ||
                            call->function == algebra::Function::same_term);
  return is_equality ? call->arguments : std::span<const algebra::Expression>();
}

bool is_computed_by(const algebra::Expression& side, const PipelineBuilder& builder) {
  const VariableSet variables = mentioned_variables(side);
  return !variables.empty() && builder.scope().certain.includes(variables);
}

void add_key(Variable key, const algebra::Expression& side, PipelineBuilder& builder) {
  builder.add(Extend{key, {algebra::IriCall{std::string(equality_key_function), {side}}}},
              builder.rows() * 10 * cost::test_row);
  // Errors all get the unbound key, and so meet only each other, to be dropped by the condition.
  builder.bind(Operand::of(key));
  builder.scope().estimate.set_domain(
      key, builder.scope().estimate.combinations(mentioned_variables(side)));
}

}  // namespace

void add_equality_keys(std::span<const Condition> conditions, PipelineBuilder& build,
                       PipelineBuilder& probe) {
  for (const Condition& condition : conditions) {
    const std::span<const algebra::Expression> sides = equated_sides(condition);
    for (std::size_t built = 0; built < sides.size(); ++built) {
      if (probe.uses(Optimization::equality_joins) && is_computed_by(sides[built], build) &&
          is_computed_by(sides[1 - built], probe)) {
        const Variable key = probe.planning().variables.hidden("key");
        add_key(key, sides[built], build);
        add_key(key, sides[1 - built], probe);
        break;
      }
    }
  }
}

void bind_equated_constants(std::span<const Condition> conditions, const VariableSet& variables,
                            PipelineBuilder& builder) {
  for (const Condition& condition : conditions) {
    const std::span<const algebra::Expression> sides = equated_sides(condition);
    for (std::size_t side = 0; side < sides.size(); ++side) {
      const auto* variable = std::get_if<Variable>(&sides[side].node);
      const auto* constant = std::get_if<Term>(&sides[1 - side].node);
      if (variable == nullptr || constant == nullptr || !variables.contains(*variable)) {
        continue;
      }
      if (const Id id = builder.planning().terms.intern(*constant);
          dictionary::equals_only_itself(id)) {
        builder.add_unify(*variable, Operand::of(id));
        builder.scope().constants[*variable] = id;
      }
    }
  }
}

}  // namespace quadrille::planner
