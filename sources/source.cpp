#include "quadrille/source.hpp"

#include <unordered_set>

namespace quadrille {

QuadPattern QuadPattern::of(const Quad& quad) {
  QuadPattern pattern{quad.subject, quad.predicate, quad.object, DefaultGraph{}};
  if (quad.graph) {
    pattern.graph = *quad.graph;
  }
  return pattern;
}

bool QuadPattern::matches(const Quad& quad) const {
  const Term* name = std::get_if<Term>(&graph);
  return (!subject || *subject == quad.subject) && (!predicate || *predicate == quad.predicate) &&
         (!object || *object == quad.object) &&
         (name != nullptr ? quad.graph == *name
                          : std::holds_alternative<AnyGraph>(graph) || !quad.graph);
}

std::vector<Term> Source::graphs() const {
  std::vector<Term> names;
  std::unordered_set<Term> seen;
  for (const Quad& quad : find({})) {
    if (quad.graph && seen.insert(*quad.graph).second) {
      names.push_back(*quad.graph);
    }
  }
  return names;
}

std::optional<std::uint64_t> Source::estimate(const QuadPattern& /*pattern*/) const {
  return std::nullopt;
}

bool Source::contains(const Quad& quad) const {
  return find(QuadPattern::of(quad)).next().has_value();
}

}  // namespace quadrille
