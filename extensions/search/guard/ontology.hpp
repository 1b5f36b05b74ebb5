#pragma once

#include <unordered_map>

#include "extensions/search/guard/visibility.hpp"

namespace quadrille::search {

/// The hierarchies of classes and of properties, as far as a viewer can see them. For one thread.
class Ontology {
 public:
  explicit Ontology(Visibility& visibility) : visibility_(visibility) {}

  /// Each begins with the term itself.
  const std::vector<Term>& superclasses(const Term& rdf_class);
  const std::vector<Term>& subclasses(const Term& rdf_class);
  const std::vector<Term>& superproperties(const Term& property);
  const std::vector<Term>& subproperties(const Term& property);

  /// The objects of the statements that the viewer can see, in the order of their spellings.
  std::vector<Term> objects(const Term& subject, const Term& property);
  /// Whether the viewer can see a statement that matches.
  bool shows_any(const QuadPattern& pattern);

 private:
  using Closures = std::unordered_map<Term, std::vector<Term>>;

  const std::vector<Term>& closure(Closures& known, const Term& start, const Term& relation,
                                   bool goes_up);

  Visibility& visibility_;
  Closures superclasses_;
  Closures subclasses_;
  Closures superproperties_;
  Closures subproperties_;
};

}  // namespace quadrille::search
