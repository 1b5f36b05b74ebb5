#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "quadrille/results.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

/// In a pattern, all graphs, the default one included.
struct AnyGraph {};
/// In a pattern, only the graph that has no name.
struct DefaultGraph {};

/// Selects statements. A position left out matches anything.
struct QuadPattern {
  std::optional<Term> subject = std::nullopt;
  std::optional<Term> predicate = std::nullopt;
  std::optional<Term> object = std::nullopt;
  std::variant<AnyGraph, DefaultGraph, Term> graph = AnyGraph{};

  /// The pattern that matches this statement alone.
  static QuadPattern of(const Quad& quad);
  /// Terms match when they are equal, so 1 does not match 01.
  [[nodiscard]] bool matches(const Quad& quad) const;
};

/// Statements that can be searched. Derive from it to show data of your own as a graph, which
/// Snapshot::of() opens to SPARQL.
///
/// One query calls it from one thread, but may read several results of find() by turns. Whatever it
/// throws ends the query. It should not change while a query runs.
class Source {
 public:
  virtual ~Source() = default;

  /// Exactly the matching statements, each once and in any order.
  [[nodiscard]] virtual Quads find(const QuadPattern& pattern) const = 0;
  /// The names of the named graphs. By default they are found by reading every statement.
  [[nodiscard]] virtual std::vector<Term> graphs() const;
  /// About how many statements match, if that is cheap to say. It decides the order of joins.
  [[nodiscard]] virtual std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const;
  /// Whether it has the statement. By default find() is asked.
  [[nodiscard]] virtual bool contains(const Quad& quad) const;

 protected:
  Source() = default;
  Source(const Source&) = default;
  Source& operator=(const Source&) = default;
};

/// A view of the statements that either has. It copies none. Throws RequestError for a null
/// pointer.
std::shared_ptr<const Source> union_of(std::shared_ptr<const Source> first,
                                       std::shared_ptr<const Source> second);

}  // namespace quadrille
