#pragma once

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <vector>

#include "extensions/search/vocabulary/terms.hpp"
#include "quadrille/source.hpp"

// Small questions to all the graphs of a source.
namespace quadrille::search {

inline bool has_match(const Source& source, const QuadPattern& pattern) {
  return source.find(pattern).next().has_value();
}

inline bool has_class_among(const Source& source, const Term& node, const auto& classes) {
  return std::ranges::any_of(classes, [&](const Term& each) {
    return has_match(source, {node, terms().type, each});
  });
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

inline std::optional<Term> object_of(const Source& source, const Term& subject,
                                     const Term& property) {
  std::vector<Term> objects = objects_of(source, subject, property);
  return objects.empty() ? std::nullopt : std::optional(std::move(objects.front()));
}

/// The term, and all from which a chain of the relation leads to it.
inline std::unordered_set<Term> with_narrower(const Source& source, const Term& term,
                                              const Term& relation) {
  std::unordered_set<Term> found{term};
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
