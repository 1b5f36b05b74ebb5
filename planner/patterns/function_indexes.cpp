#include "planner/patterns/function_indexes.hpp"

#include "planner/analysis/linked_functions.hpp"

namespace quadrille::planner {
namespace {

std::optional<Values> look_up(const algebra::Expression& condition,
                              std::span<const algebra::TriplePattern> triples,
                              const PipelineBuilder& builder) {
  const auto* call = std::get_if<algebra::IriCall>(&condition.node);
  const LinkedFunction* function = call != nullptr ? find_linked_function(*call) : nullptr;
  if (function == nullptr || function->look_up == nullptr) {
    return std::nullopt;
  }
  const auto* variable = std::get_if<Variable>(&call->arguments[0].node);
  const auto* argument = std::get_if<Term>(&call->arguments[1].node);
  if (variable == nullptr || argument == nullptr || builder.scope().possible.contains(*variable)) {
    return std::nullopt;
  }
  Planning& planning = builder.planning();
  for (const algebra::TriplePattern& triple : triples) {
    const auto* object = std::get_if<Variable>(&triple.object);
    const auto* property = std::get_if<Term>(&triple.predicate);
    if (object == nullptr || *object != *variable ||
        planning.statistics.has_derived(
            property != nullptr ? planning.predicate_id(*property) : no_id, no_id)) {
      continue;
    }
    if (auto ids = function->look_up(planning.state, property, *argument, planning.poll)) {
      const std::size_t rows = ids->size();
      return Values{{*variable}, std::move(*ids), rows, condition};
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Unit> take_indexed_conditions(std::span<const algebra::TriplePattern> triples,
                                          std::vector<Condition>& conditions,
                                          const PipelineBuilder& builder) {
  std::vector<Unit> units;
  std::erase_if(conditions, [&](const Condition& condition) {
    std::optional<Values> values = look_up(condition.expression, triples, builder);
    if (values) {
      Unit& unit = units.emplace_back(Unit{.must_be_hashed = true});
      unit.estimate.rows = std::max(static_cast<double>(values->rows), 1.0);
      unit.estimate.set_domain(values->variables.front(), unit.estimate.rows);
      unit.cost = unit.estimate.rows * cost::emit_row;
      unit.content = std::move(*values);
    }
    return values.has_value();
  });
  return units;
}

void add_found_values(const Unit& unit, PipelineBuilder& builder) {
  const auto& values = std::get<Values>(unit.content);
  builder.add_join(values, unit.estimate, 0);
  builder.bind(Operand::of(values.variables.front()));
}

}  // namespace quadrille::planner
