#include "exec/reading/star_resolver.hpp"

#include "exec/batches/match_writer.hpp"

namespace quadrille::exec {
namespace {

/// Steps through every combination of some ranges' positions. Returns false after the last.
bool next_combination(std::span<std::uint64_t> positions, std::span<const RowRange> ranges) {
  for (std::size_t index = positions.size(); index-- > 0;) {
    if (++positions[index] < ranges[index].end) {
      return true;
    }
    positions[index] = ranges[index].begin;
  }
  return false;
}

}  // namespace

StarResolver::StarResolver(const planner::Star& star, const VariableSet& keep, Worker& worker)
    : star_(star),
      keep_(keep),
      worker_(worker),
      locator_(worker.state(), worker.layout()),
      triple_table_(worker.state(), storage::gpso.shape),
      sources_(worker.layout().tables().size() + 1),
      cells_(star.arms.size()) {}

const std::vector<StarResolver::Source>& StarResolver::sources(std::optional<std::size_t> table) {
  std::vector<Source>& sources = sources_[table.value_or(sources_.size() - 1)];
  if (!sources.empty()) {
    return sources;
  }
  const proptables::TableLayout& layout = worker_.layout();
  for (const planner::Arm& arm : star_.arms) {
    Source& source = sources.emplace_back(Source{.cell = arm.has_strays ? several_id : no_id});
    if (table) {
      const proptables::Table& home = layout.tables()[*table];
      source.column = home.column_of(arm.predicate);
      if (arm.predicate == layout.rdf_type() && arm.object.constant == home.rdf_class) {
        source.cell = home.rdf_class;
      }
    }
  }
  return sources;
}

void StarResolver::begin(std::size_t count) {
  input_rows_.resize(count);
  graphs_.resize(count);
  subjects_.resize(count);
  for (Cells& arm : cells_) {
    arm.ids.resize(count);
  }
}

void StarResolver::look_up() {
  for (Cells& arm : cells_) {
    arm.is_full = false;
    arm.may_be_several = true;
  }
  for (std::size_t row = 0; row < subjects_.size();) {
    if (const auto place = locator_.locate(graphs_[row], subjects_[row])) {
      row += read_neighbours(row, *place);
      continue;
    }
    const std::vector<Source>& from = sources(std::nullopt);
    do {
      for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
        cells_[arm].ids[row] = from[arm].cell;
      }
      ++row;
    } while (row < subjects_.size() && subjects_[row] == subjects_[row - 1] &&
             graphs_[row] == graphs_[row - 1]);
  }
}

std::size_t StarResolver::read_neighbours(std::size_t first, proptables::RowPlace place) {
  storage::Cursor& cursor = locator_.cursor(place.table);
  const storage::Page& page = cursor.page_at(place.position);
  const Id graph = graphs_[first];
  const RowRange in_graph = page.column(graph_position).equal_range({0, page.rows()}, graph);
  places_.assign(1,
                 static_cast<RowIndex>(place.position - cursor.page_around(place.position).begin));
  for (std::size_t row = first + 1; row < subjects_.size() && graphs_[row] == graph; ++row) {
    const std::uint64_t found =
        subjects_[row] == subjects_[row - 1]
            ? places_.back()
            : page.column(subject_position).find_unique(in_graph, subjects_[row]);
    if (found == in_graph.end) {
      break;
    }
    places_.push_back(static_cast<RowIndex>(found));
  }
  const std::vector<Source>& from = sources(place.table);
  for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
    Id* const ids = &cells_[arm].ids[first];
    if (const std::optional<std::size_t> column = from[arm].column) {
      const storage::PackedColumn& cells = page.column(proptables::first_cell + *column);
      std::ranges::transform(places_, ids, [&](RowIndex row) { return cells.at(row); });
    } else {
      std::fill_n(ids, places_.size(), from[arm].cell);
    }
  }
  return places_.size();
}

void StarResolver::drop_mismatches(std::size_t arm) {
  const planner::Arm& pattern = star_.arms[arm];
  if (pattern.is_optional ||
      (cells_[arm].is_full && pattern.object.is_variable() && !pattern.bounds)) {
    return;
  }
  const Id* const ids = cells_[arm].ids.data();
  if (const Id wanted = pattern.object.constant; wanted != no_id) {
    narrow_rows(selected_,
                [=](RowIndex row) { return ids[row] == wanted || ids[row] == several_id; });
  } else if (pattern.bounds) {
    const IdRange bounds = *pattern.bounds;
    narrow_rows(selected_, [=](RowIndex row) {
      const Id cell = ids[row];
      const bool is_other_kind = dictionary::kind_of(cell) != dictionary::kind_of(bounds.low);
      return static_cast<bool>((cell != no_id) &
                               (is_other_kind | ((cell >= bounds.low) & (cell <= bounds.high))));
    });
  } else {
    narrow_rows(selected_, [=](RowIndex row) { return ids[row] != no_id; });
  }
}

