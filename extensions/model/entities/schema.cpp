// The declared layout for some entities.

#include <map>

#include "extensions/model/types.hpp"
#include "proptables/naming.hpp"
#include "quadrille/model/entities.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::model {
namespace {

std::string unused_name(const Term& iri, proptables::NameScope& scope) {
  return scope.unique(proptables::name_from_iri(iri.value()));
}

class SchemaBuilder {
 public:
  explicit SchemaBuilder(const std::vector<const StructType*>& types) {
    // A subject lives in the first table that has one of its classes, so subclasses come first.
    for (const StructType* type : types) {
      const std::vector<const StructType*> family = with_subclasses(*type);
      std::copy_if(family.rbegin(), family.rend(), std::back_inserter(entities_),
                   [&](const StructType* each) {
                     return !names_.contains(each) &&
                            names_.emplace(each, unused_name(each->rdf_class, table_names_)).second;
                   });
    }
  }

  Schema build() {
    for (const StructType* type : entities_) {
      TableDefinition table{names_.at(type), type->rdf_class};
      proptables::NameScope column_names = proptables::NameScope::of_columns();
      for (const auto& member : type->members) {
        const auto has_its_property = [&](const auto& other) {
          return other.property == member->property;
        };
        if (member->cardinality != Cardinality::many &&
            std::ranges::none_of(table.columns, has_its_property)) {
          table.columns.push_back({unused_name(member->property, column_names), member->property,
                                   values_of(*member), member->cardinality == Cardinality::one});
        } else if (member->cardinality == Cardinality::many &&
                   std::ranges::none_of(schema_.links, has_its_property)) {
          schema_.links.push_back({.name = unused_name(member->property, table_names_),
                                   .property = member->property,
                                   .objects = values_of(*member)});
        }
      }
      schema_.tables.push_back(std::move(table));
    }
    return std::move(schema_);
  }

 private:
  [[nodiscard]] ValueDefinition values_of(const Member& member) const {
    using Kind = ValueDefinition::Kind;
    const ValueFormat& format = member.format;
    if (member.kind != Member::Kind::value || format.is_iri) {
      const auto table =
          member.kind == Member::Kind::reference && member.target().subclasses.empty()
              ? names_.find(&member.target())
              : names_.end();
      return {Kind::resource, "", table != names_.end() ? table->second : ""};
    }
    if (format.kind == ScalarKind::term) {
      return {};
    }
    constexpr std::array natural{vocabulary::xsd_boolean, vocabulary::xsd_integer,
                                 vocabulary::xsd_double,  vocabulary::xsd_string,
                                 vocabulary::xsd_date,    vocabulary::xsd_date_time};
    const std::string_view datatype = format.datatype.empty()
                                          ? natural.at(static_cast<std::size_t>(format.kind))
                                          : format.datatype;
    return {Kind::literal,
            std::string(format.language.empty() ? datatype : vocabulary::rdf_lang_string)};
  }

  std::vector<const StructType*> entities_;
  std::map<const StructType*, std::string> names_;
  proptables::NameScope table_names_ = proptables::NameScope::of_tables({});
  Schema schema_;
};

}  // namespace

Schema detail::schema_of(const std::vector<const StructType*>& types) {
  return SchemaBuilder(types).build();
}

}  // namespace quadrille::model
