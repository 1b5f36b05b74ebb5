#include "planner/patterns/unit.hpp"

#include "planner/patterns/closures.hpp"
#include "planner/patterns/source_offers.hpp"
#include "planner/patterns/stars.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::planner {
namespace {

double nested_cost(const Unit& unit, const NestedUnit& nested, const Estimate& input) {
  const bool is_narrowed = std::any_of(nested.selectable.begin(), nested.selectable.end(),
                                       [&](Variable variable) { return input.binds(variable); });
  if (!is_narrowed) {
    return std::max(input.rows, 1.0) * unit.cost;
  }
  const double share = input.rows_joined_with(unit.estimate) / std::max(unit.estimate.rows, 1.0);
  return input.rows * nested.cost_per_seed + share * unit.cost;
}

/// Adds a stage that narrows by its bound operands and binds the rest.
template <typename MakeOperation>
void add_matching(std::array<Operand, 4> operands, const Estimate& estimate,
                  PipelineBuilder& builder, const MakeOperation& make_operation) {
  StandIns stand_ins(builder);
  for (Operand& operand : operands) {
    operand = stand_ins.unrepeated(operand);
  }
  builder.add_join(make_operation(operands), estimate, cost::probe_index);
  for (const Operand& operand : operands) {
    builder.bind(operand);
  }
  stand_ins.finish();
}

}  // namespace

double seeded_cost(const Unit& unit, const Estimate& input) {
  return std::visit(
      Overloaded{[&](const Atom& atom) { return atom_cost(atom, input); },
                 [&](const StarUnit&) { return star_cost(unit, input); },
                 [&](const ClosureUnit&) { return closure_cost(unit, input); },
                 [&](const OfferUnit&) { return offer_cost(unit, input); },
                 [&](const Values&) { return input.rows * unit.cost; },
                 [&](const NestedUnit& nested) { return nested_cost(unit, nested, input); },
                 [&](const TripleTermUnit&) {
                   return input.rows * cost::probe_index +
                          input.rows_joined_with(unit.estimate) * cost::test_row;
                 }},
      unit.content);
}

IdQuad constants_of(const std::array<Operand, 4>& quad) {
  return {quad[0].constant, quad[1].constant, quad[2].constant, quad[3].constant};
}

Atom make_atom(const std::array<Operand, 4>& quad, Planning& planning) {
  planning.poll();
  const IdQuad pattern = constants_of(quad);
  Atom atom{.quad = quad};
  atom.estimate.rows = planning.statistics.matches(pattern);
  for (std::size_t position = 0; position < quad.size(); ++position) {
    if (quad[position].is_variable()) {
      const Variable variable = quad[position].variable;
      atom.estimate.set_domain(variable, planning.unshared.contains(variable)
                                             ? atom.estimate.rows
                                             : planning.statistics.distinct(pattern, position));
    }
  }
  return atom;
}

double atom_cost(const Atom& atom, const Estimate& input) {
  return input.rows * cost::probe_index + input.rows_joined_with(atom.estimate) * cost::emit_row;
}

void add_atom(const Atom& atom, PipelineBuilder& builder) {
  if (builder.planning().reads_source) {
    add_matching(atom.quad, atom.estimate, builder,
                 [](const std::array<Operand, 4>& quad) { return SourceScan{quad}; });
    return;
  }
  add_matching(atom.quad, atom.estimate, builder, [&](const std::array<Operand, 4>& quad) {
    return IndexScan{quad,
                     std::any_of(quad.begin(), quad.end(),
                                 [&](const Operand& operand) {
                                   return operand.is_variable() &&
                                          builder.scope().possible.contains(operand.variable);
                                 }),
                     atom.bounds};
  });
}

Unit make_triple_term_unit(const std::array<Operand, 4>& operands, Planning& planning) {
  Unit unit{.content = TripleTermUnit{operands}};
  unit.estimate.rows = planning.statistics.triple_terms(
      {operands[0].constant, operands[1].constant, operands[2].constant});
  for (const Operand& operand : operands) {
    if (operand.is_variable()) {
      unit.estimate.set_domain(operand.variable, unit.estimate.rows);
    }
  }
  unit.cost = seeded_cost(unit, {});
  return unit;
}

void add_triple_term(const Unit& unit, PipelineBuilder& builder) {
  add_matching(std::get<TripleTermUnit>(unit.content).operands, unit.estimate, builder,
               [](const std::array<Operand, 4>& operands) { return TripleTermScan{operands}; });
}

}  // namespace quadrille::planner
