#include "tests/compatibility/stores/description.hpp"

#include <algorithm>
#include <sstream>

namespace quadrille::testing {
namespace {

/// The parts with a space between each two.
std::string line_of(const auto& first, const auto&... rest) {
  std::ostringstream line;
  line << std::boolalpha << first;
  ((line << ' ' << rest), ...);
  return line.str();
}

Lines in_order(Lines lines) {
  std::ranges::sort(lines);
  return lines;
}

std::string text_of(const std::optional<Term>& term) {
  return term ? term->to_string() : "none";
}

std::string text_of(const ValueDefinition& values) {
  using Kind = ValueDefinition::Kind;
  const std::string kind = values.kind == Kind::any       ? "any"
                           : values.kind == Kind::literal ? "literal"
                                                          : "resource";
  return kind + '(' + values.datatype + values.references + ')';
}

void add_definitions(const Schema& schema, Lines& lines) {
  lines.push_back(line_of("closed", schema.closed));
  for (const TableDefinition& table : schema.tables) {
    lines.push_back(
        line_of("table", table.name, "class", text_of(table.rdf_class), "strict", table.strict));
    int position = 0;
    for (const ColumnDefinition& column : table.columns) {
      lines.push_back(line_of("table", table.name, "column", ++position, column.name,
                              column.property, text_of(column.values), "required", column.not_null,
                              "default", text_of(column.default_value), "rare", column.rare));
    }
  }
  for (const LinkDefinition& link : schema.links) {
    lines.push_back(line_of("link", link.name, link.property, link.subject_name,
                            text_of(link.subjects), link.object_name, text_of(link.objects),
                            "strict", link.strict));
  }
}

}  // namespace

Lines statement_lines(Quads quads) {
  Lines lines;
  for (const Quad& quad : quads) {
    lines.push_back(line_of(quad));
  }
  return in_order(std::move(lines));
}

Lines inference_lines(const Snapshot& snapshot) {
  Lines lines;
  std::ranges::set_difference(statement_lines(snapshot.find()),
                              statement_lines(snapshot.asserted().find()),
                              std::back_inserter(lines));
  return lines;
}

Lines name_lines(const Snapshot& snapshot) {
  Lines lines;
  for (const Term& graph : snapshot.graphs()) {
    lines.push_back(line_of("graph", graph));
  }
  for (const auto& [name, iri] : snapshot.prefixes()) {
    lines.push_back(line_of("prefix", name + ':', iri));
  }
  return in_order(std::move(lines));
}

Lines table_lines(const Snapshot& snapshot) {
  Lines lines;
  add_definitions(snapshot.schema(), lines);
  const LayoutInfo layout = snapshot.tables();
  for (const TableInfo& table : layout.tables) {
    lines.push_back(line_of("table", table.name, "rows", table.rows));
    for (const ColumnInfo& column : table.columns) {
      lines.push_back(line_of("table", table.name, "filled", column.name, "one", column.values,
                              "several", column.several));
    }
  }
  for (const LinkInfo& link : layout.links) {
    lines.push_back(line_of("link", link.name, "rows", link.rows));
  }
  return in_order(std::move(lines));
}

}  // namespace quadrille::testing
