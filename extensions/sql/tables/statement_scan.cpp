#include "extensions/sql/tables/statement_scan.hpp"

namespace quadrille::sql {

StatementScan::StatementScan(Reader& reader)
    : reader_(&reader), finder_(reader.state(), reader.layout()) {}

void StatementScan::start(StatementChoice choice) {
  choice_ = std::move(choice);
  next_combination_ = 0;
  objects_left_.clear();
  matches_ = {};
}

std::optional<IdQuad> StatementScan::next() {
  do {
    while (!matches_.empty()) {
      const IdQuad quad = finder_.at(matches_.begin++);
      reader_->count_visits(1);
      if (!choice_.objects || choice_.objects->contains(quad[object_position])) {
        return quad;
      }
    }
  } while (start_object() || start_combination());
  return std::nullopt;
}

bool StatementScan::start_combination() {
  const auto& [graphs, subjects, predicates, objects] = choice_;
  const std::size_t per_graph = subjects.size() * predicates.size();
  if (next_combination_ == graphs.size() * per_graph) {
    return false;
  }
  const std::size_t number = next_combination_++;
  pattern_ = {graphs[number / per_graph], subjects[number % per_graph / predicates.size()],
              predicates[number % predicates.size()], no_id};
  if (objects && is_worth_probing_objects()) {
    objects_left_.assign(objects->ranges().rbegin(), objects->ranges().rend());
  } else {
    find(no_id);
  }
  return true;
}

bool StatementScan::is_worth_probing_objects() {
  constexpr std::uint64_t rows_per_probe = 4;
  const IdSet& objects = *choice_.objects;
  if (objects.is_list()) {
    const std::size_t probes = objects.ranges().size();
    return probes <= rows_per_probe || probes * rows_per_probe < finder_.find(pattern_);
  }
  // A range takes a probe for each object in it, which is at worst one for each statement.
  return reader_->objects_of(pattern_[predicate_position]).count(objects) * rows_per_probe <
         finder_.find(pattern_);
}

bool StatementScan::start_object() {
  while (!objects_left_.empty()) {
    IdRange& range = objects_left_.back();
    const Id object = range.low == range.high
                          ? range.low
                          : reader_->objects_of(pattern_[predicate_position]).first_in(range);
    if (object == no_id || object == range.high) {
      objects_left_.pop_back();
    } else {
      range.low = id_after(object);
    }
    if (object != no_id) {
      find(object);
      return true;
    }
  }
  return false;
}

void StatementScan::find(Id object) {
  pattern_[object_position] = object;
  matches_ = {0, finder_.find(pattern_)};
}

}  // namespace quadrille::sql
