#pragma once

#include <map>
#include <mutex>

#include "planner/plan/plan.hpp"
#include "planner/statistics/predicate_cache.hpp"
#include "planner/statistics/readable.hpp"

namespace quadrille::planner {

/// Sampled numbers of distinct values, kept across the queries and commits of a store until their
/// pattern's count has drifted. Threads may share it.
class SampleCache {
 public:
  using Key = std::pair<IdQuad, std::size_t>;

  std::optional<double> find(const Key& key, double matches);
  void add(const Key& key, double matches, double distinct);

 private:
  struct Sample {
    double matches;
    double distinct;
  };

  std::mutex mutex_;
  std::map<Key, Sample> samples_;
};

/// What the planner knows of the data. Counts are exact, from the directories of the indexes, so
/// no commit has statistics to maintain. For one thread.
class Statistics {
 public:
  /// `terms` is needed only with a source.
  Statistics(const Readable& readable, const ResolvedDataset& dataset, SampleCache& samples,
             PredicateCache& predicates, dictionary::QueryTerms* terms = nullptr);

  /// The matches of a pattern, whose graph may be no_id for all named graphs, or merged_graph_id.
  double matches(const IdQuad& pattern);
  /// Those that QuadFinder::find_within gives.
  double matches_within(const IdQuad& pattern, IdRange bounds);
  /// About how many different values they have in an open position.
  double distinct(const IdQuad& pattern, std::size_t position);

  /// The statements of a predicate, or of a class, in any graph, whose subject has no cell for it.
  std::uint64_t strays(Id predicate, Id object);
  /// Whether any of them is derived, which no table knows of.
  bool has_derived(Id predicate, Id object);
  [[nodiscard]] bool has_derived() const { return finder_.has_derived_layers(); }
  /// Whether `=` on the predicate's objects is term equality, as it is not for numbers and dates.
  bool has_only_plain_objects(Id predicate);

  /// The triple terms with the given parts, any of which may be no_id.
  double triple_terms(const std::array<Id, 3>& parts);
  [[nodiscard]] double named_graphs() const;

 private:
  /// The graphs to ask the finder for, in place of one that may be merged_graph_id.
  [[nodiscard]] std::vector<Id> graphs_of(Id graph) const;
  std::uint64_t count(const IdQuad& pattern);
  std::uint64_t count_in_all_graphs(Id predicate, Id object);
  double sample_distinct(const IdQuad& pattern, std::size_t position);

  const storage::State& state_;
  const proptables::TableLayout& layout_;
  const Source* source_;
  dictionary::QueryTerms* terms_;
  const ResolvedDataset& dataset_;
  SampleCache& samples_;
  PredicateCache& predicates_;
  proptables::QuadFinder finder_;
  std::map<IdQuad, std::uint64_t> counts_;
};

}  // namespace quadrille::planner
