#include "proptables/quad_scan.hpp"

namespace quadrille::proptables {

QuadScan::QuadScan(const storage::State& state, const TableLayout& layout, const IdQuad& pattern)
    : finder_(state, layout),
      in_tables_{storage::Cursor(state, subject_homes_shape)},
      in_triple_table_{storage::Cursor(state, storage::gspo.shape)} {
  const auto [graph, subject, predicate, object] = pattern;
  if (subject == no_id && predicate == no_id && object == no_id) {
    const IdSpan key(pattern.data(), graph == no_id ? 0 : 1);
    in_tables_.rows = in_tables_.cursor.find(key);
    in_triple_table_.rows = in_triple_table_.cursor.find(key);
    return;
  }
  patterns_.push_back(pattern);
  if (graph == no_id) {
    patterns_.push_back({default_graph_id, subject, predicate, object});
  }
}

std::optional<std::array<Id, 2>> QuadScan::SubjectList::front() {
  if (rows.empty()) {
    return std::nullopt;
  }
  return std::array{cursor.at(rows.begin, 0), cursor.at(rows.begin, 1)};
}

void QuadScan::SubjectList::skip(const std::array<Id, 2>& subject) {
  if (front() == subject) {
    rows.begin = cursor.find(subject).end;
  }
}

std::optional<IdQuad> QuadScan::next_pattern() {
  if (!patterns_.empty()) {
    const IdQuad pattern = patterns_.back();
    patterns_.pop_back();
    return pattern;
  }
  std::optional<std::array<Id, 2>> least = in_tables_.front();
  if (const auto other = in_triple_table_.front(); other && (!least || *other < *least)) {
    least = other;
  }
  if (!least) {
    return std::nullopt;
  }
  in_tables_.skip(*least);
  in_triple_table_.skip(*least);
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