RowRange StarResolver::find_values(std::size_t arm, RowIndex row) {
  const planner::Arm& pattern = star_.arms[arm];
  const IdQuad key{graphs_[row], pattern.predicate, subjects_[row], pattern.object.constant};
  return triple_table_.find(IdSpan(key).first(pattern.object.is_variable() ? 3 : 4));
}

/// Replaces several_id where the triple table has one value or none. Returns whether any is left.
bool StarResolver::settle_several(std::size_t arm) {
  bool has_several = false;
  for (const RowIndex row : selected_) {
    if (Id& cell = cells_[arm].ids[row]; cell == several_id) {
      const RowRange values = find_values(arm, row);
      if (values.size() <= 1) {
        cell = values.empty() ? no_id : triple_table_.at(values.begin, object_position);
      }
      has_several = has_several || values.size() > 1;
    }
  }
  drop_mismatches(arm);
  return has_several;
}

Batches StarResolver::resolve(const Batch& input) {
  select_all(subjects_.size(), selected_);
  for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
    drop_mismatches(arm);
  }
  bool has_several = false;
  for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
    has_several = (cells_[arm].may_be_several && settle_several(arm)) || has_several;
  }
  with_several_.clear();
  if (has_several) {
    narrow_rows(selected_, [&](RowIndex row) {
      const bool is_plain = std::none_of(cells_.begin(), cells_.end(),
                                         [&](const Cells& arm) { return arm.is_several(row); });
      with_several_.insert(with_several_.end(), is_plain ? 0 : 1, row);
      return is_plain;
    });
  }
  write_rows(input);
  co_yield output_;
  for (Batches batches = has_several ? expand(input) : Batches(); Batch* batch = batches.next();) {
    co_yield *batch;
  }
}

void StarResolver::write_rows(const Batch& input) {
  output_.reset(selected_.size());
  const bool has_all = selected_.size() == subjects_.size();
  const auto write = [&](const planner::Operand& operand, IdArray& ids) {
    if (!operand.is_variable() || !keep_.contains(operand.variable)) {
      return;
    }
    if (has_all) {
      output_.swap_column(operand.variable, ids);
    } else {
      std::transform(selected_.begin(), selected_.end(), output_.column(operand.variable).begin(),
                     [from = ids.data()](RowIndex row) { return from[row]; });
    }
  };
  write(star_.graph, graphs_);
  write(star_.subject, subjects_);
  for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
    write(star_.arms[arm].object, cells_[arm].ids);
  }
  if (!input.columns().empty()) {
    selected_inputs_.resize(selected_.size());
    std::transform(selected_.begin(), selected_.end(), selected_inputs_.begin(),
                   [&](RowIndex row) { return input_rows_[row]; });
    output_.gather(input, selected_inputs_, keep_);
  }
}

/// A subject with several values has a solution for every combination of them.
Batches StarResolver::expand(const Batch& input) {
  std::vector<planner::Operand> operands;
  operands.reserve(star_.arms.size() + 2);
  for (const planner::Arm& arm : star_.arms) {
    operands.push_back(arm.object);
  }
  operands.push_back(star_.graph);
  operands.push_back(star_.subject);
  MatchWriter writer(operands, keep_);
  std::vector<Id> values(operands.size());
  std::vector<RowRange> ranges(cells_.size());
  std::vector<std::uint64_t> positions(cells_.size());
  for (const RowIndex row : with_several_) {
    for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
      ranges[arm] = cells_[arm].is_several(row) ? find_values(arm, row) : RowRange{0, 1};
      positions[arm] = ranges[arm].begin;
    }
    values[cells_.size()] = graphs_[row];
    values[cells_.size() + 1] = subjects_[row];
    do {
      for (std::size_t arm = 0; arm < cells_.size(); ++arm) {
        values[arm] = cells_[arm].is_several(row)
                          ? triple_table_.at(positions[arm], object_position)
                          : cells_[arm].ids[row];
      }
      writer.add_row(input_rows_[row], values);
      if (writer.room() == 0) {
        co_yield writer.flush(input);
      }
    } while (next_combination(positions, ranges));
  }
  co_yield writer.flush(input);
}

}  // namespace quadrille::exec
