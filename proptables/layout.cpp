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

void TableDefinitions::append(Table table) {
  const std::size_t index = tables.size();
  std::size_t typical = 0;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    by_property[table.columns[column].property].push_back({index, column});
    typical += table.columns[column].is_typical ? 1 : 0;
  }
  if (table.rdf_class == no_id) {
    has_clusters = true;
  } else {
    by_class.emplace(table.rdf_class, index);
  }
  typical_columns.push_back(typical);
  columns_before.push_back(columns_before.back() + table.columns.size());
  tables.push_back(std::move(table));
}

void TableDefinitions::append(Link link) {
  link_by_property.emplace(link.property, links.size());
  links.push_back(std::move(link));
}

TableDefinitions& TableLayout::edit() {
  if (std::exchange(stored_at_, {}) != storage::PageNumber{} || definitions_.use_count() > 1) {
    definitions_ = std::make_shared<TableDefinitions>(*definitions_);
  }
  return const_cast<TableDefinitions&>(*definitions_);  // No other layout has them now.
}

void TableLayout::remove_links(const std::set<Id>& properties) {
  TableDefinitions& definitions = edit();
  definitions.link_by_property.clear();
  for (Link& link : std::exchange(definitions.links, {})) {
    if (!properties.contains(link.property)) {
      definitions.append(std::move(link));
    }
  }
}

const Link* TableLayout::link_of(Id property) const {
  const auto found = definitions_->link_by_property.find(property);
  return found == definitions_->link_by_property.end() ? nullptr : &links()[found->second];
}

bool TableLayout::has_constraints() const {
  return policy.is_closed || std::ranges::any_of(tables(), &Table::is_strict) ||
         std::ranges::any_of(links(), &Link::is_strict);
}

void TableLayout::add(Table table) {
  for (std::size_t position = 0; position < table.columns.size(); ++position) {
    table.columns[position].position = position;
  }
  std::ranges::sort(table.columns, {}, &Column::property);
  counts_.resize(counts_.size() + table.columns.size());
  edit().append(std::move(table));
}

void TableLayout::add_columns(std::size_t table, std::vector<Column> columns) {
  TableDefinitions& definitions = edit();
  std::vector<Column>& all = definitions.tables[table].columns;
  for (Column& column : columns) {
    column.position = all.size();
    const auto place = std::ranges::lower_bound(all, column.property, {}, &Column::property);
    const auto first = static_cast<std::ptrdiff_t>(definitions.columns_before[table]);
    counts_.emplace(counts_.begin() + first + (place - all.begin()));
    all.insert(place, std::move(column));
  }
  definitions.by_property.clear();
  definitions.typical_columns.clear();
  definitions.columns_before = {0};
  for (Table& each : std::exchange(definitions.tables, {})) {
    definitions.append(std::move(each));
  }
}

void TableLayout::rename_table(std::size_t table, std::string name) {
  edit().tables[table].name = std::move(name);
}

void TableLayout::rename_column(ColumnPlace place, std::string name) {
  edit().tables[place.table].columns[place.column].name = std::move(name);
}

void TableLayout::rename_link(std::size_t link, std::string name) {
  edit().links[link].name = std::move(name);
}

storage::TableShape TableLayout::shape(std::size_t table) const {
  const auto first = static_cast<std::size_t>(storage::TableNumber::first_property_table);
  return {static_cast<storage::TableNumber>(first + table),
          first_cell + tables()[table].columns.size(), first_cell};
}

std::optional<std::size_t> TableLayout::table_of_class(Id rdf_class) const {
  const auto found = definitions_->by_class.find(rdf_class);
  return found == definitions_->by_class.end() ? std::nullopt : std::optional(found->second);
}

std::span<const ColumnPlace> TableLayout::columns_of(Id property) const {
  const auto found = definitions_->by_property.find(property);
  return found == definitions_->by_property.end() ? std::span<const ColumnPlace>() : found->second;
}

std::optional<std::size_t> TableLayout::cluster_for(IdSpan properties) const {
  if (!definitions_->has_clusters) {
    return std::nullopt;
  }
  std::vector<std::size_t> shared(tables().size());
  std::optional<std::size_t> best;
  for (const Id property : properties) {
    for (const auto& [table, column] : columns_of(property)) {
      if (tables()[table].rdf_class != no_id || !tables()[table].columns[column].is_typical) {
        continue;
      }
      ++shared[table];
      if (fits_cluster(shared[table], definitions_->typical_columns[table]) &&
          (!best || shared[table] > shared[*best])) {
        best = table;
      }
    }
  }
  return best;
}

}  // namespace quadrille::proptables
