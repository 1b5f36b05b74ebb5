#include "extensions/search/guard/visibility.hpp"

#include <array>
#include <unordered_set>

#include "extensions/search/lookups.hpp"
#include "extensions/search/vocabulary.hpp"

namespace quadrille::search {

bool Visibility::is_bookkeeping(const Term& property) {
  return property == terms().viewable_by || property == terms().previous_value ||
         property == terms().deleted;
}

bool Visibility::is_vocabulary(const Term& resource) const {
  static const std::vector<Term> classes{
      rdfs("Class"),
      rdfs("Datatype"),
      owl("Class"),
      owl("Ontology"),
      owl("ObjectProperty"),
      owl("DatatypeProperty"),
      owl("AnnotationProperty"),
      Term::iri(std::string(vocabulary::rdf_namespace) + "Property")};
  const auto has_property = [&](const Term& property) {
    return has_match(snapshot_, {resource, property});
  };
  return std::ranges::any_of(classes,
                             [&](const Term& each) {
                               return has_match(snapshot_, {resource, terms().type, each});
                             }) ||
         std::ranges::any_of(std::array{terms().sub_class_of, terms().sub_property_of,
                                        terms().domain, terms().range},
                             has_property);
}

Visibility::Facts& Visibility::facts_of(const Term& node) {
  if (const auto known = facts_.find(node); known != facts_.end()) {
    return known->second;
  }
  const std::vector<Term> classes = objects_of(snapshot_, node, terms().type);
  const std::vector<Term> groups = objects_of(snapshot_, node, terms().viewable_by);
  Facts facts{.is_value = std::ranges::count(classes, terms().value_class) > 0,
              .is_marked = !groups.empty()};
  facts.is_part =
      facts.is_value || node.is_blank_node() || std::ranges::count(classes, terms().tag_class) > 0;
  if (facts.is_value) {
    facts.content = object_of(snapshot_, node, terms().value);
    facts.is_deleted = has_match(snapshot_, {node, terms().deleted});
  }
  if (facts.is_marked) {
    facts.admits = std::ranges::any_of(groups, [&](const Term& group) {
      return group == terms().everyone || std::ranges::count(viewer_.groups, group) > 0;
    });
  } else if (viewer_.hides_unmarked && !facts.is_part) {
    // An IRI that the store says nothing about is only a name.
    facts.admits = !has_match(snapshot_, {node}) || is_vocabulary(node);
  }
  return facts_.emplace(node, std::move(facts)).first->second;
}

bool Visibility::admits_to(const Term& node) {
  const Facts& facts = facts_of(node);
  const std::optional<Term>& content = facts.content;
  if (!facts.admits || !content || content->is_literal()) {
    return facts.admits;
  }
  if (content->is_triple()) {
    // The triple might quote this very node, so its parts count by their own marks.
    const Triple& quoted = content->as_triple();
    return facts_of(quoted.subject).admits &&
           (quoted.object.is_literal() || facts_of(quoted.object).admits);
  }
  return facts_of(*content).admits;
}

/// Searches upwards, through parts that are open to the viewer, for something that is not a part.
bool Visibility::shows_an_owner_of(const Term& node) {
  std::vector<Term> waiting{node};
  std::unordered_set<Term> seen{node};
  while (!waiting.empty()) {
    const Term part = std::move(waiting.back());
    waiting.pop_back();
    bool has_owner = false;
    for (const Quad& statement : snapshot_.find({.object = part})) {
      poll_();
      has_owner = true;
      const Facts& owner = facts_of(statement.subject);
      if (is_bookkeeping(statement.predicate) || !facts_of(statement.predicate).admits ||
          owner.is_deleted || !admits_to(statement.subject)) {
        continue;
      }
      if (!owner.is_part || owner.is_shown == true) {
        return true;
      }
      if (!owner.is_shown && seen.insert(statement.subject).second) {
        waiting.push_back(statement.subject);
      }
    }
    const Facts& facts = facts_of(part);
    if (!has_owner && part.is_blank_node() && !facts.is_value &&
        (facts.is_marked || !viewer_.hides_unmarked)) {
      return true;
    }
  }
  return false;
}

bool Visibility::shows(const Term& term) {
  if (term.is_triple()) {
    const Triple& quoted = term.as_triple();
    return shows(Quad{quoted.subject, quoted.predicate, quoted.object});
  }
  if (term.is_literal()) {
    return true;
  }
  Facts& facts = facts_of(term);
  if (!facts.is_shown) {
    facts.is_shown =
        !facts.is_deleted && admits_to(term) && (!facts.is_part || shows_an_owner_of(term));
  }
  return *facts.is_shown;
}

bool Visibility::shows(const Quad& statement) {
  poll_();
  return !is_bookkeeping(statement.predicate) && shows(statement.subject) &&
         shows(statement.predicate) && shows(statement.object);
}

}  // namespace quadrille::search
