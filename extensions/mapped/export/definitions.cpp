#include "extensions/mapped/export/definitions.hpp"

#include "extensions/mapped/reading/place.hpp"

namespace quadrille::mapped {
namespace {

Sql type_name(const Column& column) {
  const bool is_sqlite = column.dialect == Dialect::sqlite;
  switch (column.type) {
    case ColumnType::integer:
      return is_sqlite ? Sql("INTEGER") : Sql("BIGINT");
    case ColumnType::float64:
      return is_sqlite ? Sql("REAL") : Sql("DOUBLE PRECISION");
    case ColumnType::float32:
      return "REAL";
    case ColumnType::decimal:
      return "NUMERIC";
    case ColumnType::boolean:
      return "BOOLEAN";
    case ColumnType::date:
      return "DATE";
    case ColumnType::timestamp:
      return is_sqlite ? Sql("DATETIME") : Sql("TIMESTAMP");
    case ColumnType::zoned_timestamp:
      return "TIMESTAMP WITH TIME ZONE";
    case ColumnType::time:
      return "TIME";
    default:
      return "TEXT";
  }
}

std::vector<Sql> columns_defined(const Table& table) {
  std::vector<Sql> columns;
  columns.reserve(table.columns.size());
  for (const Column& column : table.columns) {
    columns.push_back(Sql::name(column.name) + " " + type_name(column) +
                      (column.is_required ? Sql(" NOT NULL") : Sql()));
  }
  return columns;
}

Sql foreign_key(const ForeignKey& key) {
  return "FOREIGN KEY (" + Sql::names(key.columns) + ") REFERENCES " + Sql::name(key.table) + " (" +
         Sql::names(key.targets) + ")";
}

}  // namespace

Sql column_definitions(const Table& table) {
  return "(" + Sql::join(columns_defined(table), ", ") + ")";
}

Sql create_table(const Table& table, Dialect dialect) {
  std::vector<Sql> parts = columns_defined(table);
  if (!table.keys.empty()) {
    parts.push_back("PRIMARY KEY (" + Sql::names(table.keys.front()) + ")");
  }
  for (std::size_t index = 0; dialect == Dialect::sqlite && index < table.foreign_keys.size();
       ++index) {
    parts.push_back(foreign_key(table.foreign_keys[index]));
  }
  return "CREATE TABLE " + Sql::name(table.name) + " (\n  " + Sql::join(parts, ",\n  ") + "\n)";
}

std::vector<Sql> add_foreign_keys(const Table& table, Dialect dialect) {
  std::vector<Sql> statements;
  for (std::size_t index = 0; dialect != Dialect::sqlite && index < table.foreign_keys.size();
       ++index) {
    statements.push_back("ALTER TABLE " + Sql::name(table.name) + " ADD " +
                         foreign_key(table.foreign_keys[index]));
  }
  return statements;
}

Sql create_index(const Index& index, const std::string& table, Dialect dialect) {
  const Sql columns = Sql::names(index.columns);
  // PostgreSQL finds a name that is free.
  return "CREATE INDEX " + (dialect == Dialect::sqlite ? Sql::name(index.name) + " " : Sql()) +
         "ON " + Sql::name(table) + " (" +
         (index.is_by_start ? "(" + indexed_start_of(columns) + ")" : columns) + ")";
}

}  // namespace quadrille::mapped
