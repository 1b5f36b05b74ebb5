#include <algorithm>
#include <array>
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

std::string type_name(const TermType& type, bool is_short) {
  constexpr std::array<std::string_view, 4> kinds{"IRI", "blank node", "literal", "triple term"};
  if (type.datatype.empty()) {
    return std::string(kinds.at(static_cast<std::size_t>(type.kind)));
  }
  return is_short ? type.datatype.substr(type.datatype.find_last_of("/#") + 1) : type.datatype;
}

std::string types_json(const std::vector<TermType>& types) {
  std::string list;
  for (const TermType& type : types) {
    list.append(list.empty() ? "" : ", ").append(json_string(type_name(type, false)));
  }
  return '[' + list + ']';
}

std::string types_text(const std::vector<TermType>& types) {
  constexpr std::size_t most_shown = 2;
  std::string list;
  for (std::size_t index = 0; index < std::min(types.size(), most_shown); ++index) {
    list.append(index == 0 ? "" : ", ").append(type_name(types[index], true));
  }
  return list + (types.size() > most_shown ? ", ..." : "");
}

void write_table_json(std::ostream& out, const TableInfo& table) {
  out << fmt::format(R"(  {{"name": {}, "class": {}, "rows": {}, "strict": {}, "columns": [)",
                     json_string(table.name),
                     table.rdf_class ? term_json(*table.rdf_class) : "null", table.rows,
                     table.strict);
  for (const char* separator = "\n"; const ColumnInfo& column : table.columns) {
    out << std::exchange(separator, ",\n")
        << fmt::format(
               R"(    {{"name": {}, "property": {}, "values": {}, "several": {}, "types": {}}})",
               json_string(column.name), term_json(column.property), column.values, column.several,
               types_json(column.types));
  }
  out << "]}";
}

void write_layout_json(std::ostream& out, const LayoutInfo& layout) {
  out << fmt::format(R"({{"coverage": {}, "tables": [)", layout.coverage);
  for (const char* separator = "\n"; const TableInfo& table : layout.tables) {
    out << std::exchange(separator, ",\n");
    write_table_json(out, table);
  }
  out << R"(], "links": [)";
  for (const char* separator = "\n"; const LinkInfo& link : layout.links) {
    out << std::exchange(separator, ",\n")
        << fmt::format(R"(  {{"name": {}, "property": {}, "rows": {}, "types": {}}})",
                       json_string(link.name), term_json(link.property), link.rows,
                       types_json(link.types));
  }
  out << "]}\n";
}

/// The name, the count, the types and the property of a column or a link table.
using TextRow = std::array<std::string, 4>;

void write_aligned(std::ostream& out, const std::vector<TextRow>& rows) {
  std::array<std::size_t, 3> widths{1, 1, 1};
  for (const TextRow& row : rows) {
    for (std::size_t cell = 0; cell < widths.size(); ++cell) {
      widths[cell] = std::max(widths[cell], row[cell].size());
    }
  }
  for (const auto& [name, count, types, property] : rows) {
    out << fmt::format("  {:{}}  {:>{}}  {:{}}  {}\n", name, widths[0], count, widths[1], types,
                       widths[2], property);
  }
  out << '\n';
}

void write_table_text(std::ostream& out, const TableInfo& table) {
  out << fmt::format("{}: {}{}{}\n", table.name, count_text(table.rows, "row"),
                     table.rdf_class ? " of class " + table.rdf_class->to_string() : "",
                     table.strict ? ", strict" : "");
  std::vector<TextRow> rows;
  for (const ColumnInfo& column : table.columns) {
    const std::uint64_t percent =
        100 * (column.values + column.several) / std::max<std::uint64_t>(table.rows, 1);
    const std::string several =
        column.several > 0 ? "  (several values in " + count_text(column.several, "row") + ")" : "";
    rows.push_back({column.name, fmt::format("{:3}% filled", percent), types_text(column.types),
                    column.property.to_string() + several});
  }
  write_aligned(out, rows);
}

void write_layout_text(std::ostream& out, const LayoutInfo& layout) {
  for (const TableInfo& table : layout.tables) {
    write_table_text(out, table);
  }
  if (!layout.links.empty()) {
    std::vector<TextRow> rows;
    rows.reserve(layout.links.size());
    for (const LinkInfo& link : layout.links) {
      rows.push_back({link.name, count_text(link.rows, "row"), types_text(link.types),
                      link.property.to_string()});
    }
    out << "Link tables, for properties with several values:\n";
    write_aligned(out, rows);
  }
  out << fmt::format("{}, holding {:.1f}% of the statements\n",
                     count_text(layout.tables.size(), "property table"), 100 * layout.coverage);
}

}  // namespace

ExitStatus TablesVerb::run(const Resources& resources) const {
  const bool as_layout = rdf_format_named(format) == RdfFormat::turtle;
  if (!as_layout && format != "text" && format != "json") {
    throw UsageError("--format " + format + ": tables are shown as text, json or ttl");
  }
  const Snapshot snapshot = open_for_reading(store, store_options(resources)).snapshot();
  StandardOutput output;
  if (as_layout) {
    snapshot.schema().write(output.stream());
  } else {
    (format == "json" ? write_layout_json : write_layout_text)(output.stream(), snapshot.tables());
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace quadrille::cli
