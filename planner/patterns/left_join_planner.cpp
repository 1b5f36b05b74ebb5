#include "planner/analysis/analysis.hpp"
#include "planner/patterns/pattern_planner.hpp"
#include "planner/patterns/stars.hpp"

namespace quadrille::planner {
namespace {

/// The triple of an OPTIONAL that reads just one more cell of a subject that is sure to be bound.
const algebra::TriplePattern* as_optional_cell(const algebra::LeftJoin& join,
                                               const VariableSet& certain,
                                               const VariableSet& mentioned,
                                               const PipelineBuilder& builder) {
  const auto* basic = std::get_if<algebra::Basic>(&join.right->node);
  if (basic == nullptr || basic->triples.size() != 1 || !join.conditions.empty()) {
    return nullptr;
  }
  const algebra::TriplePattern& triple = basic->triples.front();
  const auto* subject = std::get_if<Variable>(&triple.subject);
  const auto* predicate = std::get_if<Term>(&triple.predicate);
  const auto* object = std::get_if<Variable>(&triple.object);
  const bool has_subject = subject != nullptr ? certain.contains(*subject)
                                              : std::holds_alternative<Term>(triple.subject);
  if (!has_subject || predicate == nullptr || object == nullptr || mentioned.contains(*object)) {
    return nullptr;
  }
  if (builder.planning().joiner != nullptr) {
    return &triple;
  }
  const Operand column = Operand::of(builder.planning().predicate_id(*predicate));
  return can_be_arm({builder.scope().graph, {}, column, {}}, builder.planning()) ? &triple
                                                                                 : nullptr;
}

void add_optional(algebra::LeftJoin& join, PipelineBuilder& builder) {
  PipelineBuilder right = builder.seeded();
  // As an operand of a join, what must not be repeated for each solution is run once and hashed.
  if (!is_repeatable(*join.right)) {
    algebra::Join alone;
    alone.operands.push_back(std::move(*join.right));
    *join.right = {std::move(alone)};
  }
  plan_pattern(*join.right, right, {.conditions = std::move(join.conditions)});
  Scope& scope = builder.scope();
  scope.possible.add(right.scope().possible);
  const double inputs = builder.rows();
  scope.estimate.rows = std::max(inputs, right.rows());
  scope.estimate.expect(right.scope().estimate);
  Pipeline pipeline = right.finish();
  const double total_cost = pipeline.cost() + inputs * cost::emit_row;
  builder.add(OptionalJoin{std::move(pipeline), builder.planning().variables.hidden("row")},
              total_cost);
}

}  // namespace

void add_optional_triples(std::vector<algebra::TriplePattern> triples, PipelineBuilder& builder) {
  for (algebra::TriplePattern& triple : triples) {
    algebra::LeftJoin join{algebra::Pattern{},
                           algebra::Pattern{algebra::Basic{{std::move(triple)}}}};
    add_optional(join, builder);
  }
}

void plan_left_join(algebra::Pattern& pattern, PipelineBuilder& builder,
                    std::optional<double> wanted_rows) {
  std::vector<algebra::LeftJoin*> chain;
  algebra::Pattern* base = &pattern;
  while (auto* join = std::get_if<algebra::LeftJoin>(&base->node)) {
    chain.insert(chain.begin(), join);
    base = &*join->left;
  }

  // An OPTIONAL whose one new variable nothing before it mentions can go ahead of the others.
  const VariableSet certain = certain_variables(*base);
  VariableSet mentioned = mentioned_variables(*base) | builder.scope().possible;
  std::vector<algebra::TriplePattern> cells;
  std::vector<algebra::LeftJoin*> others;
  for (algebra::LeftJoin* join : chain) {
    if (const auto* cell = as_optional_cell(*join, certain, mentioned, builder)) {
      cells.push_back(*cell);
    } else {
      others.push_back(join);
    }
    mentioned.add(mentioned_variables(*join->right));
    mentioned.add(mentioned_variables(join->conditions));
  }

  // As an operand of a join, a filter's variables are hidden where they have to be.
  algebra::Pattern group{algebra::Join{}};
  std::get<algebra::Join>(group.node).operands.push_back(std::move(*base));
  plan_group(group, builder, {.wanted_rows = wanted_rows}, cells);
  for (algebra::LeftJoin* join : others) {
    add_optional(*join, builder);
  }
}

}  // namespace quadrille::planner
