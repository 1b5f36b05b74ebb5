#pragma once

#include "extensions/search/guard/ontology.hpp"
#include "planner/plan/joining_source.hpp"

namespace quadrille::search {

/// The one graph that a search is run on: what the viewer may see, in one schema, with what
/// subclasses and subproperties entail. A query never meets anything else, and so cannot give it
/// away. For one thread; what it is made from must outlive it and its results.
class GuardedSource final : public planner::JoiningSource {
 public:
  GuardedSource(Visibility& visibility, Ontology& ontology, ValueSchema schema)
      : visibility_(visibility), ontology_(ontology), schema_(schema) {}

  /// Stands in a pattern for the property as the simple schema has it, whatever the source's is.
  static Term leading_to_contents(const Term& property);

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override;
  [[nodiscard]] std::vector<Term> graphs() const override { return {}; }
  /// From visible statements alone: a plan decides which rows reach an expression that fails.
  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override;
  /// A pattern whose object is searched for words, if the text index has its strings.
  [[nodiscard]] std::shared_ptr<const planner::SourceOffer> offer(
      planner::SourceGroup& group) const override;
  [[nodiscard]] std::optional<std::uint64_t> count(const QuadPattern& /*pattern*/) const override {
    return std::nullopt;
  }

 private:
  class Matches;

  /// The stored statements from which the matches can follow.
  [[nodiscard]] std::vector<QuadPattern> stored_patterns(const QuadPattern& pattern,
                                                         ValueSchema schema) const;

  Visibility& visibility_;
  Ontology& ontology_;
  ValueSchema schema_;
};

}  // namespace quadrille::search
