#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "planner/plan/estimate.hpp"
#include "planner/plan/joining_source.hpp"
#include "storage/id.hpp"

// The physical plan. A pipeline is a list of stages, each of which extends, filters or replaces the
// solutions of the one before. The first is given a seed: one empty solution at the top of a query,
// and a batch of the enclosing pipeline's solutions below it. That is how bindings pass sideways.
namespace quadrille::planner {

/// A constant, or else a variable.
struct Operand {
  Id constant = no_id;
  Variable variable{};

  static Operand of(Id id) { return {.constant = id}; }
  static Operand of(Variable variable) { return {.variable = variable}; }
  [[nodiscard]] bool is_variable() const { return constant == no_id; }

  friend auto operator<=>(const Operand&, const Operand&) = default;
};

struct ResolvedDataset {
  Id default_graph = default_graph_id;
  /// In order. Nothing for all graphs, the default graph included.
  std::optional<std::vector<Id>> merged;
  /// In order. Nothing for all the named graphs of the store.
  std::optional<std::vector<Id>> named;
};

/// What an Extend calls for an integer that is the same for values that are equal. No query can
/// name it, as it is no IRI.
inline constexpr std::string_view equality_key_function = "equality key";

struct Stage;

struct Pipeline {
  std::vector<Stage> stages;

  /// That of all its stages.
  [[nodiscard]] double cost() const;
};

/// Matches one pattern. Whatever a solution binds narrows its range. No variable appears twice.
struct IndexScan {
  std::array<Operand, 4> quad;    ///< In the order of an IdQuad.
  bool is_join = false;           ///< Whether it is expected to take bindings.
  std::optional<IdRange> bounds;  ///< On the object. See Arm::bounds.
};

/// The same, in a Source.
struct SourceScan {
  std::array<Operand, 4> quad;
};

/// Joins with the solutions that a source has for several patterns.
struct SourceJoin {
  std::shared_ptr<const SourceOffer> offer;
  /// Its variables that the solutions may bind already. Their values go with a request.
  VariableSet shared;
  /// As in a SourceReading.
  std::optional<std::uint64_t> limit;
  std::vector<SourceReading::Key> order;

