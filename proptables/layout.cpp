#include "proptables/layout.hpp"

#include "storage/bytes.hpp"

namespace quadrille::proptables {

std::optional<std::size_t> Table::column_of(Id property) const {
  const auto column = std::partition_point(
      columns.begin(), columns.end(), [&](const Column& each) { return each.property < property; });
  if (column == columns.end() || column->property != property) {
    return std::nullopt;
  }
  return column - columns.begin();
}

TableLayout TableLayout::of(const storage::Root& root) {
  TableLayout layout;
  storage::ByteReader reader(root.record(record_name));
  if (reader.rest().empty()) {
    return layout;
  }
  layout.rdf_type_ = Id{reader.number()};
  for (std::uint64_t tables = reader.number(); tables > 0; --tables) {
    Table table{.name = std::string(reader.text()), .rdf_class = Id{reader.number()}};
    for (std::uint64_t columns = reader.number(); columns > 0; --columns) {
      table.columns.push_back({.name = std::string(reader.text()),
                               .property = Id{reader.number()},
                               .is_typical = reader.number() != 0,
                               .values = reader.number(),
                               .several = reader.number(),
                               .several_values = reader.number()});
    }
    layout.add(std::move(table));
  }
  return layout;
}

std::string TableLayout::encode() const {
  std::string bytes;
  storage::append_number(bytes, bits_of(rdf_type_));
  storage::append_number(bytes, tables_.size());
  for (const Table& table : tables_) {
    storage::append_text(bytes, table.name);
    storage::append_number(bytes, bits_of(table.rdf_class));
    storage::append_number(bytes, table.columns.size());
    for (const Column& column : table.columns) {
      storage::append_text(bytes, column.name);
      storage::append_number(bytes, bits_of(column.property));
      storage::append_number(bytes, column.is_typical ? 1 : 0);
      storage::append_number(bytes, column.values);
      storage::append_number(bytes, column.several);
      storage::append_number(bytes, column.several_values);
    }
  }
  return bytes;
}

void TableLayout::add(Table table) {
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
