#include "proptables/quad_scan.hpp"

namespace quadrille::proptables {

QuadScan::QuadScan(const storage::State& state, const TableLayout& layout, const IdQuad& pattern,
                   storage::Layer depth)
    : finder_(state, layout, depth) {
  const auto [graph, subject, predicate, object] = pattern;
  if (subject == no_id && predicate == no_id && object == no_id) {
    subjects_.emplace_back(state, subject_homes_shape, graph);
    subjects_.emplace_back(state, storage::gspo.shape, graph);
    for (const storage::Layer layer : storage::derived_layers) {
      if (layer <= depth) {
        subjects_.emplace_back(state, storage::in_layer(storage::gspo, layer).shape, graph);
      }
    }
    return;
  }
  patterns_.push_back(pattern);
  if (graph == no_id) {
    patterns_.push_back({default_graph_id, subject, predicate, object});
  }
}

std::optional<IdQuad> QuadScan::next_pattern() {
  if (!patterns_.empty()) {
    const IdQuad pattern = patterns_.back();
    patterns_.pop_back();
    return pattern;
  }
  std::optional<SubjectKey> least;
  for (SubjectList& list : subjects_) {
    if (const std::optional<SubjectKey> front = list.front();
        front && (!least || *front < *least)) {
      least = front;
    }
  }
  if (!least) {
    return std::nullopt;
  }
  for (SubjectList& list : subjects_) {
    if (list.front() == least) {
      list.next();
    }
  }
  return IdQuad{(*least)[0], (*least)[1], no_id, no_id};
}

std::optional<IdQuad> QuadScan::next() {
  while (matches_.empty()) {
    const std::optional<IdQuad> pattern = next_pattern();
    if (!pattern) {
      return std::nullopt;
    }
    matches_ = {0, finder_.find(*pattern)};
  }
  return finder_.at(matches_.begin++);
}

}  // namespace quadrille::proptables
