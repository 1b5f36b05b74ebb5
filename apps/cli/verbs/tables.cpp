#include <algorithm>
#include <array>
#include <ostream>

#include <fmt/core.h>

#include "apps/cli/arguments/shared_options.hpp"
#include "apps/cli/arguments/store_access.hpp"
#include "apps/cli/arguments/writing.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/cli/verbs.hpp"
#include "apps/notation/quantities.hpp"
#include "apps/notation/reports.hpp"

namespace quadrille::cli {
namespace {

struct TablesVerb {
  std::string store;
  std::string format = "text";

  void declare(Syntax& syntax);
  [[nodiscard]] ExitStatus run(const StoreOptions& resources) const;
};

void TablesVerb::declare(Syntax& syntax) {
  syntax.summary = "Show the property tables found in the data";
  add_read_store(syntax, store);
  syntax.add("--format", &format, "text (default), json, or ttl for a layout to edit")
      .takes("F")
      .suggests({"text", "json", "ttl"});
  syntax.examples = {"quadrille tables shop.db",
                     "quadrille tables catalogue.ttl --format ttl > layout.ttl"};
}

using notation::count_text;
using notation::type_name;
using notation::write_layout_json;

std::string types_text(const std::vector<TermType>& types) {
  constexpr std::size_t most_shown = 2;
  std::string list;
  for (std::size_t index = 0; index < std::min(types.size(), most_shown); ++index) {
    list.append(index == 0 ? "" : ", ").append(type_name(types[index], true));
  }
  return list + (types.size() > most_shown ? ", ..." : "");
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
  if (layout.tables.empty()) {
    out << "Tables are found where ten or more subjects are alike. After small writes, or a load\n"
           "with --layout none, quadrille optimize STORE --layout auto looks for them.\n";
  }
}

ExitStatus TablesVerb::run(const StoreOptions& resources) const {
  const bool as_layout = rdf_format_named(format) == RdfFormat::turtle;
  if (!as_layout && !names_text(format) && !names_json(format)) {
    throw UsageError("--format " + format + ": tables are shown as text, json or ttl");
  }
  const Snapshot snapshot = open_for_reading(store, resources).snapshot();
  const StandardOutput output;
  if (as_layout) {
    snapshot.schema().write(output.stream());
  } else {
    (names_json(format) ? write_layout_json : write_layout_text)(output.stream(),
                                                                 snapshot.tables());
  }
  output.finish();
  return ExitStatus::done;
}

}  // namespace

Verb tables_verb() {
  return verb_of<TablesVerb>("tables");
}

}  // namespace quadrille::cli
