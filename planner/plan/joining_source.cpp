#include "planner/plan/joining_source.hpp"

#include <algorithm>

namespace quadrille::planner {

QuadPattern pattern_of(const SourceGroup& group, const algebra::TriplePattern& triple) {
  const auto constant_of = [](const algebra::PatternTerm& term) {
    const Term* constant = std::get_if<Term>(&term);
    return constant != nullptr ? std::optional(*constant) : std::nullopt;
  };
  QuadPattern pattern{constant_of(triple.subject), constant_of(triple.predicate),
                      constant_of(triple.object)};
  if (!group.graph) {
    pattern.graph = DefaultGraph{};
  } else if (std::optional<Term> name = constant_of(*group.graph)) {
    pattern.graph = std::move(*name);
  }
  return pattern;
}

std::shared_ptr<const SourceOffer> offer_among(
    const JoiningSource& source, SourceGroup& group,
    const std::function<bool(const QuadPattern&)>& is_its_alone) {
  using Triples = std::vector<algebra::TriplePattern>;
  const auto withhold = [&](Triples& triples) {
    Triples withheld;
    for (algebra::TriplePattern& triple : std::exchange(triples, {})) {
      (is_its_alone(pattern_of(group, triple)) ? triples : withheld).push_back(std::move(triple));
    }
    return withheld;
  };
  Triples triples = withhold(group.triples);
  Triples optional = withhold(group.optional);
  std::shared_ptr<const SourceOffer> offer = group.triples.empty() ? nullptr : source.offer(group);
  std::ranges::move(triples, std::back_inserter(group.triples));
  std::ranges::move(optional, std::back_inserter(group.optional));
  return offer;
}

}  // namespace quadrille::planner
