#include "extensions/search/vocabulary/roles.hpp"

#include <algorithm>

namespace quadrille::search {

Roles::Roles(const Source& source)
    : value_class(with_narrower(source, terms().value_class, terms().sub_class_of)),
      tag_class(with_narrower(source, terms().tag_class, terms().sub_class_of)),
      type(with_narrower(source, terms().type, terms().sub_property_of)),
      viewable_by(with_narrower(source, terms().viewable_by, terms().sub_property_of)),
      value(with_narrower(source, terms().value, terms().sub_property_of)),
      previous_value(with_narrower(source, terms().previous_value, terms().sub_property_of)),
      deleted(with_narrower(source, terms().deleted, terms().sub_property_of)),
      links_to(with_narrower(source, terms().links_to, terms().sub_property_of)),
      reifies(with_narrower(source, rdf_term("reifies"), terms().sub_property_of)),
      subject(with_narrower(source, rdf_term("subject"), terms().sub_property_of)),
      predicate(with_narrower(source, rdf_term("predicate"), terms().sub_property_of)),
      object(with_narrower(source, rdf_term("object"), terms().sub_property_of)) {}

bool Roles::is_bookkeeping(const Term& property) const {
  return viewable_by.contains(property) || previous_value.contains(property) ||
         deleted.contains(property);
}

bool Roles::is_reifying(const Term& property) const {
  return reifies.contains(property) || subject.contains(property) || predicate.contains(property) ||
         object.contains(property);
}

bool Roles::is_mere_reference(const Term& property, bool leads_to_value) const {
  return links_to.contains(property) || is_reifying(property) ||
         (leads_to_value && value.contains(property));
}

bool Roles::is_value(const Source& source, const Term& node) const {
  return std::ranges::any_of(statements_of(source, node, type), [&](const Quad& statement) {
    return value_class.contains(statement.object);
  });
}

std::optional<Term> Roles::successor_of(const Source& source, const Term& version) const {
  for (const Term& property : previous_value) {
    if (std::optional<Quad> link = source.find({.predicate = property, .object = version}).next()) {
      return std::move(link->subject);
    }
  }
  return std::nullopt;
}

bool Roles::is_past(const Source& source, const Term& version) const {
  return object_of(source, version, deleted) || successor_of(source, version);
}

}  // namespace quadrille::search
