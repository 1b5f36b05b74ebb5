#include <algorithm>
#include <array>
#include <map>

#include "extensions/mapped/database/connection.hpp"

namespace quadrille::mapped {
namespace {

/// A row of the catalog's queries, in which all is text.
class Fields {
 public:
  explicit Fields(const Row& row) : row_(row) {}

  [[nodiscard]] std::string text(std::size_t column) const {
    return is_null(row_[column]) ? "" : std::get<std::string>(row_[column]);
  }
  [[nodiscard]] bool truth(std::size_t column) const { return text(column) == "t"; }
  [[nodiscard]] double number(std::size_t column) const { return std::stod(text(column)); }

 private:
  const Row& row_;
};

using TablesByNumber = std::map<std::string, Table>;

/// `modifier` is the atttypmod, which packs the numbers in `varchar(n)` and `numeric(p, s)`.
void set_postgresql_type(Column& column, const std::string& name, int modifier) {
  using enum ColumnType;
  constexpr std::array<std::pair<std::string_view, ColumnType>, 16> types{
      {{"int2", integer},
       {"int4", integer},
       {"int8", integer},
       {"float4", float32},
       {"float8", float64},
       {"numeric", decimal},
       {"bool", boolean},
       {"date", date},
       {"timestamp", timestamp},
       {"timestamptz", zoned_timestamp},
       {"time", time},
       {"text", text},
       {"varchar", text},
       {"bpchar", padded_text},
       {"uuid", uuid},
       {"bytea", binary}}};
  const auto* type = std::find_if(types.begin(), types.end(),
                                  [&](const auto& each) { return each.first == name; });
  column.type = type != types.end() ? type->second : other;
  const auto packed = static_cast<unsigned>(modifier - 4);
  constexpr unsigned max_scale = 1000;
  if (column.type == integer) {
    column.size = 8U * static_cast<unsigned>(name.back() - '0');
  } else if (modifier >= 4 && (column.type == text || column.type == padded_text)) {
    column.size = packed;
  } else if (modifier >= 4 && column.type == decimal && (packed & 0xFFFFU) <= max_scale) {
    column.size = packed >> 16U;
    column.fraction_digits = packed & 0xFFFFU;
  }
}

TablesByNumber read_postgresql_tables(Connection& connection) {
  TablesByNumber tables;
  for (const Row& row : connection.run(
           "SELECT c.oid, c.relname, c.relkind IN ('v', 'm'), c.relkind = 'r', c.reltuples, "
           "c.relkind = 'r' AND c.relhassubclass "
           "FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace "
           "WHERE c.relkind IN ('r', 'p', 'f', 'v', 'm') AND NOT c.relispartition "
           "AND n.nspname NOT IN ('pg_catalog', 'information_schema') "
           "AND pg_catalog.pg_table_is_visible(c.oid)",
           nullptr)) {
    const Fields fields(row);
    tables[fields.text(0)] = {.name = fields.text(1),
                              .is_view = fields.truth(2),
                              .knows_keys = fields.truth(3),
                              .has_heirs = fields.truth(5),
                              .estimated_rows = fields.number(4) >= 0 ? fields.number(4) : 1000};
  }
  return tables;
}

void read_postgresql_columns(Connection& connection, TablesByNumber& tables) {
  for (const Row& row : connection.run(
           "SELECT a.attrelid, a.attname, coalesce(b.typname, t.typname), "
           "greatest(a.atttypmod, t.typtypmod), a.attnotnull OR t.typnotnull, "
           "coalesce(pg_catalog.pg_get_expr(d.adbin, d.adrelid), t.typdefault), a.attidentity, "
           "a.attgenerated <> '', NOT coalesce(l.collisdeterministic, true) "
           "FROM pg_catalog.pg_attribute a JOIN pg_catalog.pg_class c ON c.oid = a.attrelid "
           "JOIN pg_catalog.pg_type t ON t.oid = a.atttypid "
           "LEFT JOIN pg_catalog.pg_type b ON b.oid = t.typbasetype "
           "LEFT JOIN pg_catalog.pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum "
           "LEFT JOIN pg_catalog.pg_collation l ON l.oid = a.attcollation "
           "WHERE a.attnum > 0 AND NOT a.attisdropped AND c.relkind IN ('r', 'p', 'f', 'v', 'm') "
           "AND c.relnamespace NOT IN (SELECT oid FROM pg_catalog.pg_namespace "
           "WHERE nspname IN ('pg_catalog', 'information_schema')) ORDER BY a.attrelid, a.attnum",
           nullptr)) {
    const Fields fields(row);
    if (const auto table = tables.find(fields.text(0)); table != tables.end()) {
      Column column{.name = fields.text(1),
                    .dialect = Dialect::postgresql,
                    .is_required = fields.truth(4),
                    .has_default = !fields.text(5).empty() || !fields.text(6).empty(),
                    .constant_default = constant_of_default(fields.text(5)),
                    .is_generated = fields.truth(7),
                    .has_collation = fields.truth(8)};
      set_postgresql_type(column, fields.text(2), static_cast<int>(fields.number(3)));
      table->second.has_identity = table->second.has_identity || fields.text(6) == "a";
      table->second.columns.push_back(std::move(column));
    }
  }
}

void read_postgresql_keys(Connection& connection, TablesByNumber& tables) {
  for (const Row& row : connection.run(
           "SELECT i.indrelid, k.position = 1, a.attname FROM pg_catalog.pg_index i "
           "CROSS JOIN LATERAL unnest(i.indkey) WITH ORDINALITY AS k(number, position) "
           "JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = k.number "
           "WHERE i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL "
           "AND k.position <= i.indnkeyatts ORDER BY i.indisprimary DESC, i.indexrelid, k.position",
           nullptr)) {
    const Fields fields(row);
    if (const auto table = tables.find(fields.text(0)); table != tables.end()) {
      auto& keys = table->second.keys;
      (fields.truth(1) ? keys.emplace_back() : keys.back()).push_back(fields.text(2));
    }
  }
}

void read_postgresql_references(Connection& connection, TablesByNumber& tables) {
  for (const Row& row : connection.run(
           "SELECT c.conrelid, k.position = 1, CAST(CAST(c.confrelid AS regclass) AS text), "
           "c.confrelid, a.attname, b.attname FROM pg_catalog.pg_constraint c CROSS JOIN LATERAL "
           "unnest(c.conkey, c.confkey) WITH ORDINALITY AS k(own, target, position) "
           "JOIN pg_catalog.pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = k.own "
           "JOIN pg_catalog.pg_attribute b ON b.attrelid = c.confrelid AND b.attnum = k.target "
           "WHERE c.contype = 'f' AND c.conparentid = 0 ORDER BY c.oid, k.position",
           nullptr)) {
    const Fields fields(row);
    if (const auto table = tables.find(fields.text(0)); table != tables.end()) {
      std::vector<ForeignKey>& keys = table->second.foreign_keys;
      if (const auto target = tables.find(fields.text(3)); fields.truth(1)) {
        keys.push_back({.table = target != tables.end() ? target->second.name : fields.text(2)});
      }
      keys.back().columns.push_back(fields.text(4));
      keys.back().targets.push_back(fields.text(5));
    }
  }
}

}  // namespace

Catalog read_postgresql_catalog(Connection& connection) {
  TablesByNumber tables = read_postgresql_tables(connection);
  read_postgresql_columns(connection, tables);
  read_postgresql_keys(connection, tables);
  read_postgresql_references(connection, tables);
  Catalog catalog{.dialect = Dialect::postgresql};
  catalog.has_ordered_text =
      connection.run("SELECT current_setting('server_encoding')", nullptr)[0][0] == Cell("UTF8");
  for (auto& [number, table] : tables) {
    catalog.tables.push_back(std::move(table));
  }
  std::ranges::sort(catalog.tables, {}, &Table::name);
  return catalog;
}

}  // namespace quadrille::mapped
