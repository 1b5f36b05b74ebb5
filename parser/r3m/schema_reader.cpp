#include <unordered_set>

#include "parser/r3m/description.hpp"
#include "parser/r3m/schema_rules.hpp"
#include "quadrille/error.hpp"
#include "rdf/error.hpp"

namespace quadrille {
namespace r3m {
namespace {

/// Reads the property that a column or a link table maps to, and the kind of value that implies.
Term read_property(const Description& mapping, ValueDefinition& values) {
  const std::optional<Term> property = mapping.mapped_property(values.kind);
  if (!property) {
    mapping.refuse("it has no r3m:mapsToDataProperty or r3m:mapsToObjectProperty");
  }
  return *property;
}

void read_constraint(const Description& constraint, ColumnDefinition& column) {
  bool is_known = false;
  const auto is_a = [&](std::string_view type) {
    is_known = is_known || constraint.is_a(type);
    return constraint.is_a(type);
  };
  if (is_a("r3m:NotNull") || is_a("r3m:PrimaryKey")) {
    column.not_null = true;
  }
  if (is_a("r3m:Default")) {
    column.default_value = constraint.value("rdf:value");
    if (!column.default_value) {
      constraint.refuse("its r3m:Default has no rdf:value");
    }
  }
  if (is_a("r3m:ForeignKey")) {
    column.values.references =
        constraint.part("r3m:references").name("r3m:hasTableName", "referenced table");
  }
  if (!is_known) {
    constraint.refuse("a constraint must be an r3m:NotNull, Default, ForeignKey or PrimaryKey");
  }
  constraint.allow_only({"a r3m:NotNull", "a r3m:PrimaryKey", "a r3m:Default", "a r3m:ForeignKey",
                         constraint.is_a("r3m:ForeignKey") ? "r3m:references" : ""});
}

/// All of an attribute but its property.
ColumnDefinition read_attribute(Description& attribute) {
  ColumnDefinition column{.name = attribute.name("r3m:hasAttributeName", "column")};
  attribute.allow_only({"a r3m:AttributeMap", "r3m:hasAttributeName", "r3m:mapsToDataProperty",
                        "r3m:mapsToObjectProperty", "qd:mapsToProperty", "r3m:hasConstraint",
                        "qd:datatype", "qd:rare"});
  column.rare = attribute.flag("qd:rare");
  column.values.datatype = attribute.iri("qd:datatype").value_or(Term()).value();
  for (const Description& constraint : attribute.parts("r3m:hasConstraint")) {
    read_constraint(constraint, column);
  }
  return column;
}

TableDefinition read_table(Description mapping) {
  TableDefinition table{.name = mapping.name("r3m:hasTableName", "table")};
  // A URI pattern matters only to a mapping of a SQL database, which may serve as a layout too.
  mapping.allow_only({"a r3m:TableMap", "r3m:hasTableName", "r3m:mapsToClass", "r3m:hasAttribute",
                      "r3m:uriPattern", "qd:strict"});
  table.rdf_class = mapping.value("r3m:mapsToClass");
  table.strict = mapping.flag("qd:strict");
  for (Description& attribute : mapping.parts("r3m:hasAttribute")) {
    ColumnDefinition& column = table.columns.emplace_back(read_attribute(attribute));
    column.property = read_property(attribute, column.values);
  }
  return table;
}

LinkDefinition read_link(Description mapping) {
  LinkDefinition link{.name = mapping.name("r3m:hasTableName", "table")};
  mapping.allow_only({"a r3m:LinkTableMap", "r3m:hasTableName", "r3m:mapsToDataProperty",
                      "r3m:mapsToObjectProperty", "qd:mapsToProperty", "r3m:hasSubjectAttribute",
                      "r3m:hasObjectAttribute", "qd:strict"});
  const auto read_end = [&](const std::string& property, std::string& name,
                            ValueDefinition& values) {
    if (mapping.value(property)) {
      Description attribute = mapping.part(property);
      ColumnDefinition column = read_attribute(attribute);
      if (column.default_value) {
        attribute.refuse("a link table's column cannot have a default");
      }
      name = std::move(column.name);
      values = std::move(column.values);
    }
  };
  read_end("r3m:hasSubjectAttribute", link.subject_name, link.subjects);
  read_end("r3m:hasObjectAttribute", link.object_name, link.objects);
  link.property = read_property(mapping, link.objects);
  link.strict = mapping.flag("qd:strict");
  return link;
}

Schema read_schema(const ResourceGraph& graph, const std::string& name) {
  Schema schema;
  bool has_layout = false;
  std::unordered_set<Term> understood;
  for (const Term& subject : graph.subjects()) {
    const Description resource(graph, understood, subject, name);
    if (resource.is_a("r3m:TableMap")) {
      schema.tables.push_back(read_table(resource));
    } else if (resource.is_a("r3m:LinkTableMap")) {
      schema.links.push_back(read_link(resource));
    } else if (resource.value("r3m:hasTableName")) {
      resource.refuse("the table " + resource.value("r3m:hasTableName")->to_string() +
                      " must be an r3m:TableMap or an r3m:LinkTableMap");
    } else if (resource.is_a("r3m:DatabaseMap")) {
      resource.allow_only({"a r3m:DatabaseMap", "qd:closed", "r3m:hasTable", "r3m:uriPrefix",
                           "r3m:jdbcDriver", "r3m:jdbcUrl", "r3m:username", "r3m:password"});
      schema.closed = resource.flag("qd:closed") || schema.closed;
      has_layout = true;
    }
  }
  require_understood(graph, understood, name);
  if (!has_layout && schema.tables.empty() && schema.links.empty()) {
    throw RequestError(name + " declares no layout: it has no r3m:TableMap, where r3m: is <" +
                       std::string(r3m_namespace) + ">");
  }
  return schema;
}

}  // namespace
}  // namespace r3m

Schema Schema::read(const Input& input) {
  Schema schema = r3m::read_schema(r3m::ResourceGraph(input), input.name);
  try {
    r3m::require_valid(schema);
  } catch (const RequestError& error) {
    throw RequestError(input.name + ": " + rdf::printable_message(error.what()));
  }
  return schema;
}

}  // namespace quadrille
