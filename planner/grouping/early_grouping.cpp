#include "planner/grouping/early_grouping.hpp"

#include "planner/analysis/analysis.hpp"
#include "planner/grouping/partial_aggregates.hpp"
#include "planner/plan/liveness.hpp"
#include "planner/plan/stage_bindings.hpp"
#include "planner/plan/stage_parts.hpp"

namespace quadrille::planner {
namespace {

/// Pricing a cut walks the whole pipeline.
constexpr std::size_t max_cut_stages = 32;
constexpr std::size_t max_cuts = 4;
/// Estimates are rough, so a cut must promise to save this many times what it costs.
constexpr double least_return = 1.5;

/// A part of a pipeline to group early: its stages up to one, or that stage's hash table.
struct Cut {
  std::size_t stage = 0;
  bool is_of_build = false;
  VariableSet keys;
  std::vector<bool> is_early;  ///< For each aggregate.
  double rows = 0;
  double groups = 0;
  double gain = 0;
};

class EarlyGrouping {
 public:
  EarlyGrouping(Pipeline& pipeline, VariableSet keys, std::vector<algebra::Aggregate>& aggregates,
                Planning& planning)
      : stages_(pipeline.stages),
        keys_(std::move(keys)),
        aggregates_(aggregates),
        planning_(planning) {}

  std::vector<Extend> run() {
    for (std::size_t cuts = 0; cuts < max_cuts && stages_.size() <= max_cut_stages; ++cuts) {
      Cut best;
      for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
        for (const Cut& cut : {cut_after(stage), cut_of_build(stage)}) {
          best = cut.gain > best.gain ? cut : best;
        }
      }
      if (best.gain == 0) {
        break;
      }
      make(best);
    }
    return std::move(finishing_);
  }

 private:
  std::span<Stage> after(std::size_t stage) { return std::span(stages_).subspan(stage + 1); }

  /// What is spent on the solutions from a stage on.
  double cost_from(std::size_t stage) {
    double total = stages_.back().estimated_rows * cost::build_row;
    for (const Stage& each : std::span(stages_).subspan(stage)) {
      total += each.cost;
    }
    return total;
  }

  Cut cut_after(std::size_t stage) {
    const double later_cost = cost_from(stage + 1);
    if (after(stage).empty() || !may_pay(stages_[stage], later_cost)) {
      return {};
    }
    Cut cut{.stage = stage};
    const bool is_possible = choose_keys(cut, variables_bound(std::span(stages_).first(stage + 1)),
                                         variables_bound(after(stage)), {});
    return is_possible ? priced(std::move(cut), stages_[stage], later_cost) : Cut();
  }

  Cut cut_of_build(std::size_t stage) {
    const auto* join = std::get_if<HashJoin>(&stages_[stage].operation);
    if (join == nullptr || join->build.stages.empty()) {
      return {};
    }
    const Stage& last = join->build.stages.back();
    const double later_cost = cost_from(stage + 1) +
                              stages_[stage].estimated_rows * cost::emit_row +
                              last.estimated_rows * cost::build_row;
    if (!may_pay(last, later_cost)) {
      return {};
    }
    Cut cut{.stage = stage, .is_of_build = true};
    const VariableSet joined = join->keys | join->checks;
    const bool is_possible = choose_keys(cut, variables_bound(join->build.stages),
                                         variables_bound(after(stage)) | joined, joined);
    return is_possible ? priced(std::move(cut), last, later_cost) : Cut();
  }

  static double cost_of_grouping(double rows) {
    return cost::start_pipeline + rows * cost::build_row;
  }

  static bool may_pay(const Stage& last, double later_cost) {
    return last.expected && later_cost > least_return * cost_of_grouping(last.estimated_rows);
  }

  /// An aggregate is early if nothing outside the part has a say in its argument. Returns false if
  /// one can be neither early nor late.
  bool choose_keys(Cut& cut, const VariableSet& inside, const VariableSet& outside,
                   const VariableSet& joined) {
    planning_.poll();
    VariableSet needed = keys_;
    for (const algebra::Aggregate& aggregate : aggregates_) {
      const VariableSet read =
          aggregate.argument ? mentioned_variables(*aggregate.argument) : VariableSet();
      cut.is_early.push_back(PartialAggregates::can_be_early(aggregate) &&
                             (inside - outside).includes(read));
      if (!cut.is_early.back() && !PartialAggregates::can_be_late(aggregate)) {
        return false;
      }
      needed.add(cut.is_early.back() ? VariableSet() : read);
    }
    cut.keys = (variables_read(after(cut.stage), needed) | joined) & inside;
    return true;
  }

