#include "extensions/search/guard/visibility.hpp"

#include <algorithm>
#include <array>

#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"

namespace quadrille::search {
namespace {

bool is_reifying(const Term& property) {
  static const std::array properties{rdf_term("reifies"), rdf_term("subject"),
                                     rdf_term("predicate"), rdf_term("object")};
  return std::ranges::count(properties, property) > 0;
}

/// Whether a statement points to a part without its subject's having that part.
bool is_mere_reference(const Term& property, bool leads_to_value) {
  return property == terms().links_to || is_reifying(property) ||
         (leads_to_value && property == terms().value);
}

}  // namespace

Visibility::Visibility(Snapshot snapshot, Viewer viewer, std::function<void()> poll)
    : snapshot_(std::move(snapshot)),
      viewer_(std::move(viewer)),
      poll_(std::move(poll)),
      value_classes_(with_narrower(snapshot_, terms().value_class, terms().sub_class_of)),
      tag_classes_(with_narrower(snapshot_, terms().tag_class, terms().sub_class_of)),
      marking_properties_(with_narrower(snapshot_, terms().viewable_by, terms().sub_property_of)) {}

bool Visibility::is_bookkeeping(const Term& property) const {
  return marking_properties_.contains(property) || property == terms().previous_value ||
         property == terms().deleted;
}

bool Visibility::is_vocabulary(const Term& resource) const {
  static const std::vector<Term> classes{rdfs_term("Class"),
                                         rdfs_term("Datatype"),
                                         owl_term("Class"),
                                         owl_term("Ontology"),
                                         owl_term("ObjectProperty"),
                                         owl_term("DatatypeProperty"),
                                         owl_term("AnnotationProperty"),
                                         rdf_term("Property")};
  const auto has_property = [&](const Term& property) {
    return has_match(snapshot_, {resource, property});
  };
  return has_class_among(snapshot_, resource, classes) ||
         std::ranges::any_of(std::array{terms().sub_class_of, terms().sub_property_of,
                                        terms().domain, terms().range},
                             has_property);
}

Visibility::Facts Visibility::read_facts(const Term& node) const {
  Facts facts;
  bool is_described = false;
  bool has_viewers_group = false;
  for (const Quad& statement : snapshot_.find({node})) {
    const Term& object = statement.object;
    is_described = true;
    if (statement.predicate == terms().type) {
      facts.is_value = facts.is_value || value_classes_.contains(object);
      facts.is_tag = facts.is_tag || tag_classes_.contains(object);
    } else if (marking_properties_.contains(statement.predicate)) {
      facts.is_marked = true;
      has_viewers_group = has_viewers_group || object == terms().everyone ||
                          std::ranges::count(viewer_.groups, object) > 0;
    } else if (is_reifying(statement.predicate)) {
      facts.referents.push_back(object);
    }
  }
  facts.is_part = facts.is_value || facts.is_tag || node.is_blank_node();
  if (facts.is_value) {
    facts.content = object_of(snapshot_, node, terms().value);
    if (facts.content && (!facts.content->is_blank_node() ||
                          has_class_among(snapshot_, *facts.content, value_classes_))) {
      facts.referents.push_back(*facts.content);
    }
    facts.is_past = has_match(snapshot_, {node, terms().deleted}) ||
                    has_match(snapshot_, {.predicate = terms().previous_value, .object = node});
  }
  if (facts.is_marked) {
    facts.admits = has_viewers_group;
  } else if (viewer_.hide_unmarked && !facts.is_part) {
    // An IRI that the store says nothing about is only a name.
    facts.admits = !is_described || is_vocabulary(node);
  }
  return facts;
}

Visibility::Facts& Visibility::facts_of(const Term& node) {
  const auto known = facts_.find(node);
  return known != facts_.end() ? known->second
                               : facts_.emplace(node, read_facts(node)).first->second;
}

/// A node that refers back to itself, or through too many others, stays hidden.
bool Visibility::shows_referents(Facts& facts) {
  constexpr int deepest = 64;
  if (!facts.shows_referents) {
    facts.shows_referents = false;
    ++referent_depth_;
    facts.shows_referents = std::ranges::all_of(facts.referents, [&](const Term& each) {
      return referent_depth_ <= deepest && shows(each);
    });
    --referent_depth_;
  }
  return facts.shows_referents == true;
}

bool Visibility::admits_to(const Term& node) {
  Facts& facts = facts_of(node);
  if (!facts.admits || !shows_referents(facts)) {
    return false;
  }
  // A blank node is seen through the value that has it, so only its own marks can count here.
  if (facts.content && facts.content->is_blank_node()) {
    Facts& inner = facts_of(*facts.content);
    return inner.admits && shows_referents(inner);
  }
  return true;
}

/// Searches upwards, through parts that are open to the viewer, for something that is not a part.
bool Visibility::shows_an_owner_of(const Term& node) {
  std::vector<Term> waiting{node};
  // For each owner that has been met, the part that led to it.
  std::unordered_map<Term, Term> parts{{node, node}};
  const auto show_way_from = [&](const Term& top) {
    for (const Term* part = &top; *part != node; part = &parts.at(*part)) {
      facts_of(*part).is_shown = true;
    }
    return true;
  };
  while (!waiting.empty()) {
    const Term part = std::move(waiting.back());
    waiting.pop_back();
    const Facts& facts = facts_of(part);
    bool has_owner = false;
    for (const Quad& statement : snapshot_.find({.object = part})) {
      poll_();
      if (is_mere_reference(statement.predicate, facts.is_value)) {
        continue;
      }
      has_owner = true;
      const Facts& owner = facts_of(statement.subject);
      if (is_bookkeeping(statement.predicate) || !facts_of(statement.predicate).admits ||
          owner.is_past || !admits_to(statement.subject)) {
        continue;
      }
      if (!owner.is_part || owner.is_shown == true) {
        return show_way_from(part);
      }
      if (!owner.is_shown && parts.emplace(statement.subject, part).second) {
        waiting.push_back(statement.subject);
      }
    }
    if (!has_owner && part.is_blank_node() && !facts.is_value &&
        (facts.is_marked || !viewer_.hide_unmarked)) {
      return show_way_from(part);
    }
  }
  for (const auto& [owner, part] : parts) {
    if (owner != node && referent_depth_ == 0) {
      facts_of(owner).is_shown = false;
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
        !facts.is_past && admits_to(term) && (!facts.is_part || shows_an_owner_of(term));
  }
  return *facts.is_shown;
}

void Visibility::forget_if_full() {
  constexpr std::size_t most_remembered = 20'000;
  // While referents are judged, a caller holds references to facts. And one statement can take a
  // long chain of owners, which must serve for many before it is read again.
  if (++judged_ > facts_.size() / 4 && facts_.size() > most_remembered && referent_depth_ == 0) {
    facts_.clear();
    judged_ = 0;
  }
}

bool Visibility::shows(const Quad& statement) {
  poll_();
  forget_if_full();
  return !is_bookkeeping(statement.predicate) && shows(statement.subject) &&
         shows(statement.predicate) && shows(statement.object);
}

}  // namespace quadrille::search
