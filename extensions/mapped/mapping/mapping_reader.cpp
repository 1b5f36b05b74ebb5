#include "extensions/mapped/mapping/mapping.hpp"
#include "parser/r3m/description.hpp"
#include "quadrille/error.hpp"
#include "rdf/iri.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::mapped {
namespace {

using r3m::Description;

class MappingReader {
 public:
  explicit MappingReader(const Input& input) : graph_(input) {
    mapping_.name = input.name;
    mapping_.prefixes = graph_.prefixes();
  }

  Mapping read() && {
    for (const Term& subject : graph_.subjects()) {
      if (const Description resource = describe(subject); resource.is_a("r3m:DatabaseMap")) {
        read_database(resource);
      }
    }
    for (const Term& subject : graph_.subjects()) {
      const Description resource = describe(subject);
      if (resource.is_a("r3m:TableMap")) {
        read_table(resource);
      } else if (resource.is_a("r3m:LinkTableMap")) {
        read_link(resource);
      } else if (resource.is_a("qd:StatementTableMap")) {
        read_statement_table(resource);
      } else if (const std::optional<Term> name = resource.value("r3m:hasTableName")) {
        resource.refuse("the table " + name->to_string() +
                        " must be an r3m:TableMap or an r3m:LinkTableMap");
      }
    }
    r3m::require_understood(graph_, understood_, mapping_.name);
    if (understood_.empty()) {
      throw RequestError(mapping_.name + " is no mapping: it has no r3m:TableMap, where r3m: is <" +
                         std::string(r3m::r3m_namespace) + ">");
    }
    return std::move(mapping_);
  }

 private:
  Description describe(const Term& subject) {
    return {graph_, understood_, subject, mapping_.name};
  }

  /// The address is given apart from the mapping, so what R3M has for JDBC is passed over.
  void read_database(const Description& database) {
    database.allow_only({"a r3m:DatabaseMap", "r3m:hasTable", "r3m:uriPrefix", "r3m:jdbcDriver",
                         "r3m:jdbcUrl", "r3m:username", "r3m:password", "qd:closed", "qd:graph",
                         "qd:distinctSubjects"});
    prefix_ = database.value("r3m:uriPrefix").value_or(Term()).value();
    mapping_.graph = database.iri("qd:graph");
    mapping_.has_distinct_subjects = database.flag("qd:distinctSubjects");
  }

  [[nodiscard]] std::string pattern_of(const Description& owner) const {
    const std::optional<std::string> pattern = owner.text("r3m:uriPattern");
    return !pattern ? "" : rdf::is_absolute_iri(*pattern) ? *pattern : prefix_ + *pattern;
  }

  static void read_constraint(const Description& constraint, AttributeMapping& attribute) {
    const bool is_reference = constraint.is_a("r3m:ForeignKey");
    const bool is_key = constraint.is_a("r3m:PrimaryKey");
    const bool is_required = is_key || constraint.is_a("r3m:NotNull");
    if (!is_reference && !is_required && !constraint.is_a("r3m:Default")) {
      constraint.refuse("a constraint must be an r3m:NotNull, Default, ForeignKey or PrimaryKey");
    }
    constraint.allow_only({"a r3m:NotNull", "a r3m:PrimaryKey", "a r3m:Default", "a r3m:ForeignKey",
                           is_reference ? "r3m:references" : ""});
    attribute.is_key = attribute.is_key || is_key;
    attribute.is_required = attribute.is_required || is_required;
    if (constraint.is_a("r3m:Default")) {
      attribute.default_value = constraint.value("rdf:value");
      if (!attribute.default_value) {
        constraint.refuse("its r3m:Default has no rdf:value");
      }
    }
    if (is_reference) {
      Description target = constraint.part("r3m:references");
      if (!target.value("r3m:hasTableName")) {
        constraint.refuse("the target of its foreign key is not mapped");
      }
      attribute.references = target.name("r3m:hasTableName", "referenced table");
    }
  }

