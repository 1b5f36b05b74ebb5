#include "parser/r3m/schema_rules.hpp"

#include <algorithm>
#include <set>

#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::r3m {
namespace {

/// One part of a layout, against which faults are reported.
class Place {
 public:
  explicit Place(std::string description) : description_(std::move(description)) {}

  [[nodiscard]] Place column(const std::string& name) const {
    return Place(description_ + ", column '" + name + "'");
  }

  void require(bool condition, const std::string& fault) const {
    if (!condition) {
      throw RequestError("in the layout, " + description_ + ": " + fault);
    }
  }

  void require_iri(const Term& term, const std::string& role) const {
    require(term.is_iri() && !rdf::why_malformed(term),
            "its " + role + " must be an absolute IRI, not " + term.to_string());
  }

  void require_new_name(const std::string& name, std::set<std::string>& taken) const {
    const bool has_control = std::any_of(name.begin(), name.end(),
                                         [](unsigned char character) { return character < ' '; });
    require(!name.empty() && !has_control && !rdf::why_malformed(Term::literal(name)),
            "its name must be a line of text");
    require(taken.insert(rdf::to_lower(name)).second, "its name is reserved or already in use");
  }

 private:
  std::string description_;
};

void require_valid_values(const ValueDefinition& values, const Schema& schema, const Place& place) {
  if (!values.datatype.empty()) {
    place.require_iri(Term::iri(values.datatype), "datatype");
    place.require(values.kind != ValueDefinition::Kind::resource && values.references.empty(),
                  "it holds resources, and so cannot have a datatype");
  }
  if (!values.references.empty()) {
    place.require(values.kind != ValueDefinition::Kind::literal,
                  "it holds literals, and so cannot be a foreign key");
    const auto target = std::find_if(schema.tables.begin(), schema.tables.end(),
                                     [&](auto& table) { return table.name == values.references; });
    place.require(target != schema.tables.end() && target->rdf_class,
                  "it references '" + values.references + "', which is no table with a class");
  }
}

void require_valid_default(const Term& value, const ValueDefinition& values, const Place& place) {
  place.require(!rdf::why_malformed(value) && !value.is_blank_node(),
                "its default must be an IRI or a literal, not " + value.to_string());
  const bool has_kind = value.is_literal() ? values.kind != ValueDefinition::Kind::resource &&
                                                 values.references.empty()
                                           : values.kind != ValueDefinition::Kind::literal;
  place.require(has_kind && (values.datatype.empty() || value.datatype() == values.datatype) &&
                    rdf::Value::of(rdf::view_of(value)).type() != rdf::ValueType::ill_typed,
                "its default " + value.to_string() + " is not of its type");
}

void require_valid_table(const TableDefinition& table, const Schema& schema, const Place& place) {
  place.require(table.columns.size() <= max_declared_columns,
                "it has more than " + std::to_string(max_declared_columns) + " columns");
  place.require(table.rdf_class || !table.strict, "to be strict it needs a class");
  place.require(table.rdf_class || std::any_of(table.columns.begin(), table.columns.end(),
                                               [](auto& column) { return !column.rare; }),
                "it needs a class, or a column that is not rare");
  std::set<std::string> names{"subject", "graph"};
  std::set<std::string> properties;
  for (const ColumnDefinition& column : table.columns) {
    const Place here = place.column(column.name);
    here.require_new_name(column.name, names);
    here.require_iri(column.property, "property");
    here.require(column.property.value() != vocabulary::rdf_type, "rdf:type cannot be a column");
    here.require(properties.insert(column.property.value()).second,
                 "another column has the property " + column.property.to_string());
    require_valid_values(column.values, schema, here);
    if (column.default_value) {
      require_valid_default(*column.default_value, column.values, here);
    }
  }
}

}  // namespace

void require_valid(const Schema& schema) {
  Place("as a whole")
      .require(schema.tables.size() + schema.links.size() <= max_declared_tables,
               "it has more than " + std::to_string(max_declared_tables) + " tables");
  std::set<std::string> names{"quads"};
  std::set<std::string> classes;
  std::set<std::string> linked;
  const auto place_of = [&](const std::string& name) {
    Place place("table '" + name + "'");
    place.require_new_name(name, names);
    place.require(!rdf::to_lower(name).starts_with("sqlite_"), "SQLite reserves its name");
    return place;
  };
  for (const TableDefinition& table : schema.tables) {
    const Place place = place_of(table.name);
    if (table.rdf_class) {
      place.require_iri(*table.rdf_class, "class");
      place.require(classes.insert(table.rdf_class->value()).second,
                    "another table has the class " + table.rdf_class->to_string());
    }
    require_valid_table(table, schema, place);
  }
  for (const LinkDefinition& link : schema.links) {
    const Place place = place_of(link.name);
    place.require_iri(link.property, "property");
    place.require(linked.insert(link.property.value()).second,
                  "another link table has the property " + link.property.to_string());
    std::set<std::string> columns{"graph"};
    place.column(link.subject_name).require_new_name(link.subject_name, columns);
    place.column(link.object_name).require_new_name(link.object_name, columns);
    require_valid_values(link.subjects, schema, place.column(link.subject_name));
    require_valid_values(link.objects, schema, place.column(link.object_name));
  }
}

}  // namespace quadrille::r3m
