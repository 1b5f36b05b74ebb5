#include "extensions/infer/rewriting/rdfs_schema.hpp"

#include <algorithm>

#include "rdf/well_known.hpp"

namespace quadrille::infer {
namespace {}  // namespace

bool Relation::add(const Term& subject, const Term& object) {
  if (!up_[subject].insert(object).second) {
    return false;
  }
  down_[object].insert(subject);
  pairs_.emplace_back(subject, object);
  return true;
}

std::vector<Term> Relation::reached(const Term& start, const Edges& edges) {
  std::vector<Term> terms;
  std::unordered_set<Term> seen;
  const auto step_from = [&](const Term& term) {
    if (const auto found = edges.find(term); found != edges.end()) {
      std::ranges::copy_if(found->second, std::back_inserter(terms),
                           [&](const Term& next) { return seen.insert(next).second; });
    }
  };
  step_from(start);
  for (std::size_t next = 0; next < terms.size();) {
    step_from(terms[next++]);
  }
  return terms;
}

std::vector<Term> Relation::with_reached(const Term& start, const Edges& edges) {
  std::vector<Term> terms = reached(start, edges);
  std::erase(terms, start);
  terms.insert(terms.begin(), start);
  return terms;
}

std::vector<Term> Relation::with_all_above(const Term& term) const {
  return with_reached(term, up_);
}

std::vector<Term> Relation::with_all_below(const Term& term) const {
  return with_reached(term, down_);
}

TermPairs Relation::closure(const Term* subject, const Term* object) const {
  TermPairs pairs;
  const auto add_from = [&](const Term& lower) {
    for (Term& upper : reached(lower, up_)) {
      pairs.emplace_back(lower, std::move(upper));
    }
  };
  if (subject != nullptr) {
    add_from(*subject);
  } else if (object != nullptr) {
    for (Term& lower : reached(*object, down_)) {
      pairs.emplace_back(std::move(lower), *object);
    }
  } else {
    std::ranges::for_each(up_, [&](const auto& entry) { add_from(entry.first); });
  }
  return pairs;
}

void RdfsSchema::read(const Source& source) {
  const auto read_into = [&](Relation& relation, std::string_view name) {
    bool has_grown = false;
    for (const Term& property : subproperties.with_all_below(rdfs_term(name))) {
      for (const Quad& quad : property.is_iri() ? source.find({.predicate = property}) : Quads()) {
        has_grown = relation.add(quad.subject, quad.object) || has_grown;
      }
    }
    return has_grown;
  };
  while (read_into(subproperties, "subPropertyOf")) {
  }
  read_into(subclasses, "subClassOf");
  read_into(domains, "domain");
  read_into(ranges, "range");
}

std::array<std::pair<Term, const Relation*>, 4> RdfsSchema::relations() const {
  return {{{rdfs_term("subClassOf"), &subclasses},
           {rdfs_term("subPropertyOf"), &subproperties},
           {rdfs_term("domain"), &domains},
           {rdfs_term("range"), &ranges}}};
}

TermPairs RdfsSchema::implied_classes(const Relation& declared, const Term* only_class) const {
  Relation implied;
  for (const auto& [property, declared_class] : declared.pairs()) {
    for (const Term& each_class : subclasses.with_all_above(declared_class)) {
      if (only_class == nullptr || each_class == *only_class) {
        std::ranges::for_each(subproperties.with_all_below(property),
                              [&](const Term& each) { implied.add(each, each_class); });
      }
    }
  }
  return implied.pairs();
}

}  // namespace quadrille::infer
