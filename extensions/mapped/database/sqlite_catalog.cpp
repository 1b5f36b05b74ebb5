#include <algorithm>
#include <array>

#include "extensions/mapped/database/connection.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::mapped {
namespace {

std::string text_in(const Cell& cell) {
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : "";
}

std::int64_t integer_in(const Cell& cell) {
  return std::get<std::int64_t>(cell);
}

/// The first words are those of SQLite's rules of affinity, in their order.
void set_declared_type(Column& column, const std::string& declared) {
  using enum ColumnType;
  constexpr std::array<std::pair<std::string_view, ColumnType>, 15> words{{{"int", integer},
                                                                           {"char", text},
                                                                           {"clob", text},
                                                                           {"text", text},
                                                                           {"blob", binary},
                                                                           {"real", float64},
                                                                           {"floa", float64},
                                                                           {"doub", float64},
                                                                           {"bool", boolean},
                                                                           {"datetime", timestamp},
                                                                           {"timestamp", timestamp},
                                                                           {"date", date},
                                                                           {"time", time},
                                                                           {"dec", decimal},
                                                                           {"num", decimal}}};
  const auto* word = std::find_if(words.begin(), words.end(), [&](const auto& each) {
    return declared.find(each.first) != std::string::npos;
  });
  column.type = word != words.end() ? word->second : other;
  column.converts_numerals =
      column.type != text && column.type != binary && !declared.empty() && declared != "any";
}

void read_sqlite_columns(Connection& connection, Table& table) {
  const Sql name = Sql::text(table.name);
  std::vector<std::pair<std::int64_t, std::string>> key;
  for (const Row& row : connection.run(
           "SELECT name, lower(type), \"notnull\", dflt_value, pk, hidden, upper(collation_of(" +
               name + ", name)) FROM pragma_table_xinfo(" + name + ") WHERE hidden <> 1",
           nullptr)) {
    Column column{.name = text_in(row[0]),
                  .is_required = integer_in(row[2]) != 0,
                  .has_default = !is_null(row[3]) && rdf::to_lower(text_in(row[3])) != "null",
                  .constant_default = constant_of_default(text_in(row[3])),
                  .is_generated = integer_in(row[5]) != 0,
                  .has_collation = text_in(row[6]) != "BINARY"};
    set_declared_type(column, text_in(row[1]));
    if (integer_in(row[4]) != 0) {
      key.emplace_back(integer_in(row[4]), column.name);
    }
    table.columns.push_back(std::move(column));
  }
  std::ranges::sort(key);
  if (!key.empty()) {
    std::ranges::transform(key, std::back_inserter(table.keys.emplace_back()),
                           [](const auto& part) { return part.second; });
  }
}

void read_sqlite_keys(Connection& connection, Table& table) {
  for (const Row& index :
       connection.run("SELECT name, origin FROM pragma_index_list(" + Sql::text(table.name) +
                          ") WHERE \"unique\" AND NOT partial ORDER BY seq DESC",
                      nullptr)) {
    std::vector<std::string> columns;
    for (const Row& row : connection.run(
             "SELECT name FROM pragma_index_info(" + Sql::text(text_in(index[0])) + ")", nullptr)) {
      columns.push_back(text_in(row[0]));
    }
    if (text_in(index[1]) != "pk" && std::ranges::count(columns, "") == 0) {
      table.keys.push_back(std::move(columns));
    }
  }
}

/// Adds the rowid as a column and as the last key, unless a column stands for it or it has none.
void read_rowid(Connection& connection, Table& table) {
  const Sql name = Sql::text(table.name);
  const std::vector<Row> alias = connection.run(
      "SELECT name FROM pragma_table_info(" + name + ") WHERE pk = 1 AND NOT EXISTS (SELECT 1 " +
          "FROM pragma_index_list(" + name + ") WHERE origin = 'pk')",
      nullptr);
  for (Column& column : table.columns) {
    if (!alias.empty() && column.name == text_in(alias[0][0])) {
      column.is_required = column.has_default = true;
      column.size = 64;
    }
  }
  const bool has_primary_key =
      !connection.run("SELECT 1 FROM pragma_table_info(" + name + ") WHERE pk = 1", nullptr)
           .empty();
  if (!has_primary_key && table.find("rowid") == nullptr) {
    table.columns.push_back({.name = "rowid",
                             .type = ColumnType::integer,
                             .is_required = true,
                             .has_default = true,
                             .converts_numerals = true,
                             .size = 64});
    table.keys.push_back({"rowid"});
  }
}

void read_sqlite_references(Connection& connection, Table& table) {
  for (const Row& row :
       connection.run("SELECT seq, \"table\", \"from\", \"to\" FROM pragma_foreign_key_list(" +
                          Sql::text(table.name) + ") ORDER BY id DESC, seq",
                      nullptr)) {
    if (integer_in(row[0]) == 0) {
      table.foreign_keys.push_back({.table = text_in(row[1])});
    }
    table.foreign_keys.back().columns.push_back(text_in(row[2]));
    if (!is_null(row[3])) {
      table.foreign_keys.back().targets.push_back(text_in(row[3]));
    }
  }
}

/// SQLite keeps the names in a reference as they were typed, and none for a primary key.
void resolve_references(Catalog& catalog) {
  for (Table& table : catalog.tables) {
    for (ForeignKey& key : table.foreign_keys) {
      const Table* target = catalog.find(key.table);
      if (target == nullptr) {
        continue;
      }
      key.table = target->name;
      if (key.targets.empty() && !target->keys.empty()) {
        key.targets = target->keys.front();
      }
      for (std::string& name : key.targets) {
        name = target->find(name) != nullptr ? target->find(name)->name : name;
      }
    }
  }
}

double estimate_sqlite_rows(Connection& connection, const Table& table, bool has_statistics) {
  if (has_statistics) {
    const std::vector<Row> known = connection.run(
        "SELECT CAST(stat AS INTEGER) FROM sqlite_stat1 WHERE tbl = " + Sql::text(table.name),
        nullptr);
    if (!known.empty() && !is_null(known[0][0])) {
      return static_cast<double>(integer_in(known[0][0]));
    }
  }
  const Sql some = "SELECT 1 FROM " + Sql::name(table.name) + " LIMIT 20000";
  return static_cast<double>(
      integer_in(connection.run("SELECT count(*) FROM (" + some + ")", nullptr)[0][0]));
}

}  // namespace

