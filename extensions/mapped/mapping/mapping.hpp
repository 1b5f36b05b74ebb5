#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "extensions/mapped/database/catalog.hpp"
#include "quadrille/input.hpp"

// A mapping as its document has it, with names that have not been looked up yet.
namespace quadrille::mapped {

struct AttributeMapping {
  /// Several for a composite foreign key, in the order of the target's pattern.
  std::vector<std::string> columns;
  /// Nothing for a column that gives no statement of its own.
  std::optional<Term> property;
  bool holds_resources = false;
  /// For resources that are not rows. Without one, the column has whole IRIs.
  std::string pattern;
  /// The name of the table whose rows they are.
  std::string references;
  /// Empty for the one that goes with the column's type.
  std::string datatype;
  std::string language;
  std::string language_column;
  bool is_key = false;
  bool is_required = false;
  std::optional<Term> default_value;
};

struct TableMapping {
  std::string name;
  std::string pattern;
  std::optional<Term> rdf_class;
  std::vector<AttributeMapping> attributes;
};

struct LinkMapping {
  std::string name;
  Term property;
  AttributeMapping subject;
  AttributeMapping object;
};

/// A table that can hold any statement.
struct StatementTableMapping {
  std::string name;
  /// The properties that it may have in the tables' graph although a table has them too.
  std::vector<Term> shared_properties;
};

struct Mapping {
  /// What messages call it.
  std::string name;
  Prefixes prefixes;
  std::vector<TableMapping> tables;
  std::vector<LinkMapping> links;
  std::optional<StatementTableMapping> statements;
  /// The graph of the tables and links. Nothing for the default graph.
  std::optional<Term> graph;
  /// A promise that no subject has rows in two tables, for patterns that do not show it.
  bool has_distinct_subjects = false;
};

/// Throws as read_rdf does, and RequestError.
Mapping read_mapping(const Input& input);
/// Writes a generated mapping, whose attributes have no patterns, as Turtle. Throws IoError if the
/// stream fails.
void write_turtle(const Mapping& mapping, std::ostream& out);

/// Maps all that can be, and adds to `omissions` a sentence on anything else.
Mapping map_catalog(const Catalog& catalog, const std::string& base,
                    std::vector<std::string>& omissions);

}  // namespace quadrille::mapped
