#include <algorithm>
#include <ostream>

#include "extensions/mapped/mapping/mapping.hpp"
#include "parser/r3m/resource_graph.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::mapped {
namespace {

/// Lays a mapping out for editing: a table to a paragraph, and a column to a few lines.
class MappingWriter {
 public:
  MappingWriter(const Mapping& mapping, std::ostream& out)
      : mapping_(mapping), out_(out), prefixes_(mapping.prefixes) {
    prefixes_["r3m"] = r3m::r3m_namespace;
    prefixes_["qd"] = vocabulary::qd_namespace;
    prefixes_["rdf"] = vocabulary::rdf_namespace;
    prefixes_.try_emplace("xsd", vocabulary::xsd_namespace);
  }

  void write() {
    for (const auto& [name, start] : prefixes_) {
      out_ << "@prefix " << name << ": " << Term::iri(start) << " .\n";
    }
    out_ << "\n[] a r3m:DatabaseMap";
    if (mapping_.graph) {
      out_ << " ;\n  qd:graph " << spelled(*mapping_.graph);
    }
    out_ << (mapping_.has_distinct_subjects ? " ;\n  qd:distinctSubjects true" : "") << " .\n";
    for (const TableMapping& table : mapping_.tables) {
      write_table(table);
    }
    for (const LinkMapping& link : mapping_.links) {
      write_link(link);
    }
    if (mapping_.statements) {
      out_ << "\n[] a qd:StatementTableMap ;\n  r3m:hasTableName "
           << Term::literal(mapping_.statements->name);
      for (const Term& property : mapping_.statements->shared_properties) {
        out_ << " ;\n  qd:sharesProperty " << spelled(property);
      }
      out_ << " .\n";
    }
  }

 private:
  static bool is_word(std::string_view text) {
    return !text.empty() && !rdf::is_digit(text.front()) &&
           std::ranges::all_of(text, [](char each) {
             return rdf::is_letter(each) || rdf::is_digit(each) || each == '_';
           });
  }

  [[nodiscard]] std::string spelled(const Term& term) const {
    for (const auto& [name, start] : prefixes_) {
      if (std::string_view local = term.value();
          term.is_iri() && rdf::take_prefix(local, start) && is_word(local)) {
        return name + ':' + std::string(local);
      }
    }
    return term.to_string();
  }

  [[nodiscard]] std::string node_of(const std::string& name) const {
    const auto table = std::ranges::find(mapping_.tables, name, &TableMapping::name);
    return "_:" + (is_word(name) ? name : std::to_string(table - mapping_.tables.begin() + 1));
  }

  [[nodiscard]] std::string mapping_to(const Term& property, bool holds_resources) const {
    return (holds_resources ? "r3m:mapsToObjectProperty " : "r3m:mapsToDataProperty ") +
           spelled(property);
  }

  void write_attribute(const AttributeMapping& attribute, bool has_property) {
    constexpr std::string_view next = " ;\n      ";
    const bool is_list = attribute.columns.size() > 1;
    out_ << "\n    [ a r3m:AttributeMap ; r3m:hasAttributeName" << (is_list ? " (" : "");
    for (const std::string& column : attribute.columns) {
      out_ << ' ' << Term::literal(column);
    }
    out_ << (is_list ? " )" : "");
    if (has_property && attribute.property) {
      out_ << next << mapping_to(*attribute.property, attribute.holds_resources);
    }
    if (!attribute.datatype.empty()) {
      out_ << next << "qd:datatype " << spelled(Term::iri(attribute.datatype));
    }
    for (const auto& [property, text] : {std::pair{"qd:language ", attribute.language},
                                         {"qd:languageAttribute ", attribute.language_column}}) {
      if (!text.empty()) {
        out_ << next << property << Term::literal(text);
      }
    }
    if (attribute.is_key || attribute.is_required) {
      out_ << next << "r3m:hasConstraint [ a r3m:" << (attribute.is_key ? "PrimaryKey" : "NotNull")
           << " ]";
    }
    if (attribute.default_value) {
      out_ << next << "r3m:hasConstraint [ a r3m:Default ; rdf:value " << *attribute.default_value
           << " ]";
    }
    if (!attribute.references.empty()) {
      out_ << next << "r3m:hasConstraint [ a r3m:ForeignKey ; r3m:references "
           << node_of(attribute.references) << " ]";
    }
    out_ << " ]";
  }

  void write_table(const TableMapping& table) {
    out_ << '\n'
         << node_of(table.name) << " a r3m:TableMap ;\n  r3m:hasTableName "
         << Term::literal(table.name) << " ;\n  r3m:uriPattern " << Term::literal(table.pattern);
    if (table.rdf_class) {
      out_ << " ;\n  r3m:mapsToClass " << spelled(*table.rdf_class);
    }
    for (const AttributeMapping& attribute : table.attributes) {
      out_ << (&attribute == table.attributes.data() ? " ;\n  r3m:hasAttribute" : " ,");
      write_attribute(attribute, true);
    }
    out_ << " .\n";
  }

  void write_link(const LinkMapping& link) {
    out_ << "\n[] a r3m:LinkTableMap ;\n  r3m:hasTableName " << Term::literal(link.name) << " ;\n  "
         << mapping_to(link.property, link.object.holds_resources)
         << " ;\n  r3m:hasSubjectAttribute";
    write_attribute(link.subject, false);
    out_ << " ;\n  r3m:hasObjectAttribute";
    write_attribute(link.object, false);
    out_ << " .\n";
  }

  const Mapping& mapping_;
  std::ostream& out_;
  Prefixes prefixes_;
};

}  // namespace

void write_turtle(const Mapping& mapping, std::ostream& out) {
  MappingWriter(mapping, out).write();
  if (!out.flush()) {
    throw IoError("cannot write the mapping");
  }
}

}  // namespace quadrille::mapped
