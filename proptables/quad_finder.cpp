#include "proptables/quad_finder.hpp"

namespace quadrille::proptables {

QuadFinder::QuadFinder(const storage::State& state, const TableLayout& layout)
    : state_(&state), layout_(&layout), locator_(state, layout) {}

std::uint64_t QuadFinder::find(const IdQuad& pattern) {
  const bool has_subject = pattern[subject_position] != no_id;
  const bool has_predicate = pattern[predicate_position] != no_id;
  const bool has_object = pattern[object_position] != no_id;
  from_row_.clear();
  range_ = {};
  if (pattern[graph_position] == no_id) {
    if (has_object && !has_predicate) {
      find_range(storage::ospg, pattern);
    } else {
      find_range(has_predicate && !has_subject ? storage::posg : storage::spog, pattern);
    }
  } else if (has_object || !has_subject) {
    find_range(has_object && !has_predicate ? storage::gosp : storage::gpos, pattern);
  } else if (has_predicate) {
    find_by_subject_and_predicate(pattern);
  } else {
    find_by_subject(pattern);
  }
  return from_row_.size() + range_.size();
}

std::array<RowRange, 3> QuadFinder::find_within(const IdQuad& pattern, IdRange bounds) {
  const auto place_of = [&](std::uint64_t object) {
    find({pattern[graph_position], no_id, pattern[predicate_position], Id{object}});
    return range_.begin;
  };
  const std::uint64_t kind = bits_of(bounds.low) >> id_payload_bits;
  const std::uint64_t past_bounds = std::max(bits_of(bounds.high) + 1, bits_of(bounds.low));
  const std::array ends{place_of(kind << id_payload_bits), place_of(bits_of(bounds.low)),
                        place_of(past_bounds), place_of((kind + 1) << id_payload_bits)};
  const std::uint64_t count = find(pattern);
  const std::uint64_t first = range_.begin;
  return {RowRange{0, ends[0] - first}, RowRange{ends[1] - first, ends[2] - first},
          RowRange{ends[3] - first, count}};
}

void QuadFinder::find_range(const storage::QuadOrder& order, const IdQuad& pattern) {
  std::optional<storage::Cursor>& cursor = cursors_[static_cast<std::size_t>(order.shape.number)];
  if (!cursor) {
    cursor.emplace(*state_, order.shape);
  }
  const IdQuad row = order.to_row(pattern);
  order_ = &order;
  cursor_ = &*cursor;
  range_ = cursor->find(IdSpan(row.begin(), std::find(row.begin(), row.end(), no_id)));
}

void QuadFinder::find_by_subject(const IdQuad& pattern) {
  const Id graph = pattern[graph_position];
  const Id subject = pattern[subject_position];
  if (const std::optional<RowPlace> row = locator_.locate(graph, subject)) {
    const Table& table = layout_->tables()[row->table];
    if (table.rdf_class != no_id) {
      from_row_.push_back({graph, subject, layout_->rdf_type(), table.rdf_class});
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      if (const Id cell = locator_.cell(*row, column); cell != no_id && cell != several_id) {
        from_row_.push_back({graph, subject, table.columns[column].property, cell});
      }
    }
  }
  find_range(storage::gspo, pattern);
}

void QuadFinder::find_by_subject_and_predicate(const IdQuad& pattern) {
  const auto [graph, subject, predicate, object] = pattern;
  const bool is_type = predicate == layout_->rdf_type();
  const bool may_have_cell = is_type || !layout_->columns_of(predicate).empty();
  if (const auto row = may_have_cell ? locator_.locate(graph, subject) : std::nullopt) {
    const Table& table = layout_->tables()[row->table];
    if (is_type && table.rdf_class != no_id) {
      from_row_.push_back({graph, subject, predicate, table.rdf_class});
    } else if (const std::optional<std::size_t> column = table.column_of(predicate)) {
      const Id cell = locator_.cell(*row, *column);
      if (cell != several_id) {
        if (cell != no_id) {
          from_row_.push_back({graph, subject, predicate, cell});
        }
        return;
      }
    }
  }
  find_range(storage::gpso, pattern);
}

void QuadFinder::read(std::uint64_t first, std::size_t position, std::span<Id> out) {
  for (; first < from_row_.size() && !out.empty(); ++first) {
    out.front() = from_row_[first][position];
    out = out.subspan(1);
  }
  if (!out.empty()) {
    cursor_->read(range_.begin + first - from_row_.size(), order_->column_of(position), out);
  }
}

IdQuad QuadFinder::at(std::uint64_t match) {
  if (match < from_row_.size()) {
    return from_row_[match];
  }
  const std::uint64_t row = range_.begin + match - from_row_.size();
  return order_->to_quad(
      {cursor_->at(row, 0), cursor_->at(row, 1), cursor_->at(row, 2), cursor_->at(row, 3)});
}

}  // namespace quadrille::proptables
