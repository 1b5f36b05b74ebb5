#pragma once

#include "engine/reading/query_run.hpp"
#include "extensions/infer/evaluation/inferences.hpp"
#include "extensions/infer/evaluation/premise_check.hpp"

namespace quadrille::infer {

/// Bindings to start a rule's body from: some for the default graph, and some for named graphs.
class Seeds {
 public:
  /// None yet. They will bind the pattern's variables that are among `wanted`.
  Seeds(const IdRule& rule, const IdPattern& pattern, const planner::VariableSet& wanted,
        bool is_numbered = false);
  /// One that binds nothing in the default graph, and one that binds nothing in all named graphs.
  static Seeds anywhere(const IdRule& rule);
  /// One that binds nothing in each of these graphs.
  static Seeds in_graphs(const IdRule& rule, IdSpan graphs);

  /// Takes the values from a statement that matches the pattern. Where its graph is no_id, it
  /// stands for any; then all must be so.
  void add(const IdQuad& quad, std::size_t number = 0);
  /// Adds those of a chunk.
  void add_matches(const Chunk& chunk, const Sieve& sieve = {});

  [[nodiscard]] std::size_t size() const { return in_default_.rows + in_named_.rows; }

 private:
  friend class RuleJoin;

  IdPattern pattern_;
  std::vector<std::size_t> positions_;
  bool is_numbered_;
  planner::Values in_default_;
  planner::Values in_named_;
};

/// Which parts of a rule's body to run, and what to keep of it.
struct BodyChoice {
  /// A premise that the seeds stand in for.
  std::optional<std::size_t> seeded_premise;
  bool ignores_absences = false;
  /// Whether more is read than the conclusions.
  bool reads_premises = false;
  bool may_stop_early = false;
};

/// The instances of a rule's body, found by the query engine. For one thread.
class RuleJoin {
 public:
  RuleJoin(const IdRule& rule, Seeds seeds, const BodyChoice& choice,
           std::shared_ptr<const engine::View> view, const Inferences& inferences);

  /// Moves to the next instances, and returns how many there are: 0 at the end.
  std::size_t next();

  [[nodiscard]] Id value(Variable variable, std::size_t row) const {
    const Id* column = columns_[static_cast<std::size_t>(variable)];
    return column != nullptr ? column[row] : no_id;
  }
  /// A pattern as an instance fills it in.
  [[nodiscard]] IdQuad quad(const IdPattern& pattern, std::size_t row) const {
    IdQuad filled{};
    for (std::size_t position = 0; position < filled.size(); ++position) {
      const planner::Operand& operand = pattern.operands[position];
      filled[position] = operand.is_variable() ? value(operand.variable, row) : operand.constant;
    }
    filled[graph_position] = std::max(filled[graph_position], default_graph_id);
    return filled;
  }
  /// The number that its seed was given.
  [[nodiscard]] std::size_t seed_number(std::size_t row) const {
    return exec::row_number(value(rule_.rule->seed, row));
  }
  /// Whether all its premises rank below a bound.
  [[nodiscard]] bool rests_below(Rank bound, std::size_t row, RankReader& ranks) const;
  /// Knows the computed terms.
  [[nodiscard]] dictionary::QueryTerms& terms() const { return run_->worker().terms(); }

 private:
  std::size_t advance();
  void start(planner::Values seeds, bool is_in_named_graphs);

  const IdRule& rule_;
  Seeds seeds_;
  BodyChoice choice_;
  std::shared_ptr<const engine::View> view_;
  const Inferences& inferences_;
  std::unique_ptr<engine::QueryRun> run_;
  std::vector<const Id*> columns_;  // By variable.
};

}  // namespace quadrille::infer
