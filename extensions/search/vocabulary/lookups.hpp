#pragma once

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <vector>

#include "extensions/search/vocabulary/terms.hpp"
#include "quadrille/source.hpp"

// Small questions to all the graphs of a source.
namespace quadrille::search {

using TermSet = std::unordered_set<Term>;

inline bool has_match(const Source& source, const QuadPattern& pattern) {
  return source.find(pattern).next().has_value();
}

/// Each once, in the order of their spellings.
inline std::vector<Term> terms_at(const Source& source, const QuadPattern& pattern,
                                  Term Quad::*position) {
  std::vector<Term> found;
  for (const Quad& quad : source.find(pattern)) {
    found.push_back(quad.*position);
  }
  std::ranges::sort(found, {}, &Term::to_string);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

inline std::vector<Term> objects_of(const Source& source, const Term& subject,
                                    const Term& property) {
  return terms_at(source, {subject, property}, &Quad::object);
}

/// A subject's statements with any of the properties, in no order.
inline std::vector<Quad> statements_of(const Source& source, const Term& subject,
                                       const TermSet& properties) {
  std::vector<Quad> found;
  for (const Term& property : properties) {
    for (const Quad& quad : source.find({subject, property})) {
      found.push_back(quad);
    }
  }
  return found;
}

/// Of several, the first by spelling.
inline std::optional<Term> object_of(const Source& source, const Term& subject,
                                     const TermSet& properties) {
  const std::vector<Quad> found = statements_of(source, subject, properties);
  const auto first =
      std::ranges::min_element(found, {}, [](const Quad& quad) { return quad.object.to_string(); });
  return first != found.end() ? std::optional(first->object) : std::nullopt;
}

inline std::optional<Term> object_of(const Source& source, const Term& subject,
                                     const Term& property) {
  return object_of(source, subject, TermSet{property});
}

/// The term, and all from which a chain of the relation leads to it.
inline TermSet with_narrower(const Source& source, const Term& term, const Term& relation) {
  TermSet found{term};
  for (std::vector<Term> waiting{term}; !waiting.empty();) {
    const QuadPattern step{.predicate = relation, .object = waiting.back()};
    waiting.pop_back();
    for (const Quad& quad : source.find(step)) {
      if (found.insert(quad.subject).second) {
        waiting.push_back(quad.subject);
      }
    }
  }
  return found;
}

/// Each once, in an order that depends on nothing else.
inline void sort_statements(std::vector<Triple>& statements) {
  std::ranges::sort(statements, {}, [](const Triple& each) {
    return std::tuple(each.subject.to_string(), each.predicate.value(), each.object.to_string());
  });
  statements.erase(std::unique(statements.begin(), statements.end()), statements.end());
}

}  // namespace quadrille::search
