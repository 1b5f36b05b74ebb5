#include "extensions/search/guard/guarded_source.hpp"

#include <unordered_set>

#include "engine/view.hpp"
#include "extensions/search/guard/word_offer.hpp"
#include "extensions/search/lookups.hpp"
#include "extensions/search/text/text_index.hpp"
#include "extensions/search/vocabulary.hpp"

namespace quadrille::search {

class GuardedSource::Matches {
 public:
  Matches(const GuardedSource& source, QuadPattern pattern)
      : source_(source), pattern_(std::move(pattern)), unread_(source.stored_patterns(pattern_)) {}

  std::optional<Quad> next() {
    while (ready_.empty()) {
      if (const std::optional<Quad> statement = stored_.next()) {
        add_entailed(*statement);
      } else if (unread_.empty()) {
        return std::nullopt;
      } else {
        stored_ = source_.visibility_.snapshot().find(unread_.back());
        unread_.pop_back();
      }
    }
    Quad quad = std::move(ready_.back());
    ready_.pop_back();
    return quad;
  }

 private:
  void add_entailed(const Quad& statement) {
    Visibility& visibility = source_.visibility_;
    if (!visibility.shows(statement)) {
      return;
    }
    const bool is_simplified =
        source_.schema_ == ValueSchema::simple && visibility.is_value(statement.object);
    const std::optional<Term> object =
        is_simplified ? visibility.content_of(statement.object) : statement.object;
    if (!object || !visibility.shows(*object)) {
      return;
    }
    for (const Term& property : source_.ontology_.superproperties(statement.predicate)) {
      if (pattern_.predicate && property != *pattern_.predicate) {
        continue;
      }
      for (const Term& each : property == terms().type
                                  ? std::span<const Term>(source_.ontology_.superclasses(*object))
                                  : std::span(&*object, 1)) {
        if (Quad quad{statement.subject, property, each};
            pattern_.matches(quad) && given_.insert(quad).second) {
          ready_.push_back(std::move(quad));
        }
      }
    }
  }

  const GuardedSource& source_;
  QuadPattern pattern_;
  std::vector<QuadPattern> unread_;
  Quads stored_;
  std::vector<Quad> ready_;
  std::unordered_set<Quad> given_;
};

std::vector<QuadPattern> GuardedSource::stored_patterns(const QuadPattern& pattern) const {
  if (std::holds_alternative<Term>(pattern.graph)) {
    return {};
  }
  std::vector<std::optional<Term>> properties{std::nullopt};
  if (pattern.predicate) {
    const std::vector<Term>& narrower = ontology_.subproperties(*pattern.predicate);
    properties.assign(narrower.begin(), narrower.end());
  }
  // A subject has few statements, and they are tested anyway.
  std::vector<std::optional<Term>> objects{std::nullopt};
  if (pattern.object && !pattern.subject) {
    objects = {pattern.object};
    if (pattern.predicate.value_or(terms().type) == terms().type) {
      const std::vector<Term>& narrower = ontology_.subclasses(*pattern.object);
      objects.assign(narrower.begin(), narrower.end());
    }
    for (std::size_t index = objects.size(); schema_ == ValueSchema::simple && index-- > 0;) {
      for (const Quad& holding :
           visibility_.snapshot().find({.predicate = terms().value, .object = objects[index]})) {
        objects.emplace_back(holding.subject);
      }
    }
  }
  std::vector<QuadPattern> patterns;
  for (const std::optional<Term>& property : properties) {
    for (const std::optional<Term>& object : objects) {
      patterns.push_back({pattern.subject, property, object});
    }
  }
  return patterns;
}

Quads GuardedSource::find(const QuadPattern& pattern) const {
  return Quads([matches = std::make_shared<Matches>(*this, pattern)] { return matches->next(); });
}

std::optional<std::uint64_t> GuardedSource::estimate(const QuadPattern& pattern) const {
  std::uint64_t sum = 0;
  for (const QuadPattern& stored : stored_patterns(pattern)) {
    sum += visibility_.snapshot().count(stored);
  }
  return sum;
}

std::shared_ptr<const planner::SourceOffer> GuardedSource::offer(
    planner::SourceGroup& group) const {
  const std::shared_ptr<const storage::State>& state =
      engine::View::of(visibility_.snapshot())->state;
  TextIndex index(*state);
  const auto is_indexed = [&](const Term& property) {
    const bool may_be_in_nodes = schema_ == ValueSchema::simple &&
                                 has_match(visibility_.snapshot(), {.predicate = terms().value});
    return (!may_be_in_nodes || index.covers(&terms().value)) &&
           std::ranges::all_of(ontology_.subproperties(property),
                               [&](const Term& each) { return index.covers(&each); });
  };
  return offer_by_words(group, *this, state, is_indexed, visibility_.poll());
}

}  // namespace quadrille::search
