#include "extensions/search/guard/visibility.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace quadrille::search {

/// Decides whether one node is shown. Owners and referents can form cycles and chains of any
/// length, so it does not recurse. It gathers rules, "this node is shown if all of those are", and
/// applies them until the node is proved to be shown, or there are no more.
class Visibility::Inquiry {
 public:
  explicit Inquiry(Visibility& visibility) : visibility_(visibility) {}

  bool decide(const Term& goal) {
    const std::optional<bool>& verdict = verdict_on(goal);
    for (meet(goal); !verdict.has_value() && !unread_.empty();) {
      const Term node = std::move(unread_.back());
      unread_.pop_back();
      add_rules_for(node);
    }
    // Only when every rule is known can it be said that none proves a node.
    if (!verdict.has_value()) {
      for (const auto& [node, rules] : waiting_) {
        verdict_on(node) = verdict_on(node).value_or(false);
      }
    }
    return *verdict;
  }

 private:
  struct Rule {
    Term conclusion;
    std::size_t unproved_premises = 0;
  };

  std::optional<bool>& verdict_on(const Term& node) { return visibility_.facts_of(node).is_shown; }

  /// The numbers of the rules that wait for a node.
  std::vector<std::size_t>& meet(const Term& node) {
    const auto [entry, is_new] = waiting_.try_emplace(node);
    if (is_new) {
      unread_.push_back(node);
    }
    return entry->second;
  }

  /// Adds the undecided nodes of a term to the premises. False if it is known to be hidden.
  bool add_premise(const Term& term, std::vector<Term>& premises) {
    if (term.is_triple()) {
      const auto& [subject, predicate, object] = term.as_triple();
      return add_statement(subject, predicate, premises) && add_premise(object, premises);
    }
    if (term.is_literal()) {
      return true;
    }
    const std::optional<bool> verdict = verdict_on(term);
    if (!verdict.has_value()) {
      premises.push_back(term);
    }
    return verdict.value_or(true);
  }

  bool add_statement(const Term& subject, const Term& predicate, std::vector<Term>& premises) {
    return !visibility_.roles_.is_bookkeeping(predicate) && add_premise(subject, premises) &&
           add_premise(predicate, premises);
  }

  void add_rules_for(const Term& node) {
    visibility_.poll_();
    const std::optional<std::vector<Term>> referents = visibility_.referents_of(node);
    std::vector<Term> needed;
    if (!referents || !std::ranges::all_of(*referents, [&](const Term& referent) {
          return add_premise(referent, needed);
        })) {
      return;
    }
    const Facts& facts = visibility_.facts_of(node);
    bool has_owner = false;
    if (facts.is_part) {
      visibility_.any_holder(node, [&](const Quad& holder) {
        has_owner = true;
        if (std::vector<Term> premises = needed;
            add_statement(holder.subject, holder.predicate, premises)) {
          add_rule(node, premises);
        }
        return facts.is_shown.has_value();
      });
    }
    const bool stands_alone = !has_owner && node.is_blank_node() && !facts.is_value &&
                              (facts.is_marked || !visibility_.viewer_.hide_unmarked);
    if (!facts.is_part || stands_alone) {
      add_rule(node, needed);
    }
  }

  void add_rule(const Term& conclusion, const std::vector<Term>& premises) {
    if (premises.empty()) {
      prove(conclusion);
      return;
    }
    for (const Term& premise : premises) {
      meet(premise).push_back(rules_.size());
    }
    rules_.push_back({conclusion, premises.size()});
  }

  void prove(const Term& first) {
    for (std::vector<Term> proved{first}; !proved.empty();) {
      const Term node = std::move(proved.back());
      proved.pop_back();
      verdict_on(node) = true;
      for (const std::size_t number : std::exchange(waiting_.at(node), {})) {
        if (Rule& rule = rules_[number]; --rule.unproved_premises == 0) {
          proved.push_back(rule.conclusion);
        }
      }
    }
  }

  Visibility& visibility_;
  std::vector<Rule> rules_;
  std::unordered_map<Term, std::vector<std::size_t>> waiting_;
  /// The nodes whose own rules are still to be added.
  std::vector<Term> unread_;
};

Visibility::Visibility(Snapshot snapshot, Viewer viewer, std::function<void()> poll)
    : snapshot_(std::move(snapshot)),
      viewer_(std::move(viewer)),
      poll_(std::move(poll)),
      roles_(snapshot_) {}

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
  const auto is_of_class = [&](const Term& each) {
    return has_match(snapshot_, {resource, terms().type, each});
  };
  return std::ranges::any_of(classes, is_of_class) ||
         std::ranges::any_of(std::array{terms().sub_class_of, terms().sub_property_of,
                                        terms().domain, terms().range},
                             has_property);
}

