#include <algorithm>
#include <array>
#include <ostream>

#include "parser/r3m/resource_graph.hpp"
#include "quadrille/error.hpp"
#include "quadrille/schema.hpp"
#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille {
namespace r3m {
namespace {

/// Lays a schema out for editing: a table to a paragraph, and a column to a few lines.
class SchemaWriter {
 public:
  SchemaWriter(const Schema& schema, std::ostream& out) : schema_(schema), out_(out) {}

  void write() {
    out_ << "@prefix r3m: <" << r3m_namespace << "> .\n"
         << "@prefix rdf: <" << vocabulary::rdf_namespace << "> .\n"
         << "@prefix xsd: <" << vocabulary::xsd_namespace << "> .\n"
         << "@prefix qd:  <" << vocabulary::qd_namespace << "> .\n\n"
         << "[] a r3m:DatabaseMap ; qd:closed " << (schema_.closed ? "true" : "false") << " .\n";
    for (const TableDefinition& table : schema_.tables) {
      write_table(table);
    }
    for (const LinkDefinition& link : schema_.links) {
      write_link(link);
    }
  }

 private:
  static std::string mapping_to(const Term& property, const ValueDefinition& values) {
    constexpr std::array names{"qd:mapsToProperty ", "r3m:mapsToDataProperty ",
                               "r3m:mapsToObjectProperty "};
    return names.at(static_cast<std::size_t>(values.kind)) + property.to_string();
  }

  static std::string datatype_name(const std::string& iri) {
    const std::string local = iri.substr(std::min(vocabulary::xsd_namespace.size(), iri.size()));
    const bool is_word = std::all_of(local.begin(), local.end(), rdf::is_letter);
    return iri.starts_with(vocabulary::xsd_namespace) && is_word ? "xsd:" + local
                                                                 : Term::iri(iri).to_string();
  }

  [[nodiscard]] std::string node_of(const std::string& name) const {
    const auto table = std::find_if(schema_.tables.begin(), schema_.tables.end(),
                                    [&](const auto& each) { return each.name == name; });
    const bool is_word = std::all_of(name.begin(), name.end(), [](char character) {
      return rdf::is_letter(character) || character == '_';
    });
    return "_:" + (is_word ? name : "table" + std::to_string(table - schema_.tables.begin() + 1));
  }

  void write_attribute(const ColumnDefinition& column, bool has_property) {
    constexpr std::string_view next = " ;\n      ";
    out_ << "\n    [ a r3m:AttributeMap ; r3m:hasAttributeName " << Term::literal(column.name);
    if (has_property) {
      out_ << next << mapping_to(column.property, column.values);
    }
    if (!column.values.datatype.empty()) {
      out_ << next << "qd:datatype " << datatype_name(column.values.datatype);
    }
    if (column.rare) {
      out_ << next << "qd:rare true";
    }
    if (column.not_null) {
      out_ << next << "r3m:hasConstraint [ a r3m:NotNull ]";
    }
    if (column.default_value) {
      out_ << next << "r3m:hasConstraint [ a r3m:Default ; rdf:value " << *column.default_value
           << " ]";
    }
    if (!column.values.references.empty()) {
      out_ << next << "r3m:hasConstraint [ a r3m:ForeignKey ; r3m:references "
           << node_of(column.values.references) << " ]";
    }
    out_ << " ]";
  }

  void write_table(const TableDefinition& table) {
    out_ << '\n'
         << node_of(table.name) << " a r3m:TableMap ;\n  r3m:hasTableName "
         << Term::literal(table.name);
    if (table.rdf_class) {
      out_ << " ;\n  r3m:mapsToClass " << *table.rdf_class;
    }
    out_ << (table.strict ? " ;\n  qd:strict true" : "");
    for (const ColumnDefinition& column : table.columns) {
      out_ << (&column == table.columns.data() ? " ;\n  r3m:hasAttribute" : " ,");
      write_attribute(column, true);
    }
    out_ << " .\n";
  }

  void write_link(const LinkDefinition& link) {
    out_ << "\n[] a r3m:LinkTableMap ;\n  r3m:hasTableName " << Term::literal(link.name) << " ;\n  "
         << mapping_to(link.property, link.objects) << (link.strict ? " ;\n  qd:strict true" : "")
         << " ;\n  r3m:hasSubjectAttribute";
    write_attribute({.name = link.subject_name, .values = link.subjects}, false);
    out_ << " ;\n  r3m:hasObjectAttribute";
    write_attribute({.name = link.object_name, .values = link.objects}, false);
    out_ << " .\n";
  }

  const Schema& schema_;
  std::ostream& out_;
};

}  // namespace
}  // namespace r3m

void Schema::write(std::ostream& out) const {
  r3m::SchemaWriter(*this, out).write();
  if (!out.flush()) {
    throw IoError("cannot write the layout");
  }
}

}  // namespace quadrille
