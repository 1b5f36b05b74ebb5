#include "extensions/sql/tables/subject_cursor.hpp"

namespace quadrille::sql {

SubjectCursor::SubjectCursor(Reader& reader, std::shared_ptr<const TableBinding> binding)
    : reader_(&reader), rows_(reader, std::move(binding)), statements_(reader) {}

void SubjectCursor::start(Conditions conditions) {
  filters_.clear();
  listed_.clear();
  stored_ranges_.clear();
  page_ = {};
  statements_.start({.subjects = {}, .predicates = {}});
  indexed_field_.reset();

  std::vector<Id> graphs = reader_->graphs(equality_on(graph_field, conditions));
  if (const Condition* subjects = equality_on(subject_field, conditions)) {
    list_rows_of(reader_->resources(*subjects), graphs);
    return;
  }
  const TableBinding& binding = rows_.binding();
  std::uint64_t scanned_rows = 0;
  for (const Id graph : graphs) {
    scanned_rows += stored_ranges_.emplace_back(rows_.stored_in(graph)).size();
  }
  std::reverse(stored_ranges_.begin(), stored_ranges_.end());
  make_filters(conditions);
  if (const Filter* index = best_index(scanned_rows)) {
    stored_ranges_.clear();
    indexed_field_ = index->field;
    statements_.start({.graphs = std::move(graphs),
                       .predicates = {binding.cells[index->field].property},
                       .objects = index->values});
  } else if (binding.has_guests) {
    statements_.start({.graphs = std::move(graphs),
                       .predicates = {binding.rdf_type},
                       .objects = IdSet({{binding.rdf_class, binding.rdf_class}})});
  }
}

void SubjectCursor::list_rows_of(const std::vector<Id>& subjects, const std::vector<Id>& graphs) {
  for (const Id graph : graphs) {
    for (const Id subject : subjects) {
      if (graph == no_id) {
        list_named_rows_of(subject);
      } else if (const std::optional<SubjectRow> row = rows_.find(graph, subject)) {
        listed_.push_back(*row);
      }
    }
  }
  std::reverse(listed_.begin(), listed_.end());
  reader_->count_visits(listed_.size());
}

void SubjectCursor::list_named_rows_of(Id subject) {
  // Without a class, any of the subject's statements may point to a graph where it has a row.
  proptables::QuadFinder& finder = reader_->finder();
  std::vector<Id> graphs(
      finder.find({no_id, subject, rows_.binding().rdf_type, rows_.binding().rdf_class}));
  finder.read(0, graph_position, graphs);
  std::sort(graphs.begin(), graphs.end());
  graphs.erase(std::unique(graphs.begin(), graphs.end()), graphs.end());
  for (const Id graph : graphs) {
    if (const std::optional<SubjectRow> row = rows_.find(graph, subject)) {
      listed_.push_back(*row);
    }
  }
}

void SubjectCursor::make_filters(Conditions conditions) {
  for (const Condition& condition : conditions) {
    const auto is_for_field = [&](const Filter& filter) { return filter.field == condition.field; };
    if (condition.field < first_cell_field ||
        std::any_of(filters_.begin(), filters_.end(), is_for_field)) {
      continue;
    }
    const TableBinding::Cell& cell = rows_.binding().cells[condition.field];
    if (auto values = reader_->objects(cell.property, condition.field, cell.affinity, conditions)) {
      filters_.push_back({condition.field, std::move(*values)});
    }
  }
}

const SubjectCursor::Filter* SubjectCursor::best_index(std::uint64_t scanned_rows) {
  const TableBinding& binding = rows_.binding();
  const Filter* best = nullptr;
  double least_cost = static_cast<double>(scanned_rows) * skip_cost +
                      (binding.has_guests ? static_cast<double>(binding.rows) * probe_cost : 0);
  for (const Filter& filter : filters_) {
    const std::uint64_t entries =
        reader_->objects_of(binding.cells[filter.field].property).count(filter.values);
    if (const double cost = static_cast<double>(entries) * probe_cost; cost <= least_cost) {
      best = &filter;
      least_cost = cost;
    }
  }
  return best;
}

bool SubjectCursor::next() {
  return next_listed() || next_stored() || next_from_statements();
}

bool SubjectCursor::next_listed() {
  if (listed_.empty()) {
    return false;
  }
  row_ = listed_.back();
  listed_.pop_back();
  return true;
}

bool SubjectCursor::next_stored() {
  while (true) {
    while (!page_.empty()) {
      reader_->count_visits(1);
      if (const std::uint64_t position = page_.begin++; may_match(position)) {
        row_ = {rows_.stored().at(position, graph_position),
                rows_.stored().at(position, subject_position), position};
        return true;
      }
    }
    while (!stored_ranges_.empty() && stored_ranges_.back().empty()) {
      stored_ranges_.pop_back();
    }
    if (stored_ranges_.empty()) {
      return false;
    }
    RowRange& range = stored_ranges_.back();
    const std::uint64_t end = std::min(range.end, rows_.stored().page_around(range.begin).end);
    page_ = {page_may_match() ? range.begin : end, end};
    range.begin = end;
  }
}

bool SubjectCursor::next_from_statements() {
  while (const std::optional<IdQuad> quad = statements_.next()) {
    const auto [graph, subject, predicate, object] = *quad;
    const std::optional<SubjectRow> row = rows_.find(graph, subject);
    if (!row) {
      continue;
    }
    // A row with several values is reached through each, and counts only for the one it shows.
    const bool is_new =
        indexed_field_ ? rows_.shown(*row, *indexed_field_) == object : !row->position;
    if (is_new && (!row->position || may_match(*row->position))) {
      row_ = *row;
      return true;
    }
  }
  return false;
}

bool SubjectCursor::page_may_match() {
  return std::all_of(filters_.begin(), filters_.end(), [&](const Filter& filter) {
    const std::optional<std::size_t> column = rows_.binding().cells[filter.field].column;
    const std::optional<IdRange> bounds =
        column ? rows_.stored().page_range(*column) : std::nullopt;
    return !bounds || bounds->low == several_id || filter.values.overlaps(*bounds);
  });
}

bool SubjectCursor::may_match(std::uint64_t position) {
  return std::all_of(filters_.begin(), filters_.end(), [&](const Filter& filter) {
    const std::optional<std::size_t> column = rows_.binding().cells[filter.field].column;
    const Id cell = column ? rows_.stored().at(position, *column) : several_id;
    return cell == several_id || filter.values.contains(cell);
  });
}

ValueView SubjectCursor::value(std::size_t field) {
  if (field < first_cell_field) {
    return reader_->value(field == subject_field ? row_.subject : row_.graph, Affinity::text);
  }
  return reader_->value(rows_.shown(row_, field), rows_.binding().cells[field].affinity);
}

}  // namespace quadrille::sql
