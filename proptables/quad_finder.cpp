#include "proptables/quad_finder.hpp"

namespace quadrille::proptables {

namespace {

/// The order that has a pattern's bound positions first.
const storage::QuadOrder& order_for(const IdQuad& pattern) {
  const bool has_subject = pattern[subject_position] != no_id;
  const bool has_predicate = pattern[predicate_position] != no_id;
  const bool has_object = pattern[object_position] != no_id;
  if (pattern[graph_position] == no_id) {
    if (has_object && !has_predicate) {
      return storage::ospg;
    }
    return has_predicate && !has_subject ? storage::posg : storage::spog;
  }
  if (has_subject && !has_object) {
    return storage::gspo;
  }
  return has_object && !has_predicate ? storage::gosp : storage::gpos;
}

}  // namespace

QuadFinder::QuadFinder(const storage::State& state, const TableLayout& layout, storage::Layer depth)
    : layout_(&layout), locator_(state, layout), asserted_(state, storage::Layer::asserted) {
  for (const storage::Layer layer : storage::derived_layers) {
    if (layer <= depth && storage::count_layer(state.root(), layer) > 0) {
      derived_.emplace_back(state, layer);
    }
  }
}

std::uint64_t QuadFinder::find(const IdQuad& pattern) {
  const storage::QuadOrder& order = order_for(pattern);
  from_row_.clear();
  asserted_.clear();
  if (&order != &storage::gspo) {
    asserted_.find(order, pattern);
  } else if (pattern[predicate_position] != no_id) {
    find_by_subject_and_predicate(pattern);
  } else {
    find_by_subject(pattern);
  }
  std::uint64_t matches = from_row_.size() + asserted_.size();
  for (IndexRange& layer : derived_) {
    layer.find(order, pattern);
    matches += layer.size();
  }
  return matches;
}

bool QuadFinder::has_derived_matches() const {
  return std::ranges::any_of(derived_, [](const IndexRange& layer) { return layer.size() > 0; });
}

std::array<RowRange, 3> QuadFinder::find_within(const IdQuad& pattern, IdRange bounds) {
  const auto place_of = [&](std::uint64_t object) {
    find({pattern[graph_position], no_id, pattern[predicate_position], Id{object}});
    return asserted_.rows().begin;
  };
  const std::uint64_t kind = bits_of(bounds.low) >> id_payload_bits;
  const std::uint64_t past_bounds = std::max(bits_of(bounds.high) + 1, bits_of(bounds.low));
  const std::array ends{place_of(kind << id_payload_bits), place_of(bits_of(bounds.low)),
                        place_of(past_bounds), place_of((kind + 1) << id_payload_bits)};
  const std::uint64_t count = find(pattern);
  const std::uint64_t first = asserted_.rows().begin;
  return {RowRange{0, ends[0] - first}, RowRange{ends[1] - first, ends[2] - first},
          RowRange{ends[3] - first, count}};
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
  asserted_.find(storage::gspo, pattern);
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
  asserted_.find(storage::gpso, pattern);
}

void QuadFinder::read(std::uint64_t first, std::size_t position, std::span<Id> out) {
  for (; first < from_row_.size() && !out.empty(); ++first) {
    out.front() = from_row_[first][position];
    out = out.subspan(1);
  }
  first -= std::min<std::uint64_t>(first, from_row_.size());
  const auto read_from = [&](IndexRange& range) {
    if (first < range.size() && !out.empty()) {
      const std::size_t count = std::min<std::uint64_t>(out.size(), range.size() - first);
      range.read(first, position, out.first(count));
      out = out.subspan(count);
    }
    first -= std::min(first, range.size());
  };
  read_from(asserted_);
  std::ranges::for_each(derived_, read_from);
}

IdQuad QuadFinder::at(std::uint64_t match) {
  if (match < from_row_.size()) {
    return from_row_[match];
  }
  match -= from_row_.size();
  IndexRange* range = &asserted_;
  for (auto next = derived_.begin(); next != derived_.end() && match >= range->size(); ++next) {
    match -= std::exchange(range, &*next)->size();
  }
  return range->at(match);
}

}  // namespace quadrille::proptables
