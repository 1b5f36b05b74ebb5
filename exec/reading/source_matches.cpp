#include "exec/reading/source_matches.hpp"

#include "planner/statistics/source_patterns.hpp"

namespace quadrille::exec {

SourceMatches::SourceMatches(const IdQuad& pattern, Worker& worker)
    : pattern_(pattern), worker_(worker), charge_(worker.memory()) {
  if (const std::optional<QuadPattern> asked =
          planner::pattern_for_source(pattern, worker.terms())) {
    quads_ = worker.readable().source->find(*asked);
  }
}

bool SourceMatches::is_in_merge(Id graph) const {
  const std::optional<std::vector<Id>>& merged = worker_.dataset().merged;
  return !merged || std::binary_search(merged->begin(), merged->end(), graph);
}

std::optional<IdQuad> SourceMatches::next() {
  constexpr std::size_t bytes_per_given = 2 * sizeof(IdQuad);
  const auto id_at = [&](std::size_t position, const Term& term) {
    return pattern_[position] != no_id ? pattern_[position] : worker_.id_of(rdf::view_of(term));
  };
  const bool is_merge = pattern_[graph_position] == merged_graph_id;
  while (const std::optional<Quad> quad = quads_.next()) {
    worker_.poll_rarely(16);
    if (pattern_[graph_position] == no_id && !quad->graph) {
      continue;
    }
    if (is_merge &&
        !is_in_merge(quad->graph ? worker_.id_of(rdf::view_of(*quad->graph)) : default_graph_id)) {
      continue;
    }
    const IdQuad ids{quad->graph ? id_at(graph_position, *quad->graph) : pattern_[graph_position],
                     id_at(subject_position, quad->subject),
                     id_at(predicate_position, quad->predicate),
                     id_at(object_position, quad->object)};
    if (!is_merge || given_.insert(ids).second) {
      charge_.set(given_.size() * bytes_per_given);
      return ids;
    }
  }
  return std::nullopt;
}

}  // namespace quadrille::exec
