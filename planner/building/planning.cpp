#include "planner/building/planning.hpp"

#include "planner/analysis/analysis.hpp"

namespace quadrille::planner {

PipelineBuilder::PipelineBuilder(Planning& planning, Operand graph)
    : planning_(&planning), scope_{.graph = graph} {}

PipelineBuilder PipelineBuilder::seeded() const {
  PipelineBuilder inner(*planning_, scope_.graph);
  inner.scope_ = scope_;
  inner.has_single_seed_ = is_at_start();
  return inner;
}

PipelineBuilder PipelineBuilder::seeded_with(const VariableSet& passed) const {
  PipelineBuilder inner = seeded();
  Scope& scope = inner.scope_;
  const VariableSet visible = passed | graph_variables();
  scope.certain = scope.certain & visible;
  scope.possible = scope.possible & visible;
  scope.estimate.keep_only(visible);
  const auto is_left_out = [&](const auto& entry) { return !visible.contains(entry.first); };
  std::erase_if(scope.fixed, is_left_out);
  std::erase_if(scope.constants, is_left_out);
  return inner;
}

PipelineBuilder PipelineBuilder::seeded_singly_with(const VariableSet& passed) const {
  PipelineBuilder inner = seeded_with(passed);
  inner.has_single_seed_ = true;
  inner.scope_.estimate.rows = 1;
  return inner;
}

VariableSet PipelineBuilder::graph_variables() const {
  return scope_.graph.is_variable() ? VariableSet{scope_.graph.variable} : VariableSet();
}

VariableSet PipelineBuilder::fixed_variables() const {
  VariableSet fixed;
  for (const auto& [variable, source] : scope_.fixed) {
    fixed.add(variable);
  }
  return fixed;
}

void PipelineBuilder::bind(const Operand& operand) {
  if (operand.is_variable()) {
    scope_.certain.add(operand.variable);
    scope_.possible.add(operand.variable);
  }
}

void PipelineBuilder::bind(const VariableSet& certain, const VariableSet& possible) {
  scope_.certain.add(certain);
  scope_.possible.add(certain);
  scope_.possible.add(possible);
}

void PipelineBuilder::add(Operation operation, double cost) {
  planning_->poll();
  constexpr std::size_t max_noted_variables = 32;
  const bool is_narrow = scope_.estimate.domains().size() <= max_noted_variables;
  pipeline_.stages.push_back({std::move(operation), rows(), cost,
                              is_narrow ? std::optional(scope_.estimate) : std::nullopt});
}

void PipelineBuilder::add_join(Operation operation, const Estimate& joined, double cost_per_input) {
  const double inputs = rows();
  scope_.estimate.join(joined);
  add(std::move(operation), inputs * cost_per_input + rows() * cost::emit_row);
}

void PipelineBuilder::add_unify(Variable target, Operand source) {
  add(Unify{target, source}, rows() * cost::emit_row);
  scope_.possible.add(target);
  if (is_certain(source)) {
    scope_.certain.add(target);
    if (!scope_.estimate.binds(target)) {
      scope_.estimate.set_domain(
          target, source.is_variable() ? scope_.estimate.domain(source.variable) : 1);
    }
  }
}

Operand StandIns::unrepeated(const Operand& operand) {
  if (!operand.is_variable()) {
    return operand;
  }
  if (given_.contains(operand.variable)) {
    return stand_in_for(operand.variable);
  }
  given_.add(operand.variable);
  return operand;
}

Operand StandIns::unbound(const Operand& operand) {
  if (operand.is_variable() && builder_.scope().possible.contains(operand.variable)) {
    return stand_in_for(operand.variable);
  }
  return unrepeated(operand);
}

Operand StandIns::stand_in_for(Variable variable) {
  replaced_.emplace_back(variable, alias_of(variable, builder_.planning().variables));
  return Operand::of(replaced_.back().second);
}

void StandIns::finish() {
  for (const auto& [variable, stand_in] : replaced_) {
    builder_.add_unify(variable, Operand::of(stand_in));
  }
}

}  // namespace quadrille::planner
