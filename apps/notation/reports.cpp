#include "apps/notation/reports.hpp"

#include <array>
#include <ostream>
#include <utility>

#include <fmt/core.h>

#include "apps/notation/json.hpp"

namespace quadrille::notation {
namespace {

/// An IRI bare, and any other term in N-Triples syntax.
std::string term_json(const Term& term) {
  return json_string(term.is_iri() ? term.value() : term.to_string());
}

std::string types_json(const std::vector<TermType>& types) {
  std::string list;
  for (const TermType& type : types) {
    list.append(list.empty() ? "" : ", ").append(json_string(type_name(type, false)));
  }
  return '[' + list + ']';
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

}  // namespace

std::string type_name(const TermType& type, bool is_short) {
  constexpr std::array<std::string_view, 4> kinds{"IRI", "blank node", "literal", "triple term"};
  if (type.datatype.empty()) {
    return std::string(kinds.at(static_cast<std::size_t>(type.kind)));
  }
  return is_short ? type.datatype.substr(type.datatype.find_last_of("/#") + 1) : type.datatype;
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

std::string info_json_members(const StoreInfo& info) {
  return fmt::format(
      R"("quads": {}, "inferred": {}, "named_graphs": {}, "terms": {}, "tables": {}, )"
      R"("bytes": {}, "format_version": {})",
      info.quads, info.inferred, info.named_graphs, info.terms, info.tables, info.bytes,
      info.format_version);
}

}  // namespace quadrille::notation
