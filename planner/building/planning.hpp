#pragma once

#include <map>

#include "dictionary/query_terms.hpp"
#include "planner/building/optimization.hpp"
#include "planner/plan/estimate.hpp"
#include "planner/statistics/statistics.hpp"

namespace quadrille::planner {

/// What all the parts of planning one query share.
struct Planning {
  const storage::State& state;
  const proptables::TableLayout& layout;
  /// Whether the statements are a Source's, of which no count is exact and no index is known.
  bool reads_source;
  /// That source, if it is to be left the joins that it offers.
  const JoiningSource* joiner;
  /// It may be empty.
  const Rewriting& rewriting;
  PredicateCache& predicates;
  dictionary::QueryTerms& terms;
  Statistics& statistics;
  const Optimizations& optimizations;
  const ResolvedDataset& dataset;
  algebra::VariableTable& variables;
  /// Throws if the query is to stop.
  const std::function<void()>& poll;
  /// Variables that appear only once, and whose domains are therefore not worth sampling.
  VariableSet unshared;
  /// The bytes that the query may hold.
  double memory = 0;
  /// How many more subsets of joins may be priced. After that, large joins are ordered greedily.
  std::size_t subsets_left = 1 << 15;

  [[nodiscard]] Id predicate_id(const Term& predicate) const {
    return predicates.id_of(predicate, terms);
  }
};

/// What is known of the solutions at some point of a pipeline.
struct Scope {
  VariableSet certain;
  VariableSet possible;  ///< Includes the certain.
  /// Variables that stand for a constant throughout the pattern, as those outside an EXISTS do.
  /// Each maps to the variable that has that constant, or is unbound if there is none.
  std::map<Variable, Variable> fixed;
  /// Certain variables whose value is known now.
  std::map<Variable, Id> constants;
  Operand graph;
  Estimate estimate;
};

/// A pipeline that is being planned.
class PipelineBuilder {
 public:
  /// Starts one that has no seed.
  PipelineBuilder(Planning& planning, Operand graph);

  /// Starts one that is seeded with this one's solutions.
  [[nodiscard]] PipelineBuilder seeded() const;
  /// The same, with only some of their variables, and the graph.
  [[nodiscard]] PipelineBuilder seeded_with(const VariableSet& passed) const;
  /// The same, with one solution at a time.
  [[nodiscard]] PipelineBuilder seeded_singly_with(const VariableSet& passed) const;

  /// Notes that the seed has many solutions, whatever the pipeline that it came from.
  void start_with_batches() { has_single_seed_ = false; }

  [[nodiscard]] Planning& planning() const { return *planning_; }
  [[nodiscard]] bool uses(Optimization optimization) const {
    return planning_->optimizations.has(optimization);
  }
  Scope& scope() { return scope_; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  [[nodiscard]] double rows() const { return scope_.estimate.rows; }
  /// Whether the next stage would be the first, and be given just one solution.
  [[nodiscard]] bool is_at_start() const { return has_single_seed_ && pipeline_.stages.empty(); }

  [[nodiscard]] bool is_certain(const Operand& operand) const {
    return !operand.is_variable() || scope_.certain.contains(operand.variable);
  }
  /// The variable of the active graph, if it has one.
  [[nodiscard]] VariableSet graph_variables() const;
  [[nodiscard]] VariableSet fixed_variables() const;

  /// Notes that the operand, if it is a variable, is bound from now on.
  void bind(const Operand& operand);
  void bind(const VariableSet& certain, const VariableSet& possible);

  /// Appends a stage, which leaves as many solutions as the scope now estimates.
  void add(Operation operation, double cost);
  /// Appends a stage that joins with solutions estimated as `joined`.
  void add_join(Operation operation, const Estimate& joined, double cost_per_input);
  void add_unify(Variable target, Operand source);

  Pipeline finish() { return std::move(pipeline_); }

 private:
  Planning* planning_;
  Scope scope_;
  Pipeline pipeline_;
  bool has_single_seed_ = true;
};

/// Gives stages variables of their own where they need them, and afterwards unifies those with the
/// variables that they stood in for.
class StandIns {
 public:
  explicit StandIns(PipelineBuilder& builder) : builder_(builder) {}

  /// The operand, unless this stage has already been given its variable.
  Operand unrepeated(const Operand& operand);
  /// The operand, unless its variable is repeated or may be bound already.
  Operand unbound(const Operand& operand);
  /// Call after adding the stage.
  void finish();

 private:
  Operand stand_in_for(Variable variable);

  PipelineBuilder& builder_;
  VariableSet given_;
  std::vector<std::pair<Variable, Variable>> replaced_;
};

}  // namespace quadrille::planner
