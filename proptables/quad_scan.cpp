#include "proptables/quad_scan.hpp"

namespace quadrille::proptables {

QuadScan::QuadScan(const storage::State& state, const TableLayout& layout, const IdQuad& pattern)
    : finder_(state, layout) {
  const auto [graph, subject, predicate, object] = pattern;
  if (subject == no_id && predicate == no_id && object == no_id) {
    in_tables_.emplace(state, subject_homes_shape, graph);
    in_triple_table_.emplace(state, storage::gspo.shape, graph);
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
  if (!in_tables_ || !in_triple_table_) {
    return std::nullopt;
  }
  std::optional<SubjectKey> least = in_tables_->front();
  if (const auto other = in_triple_table_->front(); other && (!least || *other < *least)) {
    least = other;
  }
  if (!least) {
    return std::nullopt;
  }
  for (SubjectList* list : {&*in_tables_, &*in_triple_table_}) {
    if (list->front() == least) {
      list->next();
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