  /// Without narrowings, for a stage that is to keep these variables.
  [[nodiscard]] SourceReading reading(const VariableSet& keep) const {
    return {.columns = ((offer->possible & keep) | shared).list(), .limit = limit, .order = order};
  }
};

/// One pattern of a star. Its object is a constant or a variable that is not yet bound.
struct Arm {
  Id predicate = no_id;
  Operand object;
  bool is_optional = false;
  /// Whether any statement that could match lives outside the columns for it.
  bool has_strays = true;
  /// A later filter rejects the inline values of this kind that lie outside these bounds.
  std::optional<IdRange> bounds;
};

/// Patterns that share a subject.
struct Star {
  Operand graph;
  Operand subject;
  std::vector<Arm> arms;
};

/// Answers a star whose subject is unbound, from the subjects that match its first arm: the rows
/// of some property tables, and that arm's strays.
struct TableScan {
  Star star;
  std::vector<std::size_t> tables;
};

/// Answers a star whose graph and subject are bound, from the subject's row.
struct TableLookup {
  Star star;
};

/// Relates a triple term to its parts. No variable appears twice.
struct TripleTermScan {
  std::array<Operand, 4> operands;  ///< Subject, predicate, object, and then the term.
};

/// Keeps the solutions whose operand names a graph of the dataset, binding it where it is unbound.
struct GraphNames {
  Operand graph;
};

/// The number of matches of a pattern, from the directory of an index.
struct IndexCount {
  std::array<Id, 4> pattern;
  /// The position by which to count, and the variable for its value.
  std::optional<std::pair<std::size_t, Variable>> key;
  std::vector<Variable> results;
};

/// Repeats a step from a bound start. `step` is seeded with `from`, and binds `to`.
struct PathClosure {
  Operand graph;
  Operand start;
  Operand end;
  Variable from{};
  Variable to{};
  Pipeline step;
  bool includes_start = false;
  bool repeats = true;
  /// Whether the start reaches anything, even itself, only if it is a subject or an object in the
  /// graph.
  bool start_must_be_node = false;
};

struct Values {
  std::vector<Variable> variables;
  std::vector<Id> cells;  ///< Row after row.
  std::size_t rows = 0;
  /// The condition that they stand for, if they come from an extension's index.
  std::optional<algebra::Expression> found_by;
};

struct Filter {
  std::vector<algebra::Expression> conditions;
};

struct Extend {
  Variable variable{};
  algebra::Expression expression;
};

/// Keeps the solutions in which `target` and `source` are compatible, and binds `target` if only
/// `source` is bound.
struct Unify {
  Variable target{};
  Operand source;
};

struct Union {
  std::vector<Pipeline> branches;
};

/// Keeps, as they are, the solutions that `right` does not extend. It is seeded with each
/// solution's number in `row`.
struct OptionalJoin {
  Pipeline right;
  Variable row{};
};

/// Binds `result` to whether `right` has a solution when it is seeded with `passed` and `row`.
struct ExistsJoin {
  Pipeline right;
  VariableSet passed;
  Variable row{};
  Variable result{};
};

/// Joins with the solutions of `build`, which is run once, without a seed.
struct HashJoin {
  Pipeline build;
  VariableSet keys;    ///< Bound on both sides.
  VariableSet checks;  ///< Shared, but perhaps unbound on a side.
};

/// Runs `right` once for each solution, seeded with its `passed`, and joins the two.
struct LateralJoin {
  Pipeline right;
  VariableSet passed;
  VariableSet checks;
};

/// Joins with the solutions that a SPARQL endpoint has for a pattern.
struct ServiceJoin {
  Operand endpoint;
  algebra::Pattern pattern;
  bool is_silent = false;
  VariableSet columns;  ///< What the pattern may bind.
  VariableSet certain;  ///< What it always binds.
  /// Certain variables whose values go with a request, where a solution has them.
  VariableSet sent;
  /// Variables of the pattern that stand for a constant, each with the variable that holds it.
  std::vector<std::pair<Variable, Variable>> substituted;
};

// The stages below consume a whole pipeline. They come first in their own, have a seed of one
// solution, and pass that seed's bindings on.

struct Group {
  Pipeline input;
  std::vector<Variable> keys;
  std::vector<algebra::Aggregate> aggregates;
  /// What COUNT(DISTINCT *) looks at.
  VariableSet solution;
};

struct Sort {
  Pipeline input;
  std::vector<algebra::OrderKey> keys;
  /// How many of the first solutions are wanted.
  std::optional<std::uint64_t> limit;
};

struct Distinct {
  Pipeline input;
  VariableSet variables;
};

struct Slice {
  Pipeline input;
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
};

using Operation = std::variant<IndexScan, SourceScan, SourceJoin, TableScan, TableLookup,
                               TripleTermScan, GraphNames, IndexCount, PathClosure, Values, Filter,
                               Extend, Unify, Union, OptionalJoin, ExistsJoin, HashJoin,
                               LateralJoin, ServiceJoin, Group, Sort, Distinct, Slice>;

struct Stage {
  Operation operation;
  double estimated_rows = 0;
  /// Roughly the nanoseconds that one thread spends in it, hash tables and blocking inputs aside.
  double cost = 0;
  /// All that is expected of its solutions, unless they have a great many variables.
  std::optional<Estimate> expected;
  /// The variables that anything later reads. The stage may drop the others.
  VariableSet keep;
  /// Unique in the plan, from 0.
  std::size_t number = 0;
};

inline double Pipeline::cost() const {
  double total = 0;
  for (const Stage& stage : stages) {
    total += stage.cost;
  }
  return total;
}

struct Plan {
  Pipeline root;
  algebra::VariableTable variables;
  ResolvedDataset dataset;
  std::size_t stage_count = 0;
};

}  // namespace quadrille::planner