Visibility::Facts Visibility::read_facts(const Term& node) const {
  Facts facts;
  bool is_described = false;
  bool has_viewers_group = false;
  bool reifies_bookkeeping = false;
  for (const Quad& statement : snapshot_.find({node})) {
    const Term& property = statement.predicate;
    const Term& object = statement.object;
    is_described = true;
    // A property can be below several of these.
    if (roles_.type.contains(property)) {
      facts.is_value = facts.is_value || roles_.value_class.contains(object);
      facts.is_tag = facts.is_tag || roles_.tag_class.contains(object);
    }
    if (roles_.viewable_by.contains(property)) {
      facts.is_marked = true;
      has_viewers_group = has_viewers_group || object == terms().everyone ||
                          std::ranges::count(viewer_.groups, object) > 0;
    }
    if (roles_.value.contains(property) && !roles_.is_bookkeeping(property)) {
      facts.contents.emplace_back(property, object);
    }
    if (roles_.is_reifying(property)) {
      facts.reified.push_back(object);
    }
    if (roles_.predicate.contains(property) && roles_.is_bookkeeping(object)) {
      reifies_bookkeeping = true;
    }
  }
  facts.is_part = facts.is_value || facts.is_tag || node.is_blank_node();
  if (!facts.is_value) {
    facts.contents.clear();
  }
  std::ranges::sort(facts.contents, {}, [](const auto& content) {
    return std::pair(content.first != terms().value, content.second.to_string());
  });
  if (reifies_bookkeeping) {
    facts.admits = false;
  } else if (facts.is_marked) {
    facts.admits = has_viewers_group;
  } else if (viewer_.hide_unmarked && !facts.is_part) {
    // An IRI that the store says nothing about is only a name.
    facts.admits = !is_described || is_vocabulary(node);
  }
  if (!facts.admits || (facts.is_value && roles_.is_past(snapshot_, node))) {
    facts.is_shown = false;
  } else if (!facts.is_part && facts.reified.empty()) {
    facts.is_shown = true;
  }
  return facts;
}

Visibility::Facts& Visibility::facts_of(const Term& node) {
  const auto known = facts_.find(node);
  return known != facts_.end() ? known->second
                               : facts_.emplace(node, read_facts(node)).first->second;
}

std::optional<Term> Visibility::content_of(const Term& value) {
  for (const auto& [property, content] : facts_of(value).contents) {
    if (shows(property)) {
      return content;
    }
  }
  return std::nullopt;
}

std::optional<std::vector<Term>> Visibility::referents_of(const Term& node) {
  const Facts& facts = facts_of(node);
  if (!facts.admits) {
    return std::nullopt;
  }
  std::vector<Term> referents = facts.reified;
  for (const auto& [property, content] : facts.contents) {
    const Facts* inner = is_node(content) ? &facts_of(content) : nullptr;
    if (inner == nullptr || !inner->is_part || inner->is_value) {
      referents.push_back(content);
    } else if (inner->admits) {
      // A blank node or a tag is seen through the value that has it, and needs no other owner.
      referents.insert(referents.end(), inner->reified.begin(), inner->reified.end());
    } else {
      return std::nullopt;
    }
  }
  return referents;
}

bool Visibility::any_holder(const Term& part, const std::function<bool(const Quad&)>& accepts) {
  const bool leads_to_value = is_value(part);
  for (const Quad& statement : snapshot_.find({.object = part})) {
    poll_();
    if (!roles_.is_mere_reference(statement.predicate, leads_to_value) && accepts(statement)) {
      return true;
    }
  }
  return false;
}

bool Visibility::admits_to(const Term& node) {
  const std::optional<std::vector<Term>> referents = referents_of(node);
  return referents &&
         std::ranges::all_of(*referents, [&](const Term& referent) { return shows(referent); });
}

bool Visibility::shows_an_owner_of(const Term& part) {
  return any_holder(part, [&](const Quad& holder) {
    return shows(Quad{holder.subject, holder.predicate, Term()});
  });
}

bool Visibility::shows(const Term& term) {
  if (term.is_triple()) {
    const Triple& quoted = term.as_triple();
    return shows(Quad{quoted.subject, quoted.predicate, quoted.object});
  }
  if (term.is_literal()) {
    return true;
  }
  const std::optional<bool> verdict = facts_of(term).is_shown;
  return verdict.has_value() ? *verdict : Inquiry(*this).decide(term);
}

void Visibility::forget_if_full() {
  constexpr std::size_t most_remembered = 20'000;
  // One statement can take a long chain of owners, which must serve for many before it is read
  // again.
  if (++judged_ > facts_.size() / 4 && facts_.size() > most_remembered) {
    facts_.clear();
    judged_ = 0;
  }
}

bool Visibility::shows(const Quad& statement) {
  poll_();
  forget_if_full();
  return !roles_.is_bookkeeping(statement.predicate) && shows(statement.subject) &&
         shows(statement.predicate) && shows(statement.object);
}

}  // namespace quadrille::search
