#include "extensions/search/guard/guarded_source.hpp"

#include <unordered_set>

#include "engine/state/view.hpp"
#include "extensions/search/guard/word_offer.hpp"
#include "extensions/search/text/text_index.hpp"
#include "extensions/search/vocabulary/terms.hpp"

namespace quadrille::search {
namespace {

/// No query can spell an IRI with a space.
constexpr std::string_view contents_mark = "contents of:";

/// Nothing if it has none.
std::optional<Term> without_mark(const Term& property) {
  return property.is_iri() && property.value().starts_with(contents_mark)
             ? std::optional(Term::iri(property.value().substr(contents_mark.size())))
             : std::nullopt;
}

}  // namespace

Term GuardedSource::leading_to_contents(const Term& property) {
  return Term::iri(std::string(contents_mark) + property.value());
}

class GuardedSource::Matches {
 public:
  Matches(const GuardedSource& source, const QuadPattern& pattern)
      : source_(source), schema_(source.schema_), asked_(pattern.predicate), pattern_(pattern) {
    if (std::optional<Term> property = asked_ ? without_mark(*asked_) : std::nullopt) {
      schema_ = ValueSchema::simple;
      pattern_.predicate = std::move(property);
    }
    unread_ = source.stored_patterns(pattern_, schema_);
  }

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
    quad.predicate = asked_.value_or(quad.predicate);
    return quad;
  }

 private:
  void add_entailed(const Quad& statement) {
    Visibility& visibility = source_.visibility_;
    if (!visibility.shows(statement)) {
      return;
    }
    const bool is_simplified =
        schema_ == ValueSchema::simple && visibility.is_value(statement.object);
    const std::optional<Term> object =
        is_simplified ? visibility.content_of(statement.object) : statement.object;
    if (!object || !visibility.shows(*object)) {
      return;
    }
    // A repeated statement costs time, but changes no page.
    constexpr std::size_t most_remembered = 1'000;
    if (given_.size() > most_remembered) {
      given_.clear();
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
  ValueSchema schema_;
  std::optional<Term> asked_;
  QuadPattern pattern_;
  std::vector<QuadPattern> unread_;
  Quads stored_;
  std::vector<Quad> ready_;
  std::unordered_set<Quad> given_;
};

std::vector<QuadPattern> GuardedSource::stored_patterns(const QuadPattern& pattern,
                                                        ValueSchema schema) const {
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
    for (std::size_t index = objects.size(); schema == ValueSchema::simple && index-- > 0;) {
      for (const Term& property : visibility_.roles().value) {
        for (const Quad& holding :
             visibility_.snapshot().find({.predicate = property, .object = objects[index]})) {
          objects.emplace_back(holding.subject);
        }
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
  Matches matches(*this, pattern);
  std::uint64_t count = 0;
  while (count < most_counted && matches.next()) {
    ++count;
  }
  // Beyond that, a pattern with an object is taken for the narrower.
  return count < most_counted ? count : most_counted * (pattern.object ? 100 : 1000);
}

std::shared_ptr<const planner::SourceOffer> GuardedSource::offer(
    planner::SourceGroup& group) const {
  const std::shared_ptr<const storage::State>& state =
      engine::View::of(visibility_.snapshot())->state;
  TextIndex index(*state);
  const auto has_contents_indexed = [&](const Term& property) {
    return index.covers(&property) || !ontology_.shows_any({.predicate = property});
  };
  const auto is_indexed = [&](const Term& asked) {
    const std::optional<Term> unmarked = without_mark(asked);
    const Term& property = unmarked ? *unmarked : asked;
    const bool may_be_in_nodes = unmarked || schema_ == ValueSchema::simple;
    return (!may_be_in_nodes ||
            std::ranges::all_of(visibility_.roles().value, has_contents_indexed)) &&
           std::ranges::all_of(ontology_.subproperties(property),
                               [&](const Term& each) { return index.covers(&each); });
  };
  return offer_by_words(group, *this, state, is_indexed, visibility_.poll());
}

}  // namespace quadrille::search
