#include "planner/patterns/source_offers.hpp"

#include <algorithm>

#include "planner/plan/joining_source.hpp"
#include "planner/plan/stage_parts.hpp"

namespace quadrille::planner {
namespace {

/// In the units of the cost model: a request to a source, and a solution that comes back as terms.
constexpr double cost_of_asking = 50'000;
constexpr double cost_of_receiving = 500;

/// Moves the triples that a source can be shown, with the variables whose values are known
/// written as constants.
std::vector<algebra::TriplePattern> take_plain(std::vector<algebra::TriplePattern>& triples,
                                               const PipelineBuilder& builder) {
  std::vector<algebra::TriplePattern> plain;
  for (algebra::TriplePattern& triple : std::exchange(triples, {})) {
    bool is_plain = true;
    for (algebra::PatternTerm* term : terms_of(triple)) {
      const auto* variable = std::get_if<Variable>(term);
      is_plain = is_plain && (variable != nullptr || std::holds_alternative<Term>(*term));
      if (variable != nullptr && builder.scope().constants.contains(*variable)) {
        *term = builder.planning().terms.term(builder.scope().constants.at(*variable));
      }
    }
    (is_plain ? plain : triples).push_back(std::move(triple));
  }
  return plain;
}

Unit unit_of(std::shared_ptr<const SourceOffer> offer) {
  Unit unit;
  unit.estimate.rows = std::max(offer->rows, 1.0);
  for (const Variable variable : offer->certain) {
    unit.estimate.set_domain(variable, unit.estimate.rows);
  }
  unit.content = OfferUnit{std::move(offer)};
  unit.cost = offer_cost(unit, {});
  return unit;
}

/// The pipeline's SourceJoin, if each of its solutions gives one of the pipeline's or more.
SourceJoin* deciding_source(Pipeline& pipeline) {
  for (std::size_t index = pipeline.stages.size(); index-- > 0;) {
    if (auto* join = std::get_if<SourceJoin>(&pipeline.stages[index].operation)) {
      return join->shared.empty() ? join : nullptr;
    }
    if (!is_one_of<Extend, OptionalJoin>(pipeline.stages[index])) {
      break;
    }
  }
  return nullptr;
}

}  // namespace

std::vector<Unit> take_offers(std::vector<algebra::TriplePattern>& triples,
                              std::vector<algebra::TriplePattern>& optional,
                              std::vector<Condition>& conditions, const PipelineBuilder& builder) {
  const Operand& graph = builder.scope().graph;
  if (graph.constant == merged_graph_id || triples.empty()) {
    return {};
  }
  SourceGroup group{.triples = take_plain(triples, builder),
                    .optional = take_plain(optional, builder)};
  if (graph.is_variable()) {
    group.graph = graph.variable;
  } else if (graph.constant != default_graph_id) {
    group.graph = builder.planning().terms.term(graph.constant);
  }
  for (Condition& condition : std::exchange(conditions, {})) {
    if (condition.comes_last) {
      conditions.push_back(std::move(condition));
    } else {
      group.conditions.push_back(std::move(condition.expression));
    }
  }
  std::vector<Unit> units;
  while (auto offer = group.triples.empty() ? nullptr : builder.planning().joiner->offer(group)) {
    builder.planning().poll();
    units.push_back(unit_of(std::move(offer)));
  }
  std::ranges::move(group.triples, std::back_inserter(triples));
  std::ranges::move(group.optional, std::back_inserter(optional));
  for (algebra::Expression& condition : group.conditions) {
    conditions.emplace_back(std::move(condition));
  }
  return units;
}

double offer_cost(const Unit& unit, const Estimate& input) {
  constexpr double rows_per_request = 1000;
  const double requests = 1 + input.rows / rows_per_request;
  if (!input.shares_variable_with(unit.estimate)) {
    return requests * (cost_of_asking + unit.estimate.rows * cost_of_receiving) +
           input.rows_joined_with(unit.estimate) * cost::emit_row;
  }
  return requests * cost_of_asking +
         (4 * input.rows + input.rows_joined_with(unit.estimate)) * cost_of_receiving;
}

void add_offer(const Unit& unit, PipelineBuilder& builder) {
  const std::shared_ptr<const SourceOffer>& offer = std::get<OfferUnit>(unit.content).offer;
  SourceJoin join{.offer = offer, .shared = offer->possible & builder.scope().possible};
  builder.add_join(std::move(join), unit.estimate, cost_of_receiving);
  builder.bind(offer->certain, offer->possible);
}

void limit_source(Pipeline& pipeline, std::uint64_t limit) {
  auto* sort =
      pipeline.stages.empty() ? nullptr : std::get_if<Sort>(&pipeline.stages.back().operation);
  SourceJoin* join = deciding_source(sort != nullptr ? sort->input : pipeline);
  if (join == nullptr) {
    return;
  }
  std::vector<SourceReading::Key> order;
  for (std::size_t index = 0; sort != nullptr && index < sort->keys.size(); ++index) {
    const auto* variable = std::get_if<Variable>(&sort->keys[index].expression.node);
    if (variable == nullptr || !join->offer->certain.contains(*variable) ||
        !join->offer->can_order_by(*variable)) {
      return;
    }
    order.push_back({*variable, sort->keys[index].descending});
  }
  join->limit = limit;
  join->order = std::move(order);
}

}  // namespace quadrille::planner
