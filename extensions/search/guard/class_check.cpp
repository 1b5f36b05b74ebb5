#include <algorithm>

#include "extensions/search/guard/type_inference.hpp"
#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "quadrille/error.hpp"

namespace quadrille::search {
namespace {

/// The classes of a variable hold throughout a group, and in what is optional to it or an
/// alternative within it, but not from one such part to another, nor in a test or a negation.
class ClassCheck {
 public:
  struct Membership {
    Term rdf_class;
    std::string reason;
  };
  using Memberships = std::multimap<Variable, Membership>;

  ClassCheck(const SearchQuery& query, Ontology& ontology, const Source& visible)
      : query_(query), ontology_(ontology), visible_(visible) {}

  void check(algebra::Pattern& group, Memberships known) {
    std::vector<algebra::Pattern*> parts;
    add_required(group, known, parts);
    for (algebra::Pattern* part : parts) {
      check(*part, known);
    }
  }

 private:
  void add_required(algebra::Pattern& pattern, Memberships& known,
                    std::vector<algebra::Pattern*>& parts) {
    if (const auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
      for (const algebra::TriplePattern& triple : basic->triples) {
        add_triple(triple, known);
      }
    }
    for_each_expression(pattern, [&](algebra::Expression& each) {
      planner::for_each_exists(each, [&](algebra::Pattern& inner) { check(inner, {}); });
    });
    bool is_required = !std::holds_alternative<algebra::Union>(pattern.node);
    for_each_child(pattern, [&](algebra::Pattern& child) {
      if (is_required) {
        add_required(child, known, parts);
      } else if (std::holds_alternative<algebra::Minus>(pattern.node)) {
        check(child, {});
      } else {
        parts.push_back(&child);
      }
      is_required = std::holds_alternative<algebra::Join>(pattern.node);
    });
  }

  void add_triple(const algebra::TriplePattern& triple, Memberships& known) {
    const auto* property = std::get_if<Term>(&triple.predicate);
    if (property == nullptr) {
      return;
    }
    if (const auto* rdf_class = std::get_if<Term>(&triple.object);
        rdf_class != nullptr && *property == terms().type) {
      add(triple.subject, {*rdf_class, "the search says so"}, known);
    }
    for (const Term& above : ontology_.superproperties(*property)) {
      const std::string name = query_.text_of(algebra::PatternTerm(above));
      for (const Term& domain : ontology_.objects(above, terms().domain)) {
        add(triple.subject, {domain, "that is the domain of " + name}, known);
      }
      for (const Term& range : ontology_.objects(above, terms().range)) {
        add(triple.object, {range, "that is the range of " + name}, known);
      }
    }
  }

  void add(const algebra::PatternTerm& term, const Membership& added, Memberships& known) {
    const auto* variable = std::get_if<Variable>(&term);
    const Term& rdf_class = added.rdf_class;
    if (variable == nullptr || query_.value_nodes.contains(*variable) || !rdf_class.is_iri() ||
        is_datatype(rdf_class) || rdf_class == rdfs_term("Resource") ||
        rdf_class == owl_term("Thing") || rdf_class == terms().value_class) {
      return;
    }
    const auto [first, last] = known.equal_range(*variable);
    if (std::any_of(first, last,
                    [&](const auto& each) { return each.second.rdf_class == rdf_class; })) {
      return;
    }
    for (auto entry = first; entry != last; ++entry) {
      if (const Membership& earlier = entry->second; !can_meet(earlier.rdf_class, rdf_class)) {
        throw RequestError("the types in the search are inconsistent: " + query_.text_of(term) +
                           " is a " + query_.text_of(algebra::PatternTerm(earlier.rdf_class)) +
                           ", since " + earlier.reason + ", and a " +
                           query_.text_of(algebra::PatternTerm(rdf_class)) + ", since " +
                           added.reason + ", but nothing is both");
      }
    }
    known.emplace(*variable, added);
  }

  bool can_meet(const Term& left, const Term& right) {
    const std::vector<Term>& below = ontology_.subclasses(left);
    if (std::ranges::find_first_of(below, ontology_.subclasses(right)) != below.end()) {
      return true;
    }
    for (const Quad& member : visible_.find({.predicate = terms().type, .object = left})) {
      if (has_match(visible_, {member.subject, terms().type, right})) {
        return true;
      }
    }
    return false;
  }

  const SearchQuery& query_;
  Ontology& ontology_;
  const Source& visible_;
};

}  // namespace

void check_classes(const SearchQuery& query, Ontology& ontology, const Source& visible) {
  algebra::Pattern pattern = query.pattern;
  ClassCheck(query, ontology, visible).check(pattern, {});
}

}  // namespace quadrille::search
