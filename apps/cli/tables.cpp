#include <algorithm>
#include <ostream>
#include <utility>

#include <fmt/core.h>

#include "apps/cli/arguments.hpp"
#include "apps/cli/standard_streams.hpp"
#include "apps/cli/store_access.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/json.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

using notation::count_text;
using notation::json_string;

/// An IRI bare, and any other term in N-Triples syntax.
std::string term_json(const Term& term) {
  return json_string(term.is_iri() ? term.value() : term.to_string());
}

void write_table_json(std::ostream& out, const TableInfo& table) {
  out << fmt::format(R"(  {{"name": {}, "class": {}, "rows": {}, "columns": [)",
                     json_string(table.name),
                     table.rdf_class ? term_json(*table.rdf_class) : "null", table.rows);
  for (const char* separator = "\n"; const ColumnInfo& column : table.columns) {
    out << std::exchange(separator, ",\n")
        << fmt::format(R"(    {{"name": {}, "property": {}, "values": {}, "several": {}}})",
                       json_string(column.name), term_json(column.property), column.values,
                       column.several);
  }
  out << "]}";
}

void write_layout_json(std::ostream& out, const LayoutInfo& layout) {
  out << fmt::format(R"({{"coverage": {}, "tables": [)", layout.coverage);
  for (const char* separator = "\n"; const TableInfo& table : layout.tables) {
    out << std::exchange(separator, ",\n");
    write_table_json(out, table);
  }
  out << "]}\n";
}

void write_table_text(std::ostream& out, const TableInfo& table) {
  out << fmt::format("{}: {}{}\n", table.name, count_text(table.rows, "row"),
                     table.rdf_class ? " of class " + table.rdf_class->to_string() : "");
  std::size_t name_width = 1;
  for (const ColumnInfo& column : table.columns) {
    name_width = std::max(name_width, column.name.size());
  }
  for (const ColumnInfo& column : table.columns) {
    const std::uint64_t percent = 100 * column.values / std::max<std::uint64_t>(table.rows, 1);
    out << fmt::format("  {:{}}  {:3}% filled  {}", column.name, name_width, percent,
                       column.property.to_string());
    if (column.several > 0) {
      out << fmt::format("  (several values in {})", count_text(column.several, "row"));
    }
    out << '\n';
  }
}

void write_layout_text(std::ostream& out, const LayoutInfo& layout) {
  for (const TableInfo& table : layout.tables) {
    write_table_text(out, table);
    out << '\n';
  }
  out << fmt::format("{}, holding {:.1f}% of the statements\n",
                     count_text(layout.tables.size(), "property table"), 100 * layout.coverage);
}

}  // namespace

ExitStatus TablesVerb::run(const Resources& resources) const {
  const auto write = asks_for_json(format) ? write_layout_json : write_layout_text;
  const LayoutInfo layout = open_for_reading(store, store_options(resources)).snapshot().tables();
  StandardOutput output;
  write(output.stream(), layout);
  output.finish();
  return ExitStatus::done;
}

}  // namespace quadrille::cli
