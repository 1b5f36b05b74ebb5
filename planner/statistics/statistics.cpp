#include "planner/statistics/statistics.hpp"

#include <cmath>

#include "dictionary/triple_term_finder.hpp"
#include "planner/statistics/source_patterns.hpp"

namespace quadrille::planner {
namespace {

constexpr std::uint64_t sample_size = 12;
constexpr std::size_t max_cached_samples = 1 << 16;
/// A merge of more graphs than this is estimated as if it were of all.
constexpr std::size_t max_counted_graphs = 8;

}  // namespace

std::optional<double> SampleCache::find(const Key& key, double matches) {
  const std::lock_guard lock(mutex_);
  const auto entry = samples_.find(key);
  if (entry == samples_.end() || std::abs(entry->second.matches - matches) > matches / 4) {
    return std::nullopt;
  }
  return entry->second.distinct * matches / entry->second.matches;
}

void SampleCache::add(const Key& key, double matches, double distinct) {
  const std::lock_guard lock(mutex_);
  if (samples_.size() >= max_cached_samples) {
    samples_.clear();
  }
  samples_[key] = {matches, distinct};
}

Statistics::Statistics(const Readable& readable, const ResolvedDataset& dataset,
                       SampleCache& samples, PredicateCache& predicates,
                       dictionary::QueryTerms* terms)
    : state_(readable.state),
      layout_(readable.layout),
      source_(readable.source),
      terms_(terms),
      dataset_(dataset),
      samples_(samples),
      predicates_(predicates),
      finder_(readable.finder()) {}

std::vector<Id> Statistics::graphs_of(Id graph) const {
  if (graph != merged_graph_id) {
    return {graph};
  }
  if (dataset_.merged && dataset_.merged->size() <= max_counted_graphs) {
    return *dataset_.merged;
  }
  return {default_graph_id, no_id};
}

std::uint64_t Statistics::count(const IdQuad& pattern) {
  const auto [graph, subject, predicate, object] = pattern;
  if (subject == no_id && object == no_id && source_ == nullptr) {
    return predicates_.count(graph, predicate, finder_);
  }
  const auto [entry, is_new] = counts_.try_emplace(pattern);
  if (is_new) {
    entry->second =
        source_ == nullptr
            ? finder_.find(pattern)
            : static_cast<std::uint64_t>(estimate_in_source(*source_, pattern, *terms_));
  }
  return entry->second;
}

double Statistics::matches(const IdQuad& pattern) {
  std::uint64_t total = 0;
  for (const Id graph : graphs_of(pattern[graph_position])) {
    total += count({graph, pattern[1], pattern[2], pattern[3]});
  }
  return static_cast<double>(total);
}

double Statistics::matches_within(const IdQuad& pattern, IdRange bounds) {
  std::uint64_t total = 0;
  for (const Id graph : graphs_of(pattern[graph_position])) {
    for (const RowRange& range : finder_.find_within({graph, no_id, pattern[2], no_id}, bounds)) {
      total += range.size();
    }
  }
  return static_cast<double>(total);
}

double Statistics::distinct(const IdQuad& pattern, std::size_t position) {
  const double all = matches(pattern);
  if (position == graph_position) {
    return std::min(all, named_graphs());
  }
  if (all <= 2 || std::count(pattern.begin(), pattern.end(), no_id) == 1) {
    return all;
  }
  if (source_ != nullptr) {
    return position == predicate_position ? std::sqrt(all) : all / 2;
  }
  if (const std::optional<double> known = samples_.find({pattern, position}, all)) {
    return *known;
  }
  double most = 1;
  for (const Id graph : graphs_of(pattern[graph_position])) {
    most = std::max(most, sample_distinct({graph, pattern[1], pattern[2], pattern[3]}, position));
  }
  samples_.add({pattern, position}, all, most);
  return most;
}

/// A value that `n` statements share is met `n` times as often as a lone one, so counting each
/// sampled value as `1 / n` gives an unbiased estimate.
double Statistics::sample_distinct(const IdQuad& pattern, std::size_t position) {
  const std::uint64_t all = finder_.find(pattern);
  std::vector<Id> values(std::min(all, sample_size));
  for (std::size_t index = 0; index < values.size(); ++index) {
    values[index] = finder_.at((2 * index + 1) * all / (2 * values.size()))[position];
  }
  double weight = 0;
  IdQuad narrowed = pattern;
  for (const Id value : values) {
    narrowed[position] = value;
    weight += 1.0 / static_cast<double>(std::max<std::uint64_t>(finder_.find(narrowed), 1));
  }
  return all == 0 ? 0 : weight * static_cast<double>(all) / static_cast<double>(values.size());
}

std::uint64_t Statistics::count_in_all_graphs(Id predicate, Id object) {
  return count({default_graph_id, no_id, predicate, object}) +
         count({no_id, no_id, predicate, object});
}

std::uint64_t Statistics::strays(Id predicate, Id object) {
  if (predicate == layout_.rdf_type()) {
    const std::optional<std::size_t> table = layout_.table_of_class(object);
    return count_in_all_graphs(predicate, object) -
           (table ? state_.root().table(layout_.shape(*table).number).rows : 0);
  }
  std::uint64_t strays = count_in_all_graphs(predicate, no_id);
  for (const proptables::ColumnPlace place : layout_.columns_of(predicate)) {
    strays -= layout_.counts(place).statements();
  }
  return strays;
}

bool Statistics::has_derived(Id predicate, Id object) {
  const auto is_derived_in = [&](Id graph) {
    finder_.find({graph, no_id, predicate, predicate == layout_.rdf_type() ? object : no_id});
    return finder_.has_derived_matches();
  };
  return has_derived() && (is_derived_in(default_graph_id) || is_derived_in(no_id));
}

bool Statistics::has_only_plain_objects(Id predicate) {
  if (source_ != nullptr || has_derived(predicate, no_id)) {
    return false;
  }
  const auto is_plain_in = [&](Id graph) {
    // The matches are in the order of their objects, and the plain kinds come first.
    const std::uint64_t all = finder_.find({graph, no_id, predicate, no_id});
    return all == 0 || dictionary::equals_only_itself(finder_.at(all - 1)[object_position]);
  };
  return is_plain_in(default_graph_id) && is_plain_in(no_id);
}

double Statistics::triple_terms(const std::array<Id, 3>& parts) {
  return static_cast<double>(dictionary::TripleTermFinder(state_).find(parts));
}

double Statistics::named_graphs() const {
  if (source_ != nullptr && !dataset_.named) {
    constexpr double typical_graphs = 10;
    return typical_graphs;
  }
  return static_cast<double>(dataset_.named
                                 ? dataset_.named->size()
                                 : state_.root().table(storage::named_graphs_shape.number).rows);
}

}  // namespace quadrille::planner
