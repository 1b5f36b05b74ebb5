#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "planner/analysis/variable_set.hpp"
#include "quadrille/source.hpp"

// Sources that answer several patterns at once, as a SQL database does.
namespace quadrille::planner {

/// Triples that are joined, with what goes with them. No term of theirs is a pattern of a triple.
struct SourceGroup {
  /// Nothing for the default graph.
  std::optional<algebra::PatternTerm> graph;
  std::vector<algebra::TriplePattern> triples;
  /// Each is as good as an OPTIONAL. Its predicate is a constant, and its object a new variable.
  std::vector<algebra::TriplePattern> optional;
  /// Repeatable, and without EXISTS.
  std::vector<algebra::Expression> conditions;
};

/// What is wanted of an offer's solutions this time.
struct SourceReading {
  /// The values that a variable can join with. The source may give solutions with others too.
  struct Narrowing {
    Variable variable{};
    std::vector<Term> values;
  };
  struct Key {
    Variable variable{};
    bool descending = false;
  };

  std::vector<Variable> columns;
  std::vector<Narrowing> narrowings;
  /// Only so many solutions are needed: the first in this order, or any if it is empty.
  std::optional<std::uint64_t> limit;
  std::vector<Key> order;
  /// Throws when it is time to stop.
  std::function<void()> poll = [] {};
};

class SourceRows {
 public:
  virtual ~SourceRows() = default;

  /// Sets a value for each column. False at the end.
  virtual bool next(std::span<std::optional<Term>> values) = 0;
};

/// A part of a group that a source will answer by itself.
class SourceOffer {
 public:
  virtual ~SourceOffer() = default;

  VariableSet certain;
  VariableSet possible;
  /// About how many solutions it has.
  double rows = 0;

  [[nodiscard]] virtual bool can_order_by(Variable variable) const = 0;
  /// The offer must outlive the rows.
  [[nodiscard]] virtual std::unique_ptr<SourceRows> open(const SourceReading& reading) const = 0;
  /// What open() would ask of the source, on one line.
  [[nodiscard]] virtual std::string describe(const SourceReading& reading) const = 0;
};

class JoiningSource : public Source {
 public:
  /// Takes at least one triple out of the group, with the optional triples and the conditions that
  /// it answers exactly; or else takes nothing and returns null.
  [[nodiscard]] virtual std::shared_ptr<const SourceOffer> offer(SourceGroup& group) const = 0;
  /// The number of matches, if it can be had without reading them.
  [[nodiscard]] virtual std::optional<std::uint64_t> count(const QuadPattern& pattern) const = 0;
};

/// The statements that a triple of a group could match.
QuadPattern pattern_of(const SourceGroup& group, const algebra::TriplePattern& triple);

/// An offer for only those triples that pass a test of their pattern.
std::shared_ptr<const SourceOffer> offer_among(
    const JoiningSource& source, SourceGroup& group,
    const std::function<bool(const QuadPattern&)>& is_its_alone);

}  // namespace quadrille::planner