  /// `owner` says what it maps to: the attribute itself, or its link table.
  [[nodiscard]] AttributeMapping read_attribute(Description given, const Description* owner) const {
    AttributeMapping attribute{.columns = given.names("r3m:hasAttributeName", "column")};
    given.allow_only({"a r3m:AttributeMap", "r3m:hasAttributeName", "r3m:mapsToDataProperty",
                      "r3m:mapsToObjectProperty", "qd:mapsToProperty", "r3m:hasConstraint",
                      "r3m:uriPattern", "qd:datatype", "qd:language", "qd:languageAttribute",
                      "qd:rare"});
    for (const Description& constraint : given.parts("r3m:hasConstraint")) {
      read_constraint(constraint, attribute);
    }
    attribute.pattern = pattern_of(given);
    attribute.datatype = given.iri("qd:datatype").value_or(Term()).value();
    attribute.language = given.text("qd:language").value_or("");
    attribute.language_column = given.text("qd:languageAttribute").value_or("");

    using Kind = ValueDefinition::Kind;
    Kind kind = Kind::any;
    attribute.property = (owner != nullptr ? *owner : given).mapped_property(kind);
    const bool has_target = !attribute.references.empty() || !attribute.pattern.empty();
    attribute.holds_resources = kind == Kind::resource || (kind == Kind::any && has_target);
    const int literal_forms = static_cast<int>(!attribute.datatype.empty()) +
                              static_cast<int>(!attribute.language.empty()) +
                              static_cast<int>(!attribute.language_column.empty());
    if (attribute.property && !attribute.property->is_iri()) {
      given.refuse("its property must be an IRI, not " + attribute.property->to_string());
    }
    if (literal_forms > (attribute.holds_resources ? 0 : 1)) {
      given.refuse("only literals have a datatype or a language, and they have one of the two");
    }
    if (!attribute.language.empty() && !rdf::is_language_tag(attribute.language)) {
      given.refuse("'" + attribute.language + "' is no language tag");
    }
    if (kind == Kind::literal && !attribute.pattern.empty()) {
      given.refuse("it holds literals, and so cannot have an r3m:uriPattern");
    }
    return attribute;
  }

  void read_table(Description given) {
    TableMapping table{.name = given.name("r3m:hasTableName", "table")};
    given.allow_only({"a r3m:TableMap", "r3m:hasTableName", "r3m:mapsToClass", "r3m:hasAttribute",
                      "r3m:uriPattern", "qd:strict"});
    table.pattern = pattern_of(given);
    if (table.pattern.empty()) {
      given.refuse("it has no r3m:uriPattern, such as \"http://example.org/book/%%id%%\"");
    }
    table.rdf_class = given.iri("r3m:mapsToClass");
    for (const Description& attribute : given.parts("r3m:hasAttribute")) {
      table.attributes.push_back(read_attribute(attribute, nullptr));
    }
    mapping_.tables.push_back(std::move(table));
  }

  void read_link(Description given) {
    LinkMapping link{.name = given.name("r3m:hasTableName", "table")};
    given.allow_only({"a r3m:LinkTableMap", "r3m:hasTableName", "r3m:mapsToDataProperty",
                      "r3m:mapsToObjectProperty", "qd:mapsToProperty", "r3m:hasSubjectAttribute",
                      "r3m:hasObjectAttribute", "qd:strict"});
    link.subject = read_attribute(given.part("r3m:hasSubjectAttribute"), nullptr);
    link.subject.holds_resources = true;
    link.object = read_attribute(given.part("r3m:hasObjectAttribute"), &given);
    if (!link.object.property) {
      given.refuse("it has no r3m:mapsToDataProperty or r3m:mapsToObjectProperty");
    }
    link.property = *link.object.property;
    mapping_.links.push_back(std::move(link));
  }

  void read_statement_table(Description given) {
    const std::string name = given.name("r3m:hasTableName", "table");
    given.allow_only({"a qd:StatementTableMap", "r3m:hasTableName", "qd:sharesProperty"});
    if (mapping_.statements) {
      given.refuse("a mapping has one qd:StatementTableMap at most");
    }
    mapping_.statements = {name, given.values("qd:sharesProperty")};
  }

  r3m::ResourceGraph graph_;
  std::unordered_set<Term> understood_;
  std::string prefix_;
  Mapping mapping_;
};

}  // namespace

Mapping read_mapping(const Input& input) {
  return MappingReader(input).read();
}

}  // namespace quadrille::mapped
