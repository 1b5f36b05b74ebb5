#include "extensions/search/guard/ontology.hpp"

#include <unordered_set>

#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"

namespace quadrille::search {

const std::vector<Term>& Ontology::superclasses(const Term& rdf_class) {
  return closure(superclasses_, rdf_class, terms().sub_class_of, true);
}

const std::vector<Term>& Ontology::subclasses(const Term& rdf_class) {
  return closure(subclasses_, rdf_class, terms().sub_class_of, false);
}

const std::vector<Term>& Ontology::superproperties(const Term& property) {
  return closure(superproperties_, property, terms().sub_property_of, true);
}

const std::vector<Term>& Ontology::subproperties(const Term& property) {
  return closure(subproperties_, property, terms().sub_property_of, false);
}

const std::vector<Term>& Ontology::closure(Closures& known, const Term& start, const Term& relation,
                                           bool goes_up) {
  if (const auto found = known.find(start); found != known.end()) {
    return found->second;
  }
  std::vector<Term> reached{start};
  std::unordered_set<Term> seen{start};
  for (std::size_t next = 0; next < reached.size() && reached[next].is_iri(); ++next) {
    const Term from = reached[next];
    const QuadPattern step =
        goes_up ? QuadPattern{from, relation} : QuadPattern{.predicate = relation, .object = from};
    for (Term& term :
         terms_at(visibility_.snapshot(), step, goes_up ? &Quad::object : &Quad::subject)) {
      if (term.is_iri() && visibility_.shows(Quad{from, relation, term}) &&
          seen.insert(term).second) {
        reached.push_back(std::move(term));
      }
    }
  }
  return known[start] = std::move(reached);
}

std::vector<Term> Ontology::objects(const Term& subject, const Term& property) {
  std::vector<Term> found = objects_of(visibility_.snapshot(), subject, property);
  std::erase_if(found, [&](const Term& object) {
    return !visibility_.shows(Quad{subject, property, object});
  });
  return found;
}

bool Ontology::shows_any(const QuadPattern& pattern) {
  for (const Quad& statement : visibility_.snapshot().find(pattern)) {
    if (visibility_.shows(statement)) {
      return true;
    }
  }
  return false;
}

}  // namespace quadrille::search
