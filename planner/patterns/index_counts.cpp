#include "planner/patterns/index_counts.hpp"

#include "planner/patterns/unit.hpp"

namespace quadrille::planner {
namespace {

/// The one pattern that a node consists of, if no variable is in it twice.
std::optional<std::array<Operand, 4>> lone_pattern(const algebra::Pattern& pattern,
                                                   const PipelineBuilder& builder) {
  const auto* graph = std::get_if<algebra::Graph>(&pattern.node);
  const auto* basic =
      std::get_if<algebra::Basic>(graph != nullptr ? &graph->input->node : &pattern.node);
  if (basic == nullptr || basic->triples.size() != 1 ||
      (graph != nullptr && builder.planning().dataset.named)) {
    return std::nullopt;
  }
  const algebra::TriplePattern& triple = basic->triples.front();
  const std::array terms{graph != nullptr ? &graph->name : nullptr, &triple.subject,
                         &triple.predicate, &triple.object};
  std::array<Operand, 4> quad{builder.scope().graph};
  VariableSet seen = builder.scope().possible;
  for (std::size_t position = graph != nullptr ? 0 : 1; position < terms.size(); ++position) {
    if (const auto* constant = std::get_if<Term>(terms[position])) {
      quad[position] = Operand::of(builder.planning().terms.intern(*constant));
    } else if (const auto* variable = std::get_if<Variable>(terms[position]);
               variable != nullptr && !seen.contains(*variable)) {
      quad[position] = Operand::of(*variable);
      seen.add(*variable);
    } else {
      return std::nullopt;
    }
  }
  const bool has_own_graph = graph != nullptr || (!quad[graph_position].is_variable() &&
                                                  quad[graph_position].constant != merged_graph_id);
  return has_own_graph ? std::optional(quad) : std::nullopt;
}

bool can_count_by(std::size_t position, const IdQuad& pattern) {
  const bool has_predicate = pattern[predicate_position] != no_id;
  return position == graph_position ||
         (pattern[subject_position] == no_id && pattern[object_position] == no_id &&
          position == (has_predicate ? object_position : predicate_position));
}

}  // namespace

std::optional<IndexCount> as_index_count(const algebra::Group& group,
                                         const PipelineBuilder& builder) {
  const auto quad = builder.uses(Optimization::index_counts) && !builder.planning().reads_source &&
                            group.keys.size() <= 1
                        ? lone_pattern(*group.input, builder)
                        : std::nullopt;
  if (!quad) {
    return std::nullopt;
  }
  const auto position_of = [&](Variable variable) {
    return static_cast<std::size_t>(std::find(quad->begin(), quad->end(), Operand::of(variable)) -
                                    quad->begin());
  };
  IndexCount count{.pattern = constants_of(*quad)};
  for (const algebra::Aggregate& aggregate : group.aggregates) {
    const auto* counted =
        aggregate.argument ? std::get_if<Variable>(&aggregate.argument->node) : nullptr;
    if (aggregate.function != algebra::AggregateFunction::count || aggregate.distinct ||
        (aggregate.argument && (counted == nullptr || position_of(*counted) == quad->size()))) {
      return std::nullopt;
    }
    count.results.push_back(aggregate.result);
  }
  if (!group.keys.empty()) {
    count.key = {position_of(group.keys.front()), group.keys.front()};
    // The runs of a key are counted in one index.
    if (!can_count_by(count.key->first, count.pattern) ||
        builder.planning().statistics.has_derived()) {
      return std::nullopt;
    }
  }
  return count;
}

}  // namespace quadrille::planner