  static Cut priced(Cut cut, const Stage& last, double later_cost) {
    cut.rows = std::max(last.estimated_rows, 1.0);
    cut.groups = std::min(last.expected.value().combinations(cut.keys), cut.rows);
    const double saved = (1 - cut.groups / cut.rows) * later_cost;
    const double spent =
        cost_of_grouping(cut.rows) + cut.groups * cost::build_row +
        (cut.rows + cut.groups) * cost::missing_the_cache(cut.groups, cut.keys.size());
    cut.gain = 2 * cut.groups < cut.rows ? std::max(saved - least_return * spent, 0.0) : 0;
    return cut;
  }

  void make(const Cut& cut) {
    for (Stage& stage : std::span(stages_).subspan(cut.stage + (cut.is_of_build ? 0 : 1))) {
      scale(stage, cut.groups / cut.rows);
    }
    if (cut.is_of_build) {
      Pipeline& build = std::get<HashJoin>(stages_[cut.stage].operation).build;
      build.stages = grouped(std::exchange(build, {}), cut);
      return;
    }
    const auto end = stages_.begin() + static_cast<std::ptrdiff_t>(cut.stage) + 1;
    Pipeline part{{std::make_move_iterator(stages_.begin()), std::make_move_iterator(end)}};
    std::vector<Stage> stages = grouped(std::move(part), cut);
    std::move(end, stages_.end(), std::back_inserter(stages));
    stages_ = std::move(stages);
  }

  static void scale(Stage& stage, double share) {
    stage.estimated_rows *= share;
    stage.cost *= share;
    if (stage.expected) {
      stage.expected->rows *= share;
    }
  }

  /// The stages that stand for a part. It gives the aggregates their second round.
  std::vector<Stage> grouped(Pipeline part, const Cut& cut) {
    PartialAggregates partial;
    for (std::size_t index = 0; index < aggregates_.size(); ++index) {
      if (cut.is_early[index]) {
        partial.add_early(std::move(aggregates_[index]), planning_.variables);
      } else {
        partial.add_late(std::move(aggregates_[index]), planning_.variables);
      }
    }
    aggregates_ = std::move(partial.late);
    std::ranges::move(partial.finishing, std::back_inserter(finishing_));

    std::optional<Estimate> expected = part.stages.back().expected;
    expected.value().rows = cut.groups;
    std::vector<Stage> stages;
    const auto add = [&](Operation operation) {
      stages.push_back({std::move(operation), cut.groups, cut.groups * cost::emit_row, expected});
    };
    if (partial.early.empty()) {
      Distinct distinct{std::move(part), cut.keys};
      deduplicate_early(distinct, planning_);
      add(std::move(distinct));
      return stages;
    }
    // Without keys there is a group even of no solutions, which must not go on.
    const std::optional<Variable> count =
        cut.keys.empty() ? std::optional(partial.weight_variable(planning_.variables))
                         : std::nullopt;
    Group group{std::move(part), cut.keys.list(), std::move(partial.early)};
    group_early(group, planning_);  // It has no average, and so needs no finishing.
    add(std::move(group));
    if (count) {
      add(Filter{{{*count}}});
    }
    return stages;
  }

  std::vector<Stage>& stages_;
  VariableSet keys_;
  std::vector<algebra::Aggregate>& aggregates_;
  Planning& planning_;
  std::vector<Extend> finishing_;
};

}  // namespace

std::vector<Extend> group_early(Group& group, Planning& planning) {
  return EarlyGrouping(group.input, VariableSet(group.keys), group.aggregates, planning).run();
}

void deduplicate_early(Distinct& distinct, Planning& planning) {
  std::vector<algebra::Aggregate> none;
  EarlyGrouping(distinct.input, distinct.variables, none, planning).run();
}

}  // namespace quadrille::planner
