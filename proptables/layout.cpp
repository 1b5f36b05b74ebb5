#include "proptables/layout.hpp"

#include <numeric>

namespace quadrille::proptables {

std::optional<std::size_t> Table::column_of(Id property) const {
  const auto column = std::partition_point(
      columns.begin(), columns.end(), [&](const Column& each) { return each.property < property; });
  if (column == columns.end() || column->property != property) {
    return std::nullopt;
  }
  return column - columns.begin();
}

std::vector<std::size_t> Table::shown_order() const {
  std::vector<std::size_t> order(columns.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    return columns[left].position < columns[right].position;
  });
  return order;
}

void TableLayout::add(Link link) {
  link_by_property_.emplace(link.property, links_.size());
  links_.push_back(std::move(link));
}

void TableLayout::remove_links(const std::set<Id>& properties) {
  link_by_property_.clear();
  for (Link& link : std::exchange(links_, {})) {
    if (!properties.contains(link.property)) {
      add(std::move(link));
    }
  }
}

const Link* TableLayout::link_of(Id property) const {
  const auto found = link_by_property_.find(property);
  return found == link_by_property_.end() ? nullptr : &links_[found->second];
}

bool TableLayout::has_constraints() const {
  const auto is_strict = [](const auto& each) { return each.is_strict; };
  return policy.is_closed || std::any_of(tables_.begin(), tables_.end(), is_strict) ||
         std::any_of(links_.begin(), links_.end(), is_strict);
}

void TableLayout::add(Table table) {
  for (std::size_t position = 0; position < table.columns.size(); ++position) {
    table.columns[position].position = position;
  }
  std::ranges::sort(table.columns, {}, &Column::property);
  append(std::move(table));
}

void TableLayout::add_columns(std::size_t table, std::vector<Column> columns) {
  std::vector<Column>& all = tables_[table].columns;
  for (Column& column : columns) {
    column.position = all.size();
    all.push_back(std::move(column));
  }
  std::ranges::sort(all, {}, &Column::property);
  by_property_.clear();
  typical_columns_.clear();
  for (Table& each : std::exchange(tables_, {})) {
    append(std::move(each));
  }
}

void TableLayout::append(Table table) {
  const std::size_t index = tables_.size();
  std::size_t typical = 0;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    by_property_[table.columns[column].property].push_back({index, column});
    typical += table.columns[column].is_typical ? 1 : 0;
  }
  if (table.rdf_class == no_id) {
    has_clusters_ = true;
  } else {
    by_class_.emplace(table.rdf_class, index);
  }
  typical_columns_.push_back(typical);
  tables_.push_back(std::move(table));
}

storage::TableShape TableLayout::shape(std::size_t table) const {
  const auto first = static_cast<std::size_t>(storage::TableNumber::first_property_table);
  return {static_cast<storage::TableNumber>(first + table),
          first_cell + tables_[table].columns.size(), first_cell};
}

std::optional<std::size_t> TableLayout::table_of_class(Id rdf_class) const {
  const auto found = by_class_.find(rdf_class);
  return found == by_class_.end() ? std::nullopt : std::optional(found->second);
}

std::span<const ColumnPlace> TableLayout::columns_of(Id property) const {
  const auto found = by_property_.find(property);
  return found == by_property_.end() ? std::span<const ColumnPlace>() : found->second;
}

std::optional<std::size_t> TableLayout::cluster_for(IdSpan properties) const {
  if (!has_clusters_) {
    return std::nullopt;
  }
  std::vector<std::size_t> shared(tables_.size());
  std::optional<std::size_t> best;
  for (const Id property : properties) {
    for (const auto& [table, column] : columns_of(property)) {
      if (tables_[table].rdf_class != no_id || !tables_[table].columns[column].is_typical) {
        continue;
      }
      ++shared[table];
      if (fits_cluster(shared[table], typical_columns_[table]) &&
          (!best || shared[table] > shared[*best])) {
        best = table;
      }
    }
  }
  return best;
}

}  // namespace quadrille::proptables
