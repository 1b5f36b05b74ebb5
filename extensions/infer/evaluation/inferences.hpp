#pragma once

#include "engine/state/deriver.hpp"
#include "extensions/infer/evaluation/statement_list.hpp"
#include "extensions/infer/language/program.hpp"

namespace quadrille::infer {

/// The level at which a statement was derived, and below that the time. See storage::rank_column.
using Rank = std::uint64_t;

inline constexpr unsigned rank_time_bits = 48;

constexpr unsigned level_of(Rank rank) {
  return static_cast<unsigned>(rank >> rank_time_bits);
}

/// Those of all statements up to this level are below it.
constexpr Rank rank_past(unsigned level) {
  return Rank{level + 1} << rank_time_bits;
}

/// The derived layers of a draft, as rules read and write them. One thread changes it, while no
/// other reads.
class Inferences {
 public:
  /// The work must outlive it.
  Inferences(const engine::Derivation& work, const RuleOptions& options);

  /// Makes a program's rules ready to apply. It must outlive them.
  std::vector<IdRule> adopt(const Program& program, std::span<const Rule> rules);

  [[nodiscard]] const engine::Derivation& work() const { return work_; }
  [[nodiscard]] const RuleOptions& options() const { return options_; }
  [[nodiscard]] bool merges_graphs() const { return options_.graphs == Graphs::merged; }
  /// For running the bodies of the adopted rules.
  [[nodiscard]] const QueryOptions& query_options() const { return query_options_; }
  /// All the layers as they are now.
  [[nodiscard]] const std::shared_ptr<const engine::View>& view() const { return view_; }
  [[nodiscard]] std::shared_ptr<const engine::View> view_of(
      std::shared_ptr<const storage::State> state) const;
  /// Where a derived statement is kept.
  [[nodiscard]] storage::Layer layer_of(const IdQuad& quad) const;

  /// Adds those that are neither asserted nor derived at this level or a lower one, and returns
  /// them.
  StatementList add(const StatementList& candidates, unsigned level);
  /// Removes those that are derived.
  void remove(const StatementList& statements);
  void clear();
  /// Takes note of terms that have been added to the draft.
  void refresh() { view_ = view_of(work_.draft.state()); }

  /// Runs jobs, on several threads if there are enough statements to repay it.
  void run_each(std::uint64_t statements, std::size_t count,
                const std::function<void(std::size_t)>& job) const;

 private:
  void write(storage::Layer layer, const StatementList& added, Rank rank) const;

  const engine::Derivation& work_;
  RuleOptions options_;
  QueryOptions query_options_;
  unsigned top_level_ = 0;
  std::vector<Id> hidden_;  // In order.
  std::shared_ptr<const engine::View> view_;
};

void drop_inferences(storage::Draft& draft);

/// Looks statements up in one state of the inferences. For one thread.
class RankReader {
 public:
  explicit RankReader(const Inferences& inferences);

  [[nodiscard]] bool is_asserted(const IdQuad& quad);
  [[nodiscard]] bool is_derived(const IdQuad& quad);
  /// The statement, in a graph that asserts it if rules read it in a merge of them.
  [[nodiscard]] IdQuad located(const IdQuad& quad);
  /// 0 unless it is derived.
  [[nodiscard]] Rank rank_of(const IdQuad& quad);

 private:
  struct LayerCursors {
    storage::Cursor by_predicate;
    storage::Cursor by_subject;
  };

  LayerCursors& cursors_for(const IdQuad& quad);

  const Inferences& inferences_;
  std::shared_ptr<const engine::View> view_;
  proptables::QuadFinder asserted_;
  std::vector<LayerCursors> layers_;
};

}  // namespace quadrille::infer