Catalog read_sqlite_catalog(Connection& connection) {
  Catalog catalog{.dialect = Dialect::sqlite};
  catalog.has_ordered_text = text_in(connection.run("PRAGMA encoding", nullptr)[0][0]) == "UTF-8";
  const bool has_statistics =
      !connection.run("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_stat1'", nullptr).empty();
  for (const Row& row : connection.run(
           "SELECT name, type <> 'table' FROM pragma_table_list WHERE schema = 'main' AND "
           "type <> 'shadow' AND substr(name, 1, 7) <> 'sqlite_' ORDER BY name",
           nullptr)) {
    const bool is_view = integer_in(row[1]) != 0;
    Table table{.name = text_in(row[0]), .is_view = is_view, .knows_keys = !is_view};
    try {
      read_sqlite_columns(connection, table);
    } catch (const IoError&) {
      // A view that no longer compiles, or a table whose module is not loaded, has no columns.
      if (!is_view) {
        throw;
      }
    }
    if (!is_view) {
      read_sqlite_keys(connection, table);
      read_rowid(connection, table);
      read_sqlite_references(connection, table);
    }
    table.estimated_rows = is_view ? 1000 : estimate_sqlite_rows(connection, table, has_statistics);
    catalog.tables.push_back(std::move(table));
  }
  resolve_references(catalog);
  return catalog;
}

}  // namespace quadrille::mapped
