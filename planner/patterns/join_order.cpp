#include "planner/patterns/join_order.hpp"

#include <bit>
#include <list>
#include <map>
#include <numeric>

namespace quadrille::planner {
namespace {

constexpr std::size_t max_exhaustive_units = 12;
/// Up to this many, a hash table may be built from a join of units as well as from one.
constexpr std::size_t max_bushy_units = 8;
/// The greedy search is repeated from this many of the smallest units.
constexpr std::size_t greedy_starts = 3;
/// At each step it chooses among this many units.
constexpr std::size_t greedy_candidates = 64;
/// Up to this many, the exhaustive search is no dearer than the greedy one.
constexpr std::size_t max_trivial_units = 4;
constexpr double impossible = std::numeric_limits<double>::infinity();

/// The costs of the two ways to join, for one problem.
class JoinCosts {
 public:
  JoinCosts(const JoinProblem& problem, const Planning& planning)
      : problem_(problem),
        planning_(planning),
        prefers_seeding_(!planning.optimizations.has(Optimization::hash_joins)) {
    if (problem.wanted_rows) {
      Estimate all = problem.input;
      for (const Unit& unit : problem.units) {
        join(all, unit);
      }
      streamed_share_ = std::min(1.0, std::max(*problem.wanted_rows, 256.0) / all.rows);
    }
  }

  [[nodiscard]] const JoinProblem& problem() const { return problem_; }

  /// Joins a unit to some solutions, and tests the conditions that it makes ready.
  void join(Estimate& solutions, const Unit& unit) const {
    planning_.poll();
    double selectivity = 1;
    for (const Condition& condition : problem_.conditions) {
      const auto is_bound = [&](Variable variable) { return solutions.binds(variable); };
      const auto will_be_bound = [&](Variable variable) {
        return is_bound(variable) || unit.estimate.binds(variable);
      };
      const VariableSet& needed = condition.variables;
      if (!condition.comes_last && std::all_of(needed.begin(), needed.end(), will_be_bound) &&
          !std::all_of(needed.begin(), needed.end(), is_bound)) {
        selectivity *= condition.selectivity;
      }
    }
    solutions.join(unit.estimate);
    solutions.rows *= selectivity;
  }

  [[nodiscard]] double seeding(const Estimate& input, const Unit& unit, bool is_first) const {
    if (unit.must_be_hashed && !(is_first && problem_.is_at_start)) {
      return impossible;
    }
    return streamed_share_ * seeded_cost(unit, input);
  }

  [[nodiscard]] double hashing(const Estimate& input, const Estimate& build, double build_cost,
                               bool is_first) const {
    if (is_first && problem_.is_at_start && !input.shares_variable_with(build)) {
      return impossible;
    }
    constexpr double last_resort = 1e100;
    // A hash table cannot spill, where look-ups need no memory.
    constexpr double bytes_per_row = 64;
    const bool is_unwanted = prefers_seeding_ || build.rows * bytes_per_row > planning_.memory / 2;
    const double missing = cost::missing_the_cache(build.rows, input.shared_variables(build));
    const double probing = input.rows * (cost::probe_hash + missing / 2) +
                           input.rows_joined_with(build) * cost::emit_row;
    return (is_unwanted ? last_resort : 0) + cost::start_pipeline + build_cost +
           build.rows * (cost::build_row + missing) + streamed_share_ * probing;
  }

 private:
  const JoinProblem& problem_;
  const Planning& planning_;
  bool prefers_seeding_;
  double streamed_share_ = 1;
};

/// The best plan for each subset of the units, a subset being a mask of their indexes.
class SubsetPlans {
 public:
  /// `builds` has the plans without a seed. If it is null, these are they.
  SubsetPlans(const JoinCosts& costs, const SubsetPlans* builds)
      : costs_(costs),
        builds_(builds == nullptr ? this : builds),
        best_(std::size_t{1} << costs.problem().units.size()) {
    const std::span<const Unit> units = costs.problem().units;
    best_[0] = {.estimate = costs.problem().input, .cost = 0};
    for (std::size_t subset = 1; subset < best_.size(); ++subset) {
      const auto last = static_cast<std::size_t>(std::bit_width(subset)) - 1;
      const Best& without_last = best_[subset ^ (std::size_t{1} << last)];
      best_[subset].estimate = without_last.estimate;
      costs.join(best_[subset].estimate, units[last]);
      best_[subset].can_be_built = without_last.can_be_built && !units[last].must_be_seeded;
      choose_last_step(subset);
    }
  }

  [[nodiscard]] std::vector<JoinStep> steps(std::size_t subset) const {
    if (subset == 0) {
      return {};
    }
    const Best& best = best_[subset];
    std::vector<JoinStep> steps = this->steps(subset ^ best.last);
    steps.push_back(best.is_hashed
                        ? JoinStep{.build = builds_->steps(best.last)}
                        : JoinStep{.unit = static_cast<std::size_t>(std::countr_zero(best.last))});
    return steps;
  }

 private:
  struct Best {
    Estimate estimate;
    double cost = impossible;
    std::size_t last = 0;  // The units of the last step.
    bool is_hashed = false;
    bool can_be_built = true;
  };

  void choose_last_step(std::size_t subset) {
    const std::span<const Unit> units = costs_.problem().units;
    for (std::size_t unit = 0; unit < units.size(); ++unit) {
      if (const std::size_t last = subset & (std::size_t{1} << unit); last != 0) {
        const Best& before = best_[subset ^ last];
        consider(subset, last, false, costs_.seeding(before.estimate, units[unit], last == subset));
        consider_hashing(subset, last);
      }
    }
    if (units.size() <= max_bushy_units) {
      for (std::size_t last = subset; last != 0; last = (last - 1) & subset) {
        if (!std::has_single_bit(last)) {
          consider_hashing(subset, last);
        }
      }
    }
  }

  void consider_hashing(std::size_t subset, std::size_t last) {
    if (const Best& build = builds_->best_[last]; build.can_be_built) {
      consider(subset, last, true,
               costs_.hashing(best_[subset ^ last].estimate, build.estimate, build.cost,
                              last == subset));
    }
  }

  void consider(std::size_t subset, std::size_t last, bool is_hashed, double step_cost) {
    Best& best = best_[subset];
    if (const double total = best_[subset ^ last].cost + step_cost;
        total < best.cost || best.last == 0) {
      best.cost = total;
      best.last = last;
      best.is_hashed = is_hashed;
    }
  }

  const JoinCosts& costs_;
  const SubsetPlans* builds_;
  std::vector<Best> best_;
};

/// A plan that grows by one unit at a time.
struct GrowingPlan {
  std::vector<JoinStep> steps;
  Estimate estimate;
  double cost = 0;

  /// The cheaper way to join a unit next, and whether that is by hashing.
  [[nodiscard]] std::pair<double, bool> price(const Unit& unit, const JoinCosts& costs) const {
    const double seeding = costs.seeding(estimate, unit, steps.empty());
    const double hashing = unit.must_be_seeded
                               ? impossible
                               : costs.hashing(estimate, unit.estimate, unit.cost, steps.empty());
    return {std::min(seeding, hashing), hashing < seeding};
  }

  void add(std::size_t index, const JoinCosts& costs) {
    const Unit& unit = costs.problem().units[index];
    const auto [step_cost, is_hashed] = price(unit, costs);
    steps.push_back(is_hashed ? JoinStep{.build = {{.unit = index}}} : JoinStep{.unit = index});
    costs.join(estimate, unit);
    cost += step_cost;
  }
};

/// The units that are yet to be joined. Those that share a variable with a joined one come first.
class WaitingUnits {
 public:
  WaitingUnits(const JoinProblem& problem, std::span<const std::size_t> order)
      : units_(problem.units), places_(order.size()) {
    // Moving units to the front reverses their order, so they are listed from the last.
    for (auto unit = order.rbegin(); unit != order.rend(); ++unit) {
      places_[*unit] = waiting_.insert(waiting_.begin(), *unit);
      for (const auto& [variable, size] : units_[*unit].estimate.domains()) {
        units_with_[variable].push_back(*unit);
      }
    }
    bring_forward(problem.input);
  }

  [[nodiscard]] const std::list<std::size_t>& list() const { return waiting_; }

  void remove(std::size_t unit) {
    waiting_.erase(std::exchange(places_[unit], waiting_.end()));
    bring_forward(units_[unit].estimate);
  }

 private:
  void bring_forward(const Estimate& joined) {
    for (const auto& [variable, size] : joined.domains()) {
      for (const std::size_t unit : std::exchange(units_with_[variable], {})) {
        if (places_[unit] != waiting_.end()) {
          waiting_.splice(waiting_.begin(), waiting_, places_[unit]);
        }
      }
    }
  }

  std::span<const Unit> units_;
  std::list<std::size_t> waiting_;
  std::vector<std::list<std::size_t>::iterator> places_;
  std::map<Variable, std::vector<std::size_t>> units_with_;
};

/// The unit that is cheapest to join, counting what its solutions will cost later.
std::size_t cheapest_next(const GrowingPlan& plan, const WaitingUnits& waiting,
                          const JoinCosts& costs) {
  std::pair<double, std::size_t> best{impossible, waiting.list().front()};
  std::size_t candidates = 0;
  for (const std::size_t index : waiting.list()) {
    const Unit& unit = costs.problem().units[index];
    const double rows = plan.estimate.rows_joined_with(unit.estimate);
    best = std::min(best, {plan.price(unit, costs).first + rows * cost::probe_index, index});
    if (++candidates == greedy_candidates) {
      break;
    }
  }
  return best.second;
}

std::vector<JoinStep> order_greedily(const JoinCosts& costs) {
  const JoinProblem& problem = costs.problem();
  std::vector<std::size_t> by_size(problem.units.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::stable_sort(by_size.begin(), by_size.end(), [&](std::size_t left, std::size_t right) {
    return problem.input.rows_joined_with(problem.units[left].estimate) <
           problem.input.rows_joined_with(problem.units[right].estimate);
  });
  std::optional<GrowingPlan> best;
  for (const std::size_t start : std::span(by_size).first(greedy_starts)) {
    GrowingPlan plan{.estimate = problem.input};
    WaitingUnits waiting(problem, by_size);
    while (!waiting.list().empty()) {
      const std::size_t next = plan.steps.empty() ? start : cheapest_next(plan, waiting, costs);
      plan.add(next, costs);
      waiting.remove(next);
    }
    if (!best || plan.cost < best->cost) {
      best = std::move(plan);
    }
  }
  return best->steps;
}

}  // namespace

std::vector<JoinStep> order_joins(const JoinProblem& problem, Planning& planning) {
  const JoinCosts costs(problem, planning);
  if (problem.units.size() == 1 || !planning.optimizations.has(Optimization::join_order)) {
    GrowingPlan plan{.estimate = problem.input};
    for (std::size_t unit = 0; unit < problem.units.size(); ++unit) {
      plan.add(unit, costs);
    }
    return plan.steps;
  }
  if (problem.units.size() >
      (planning.subsets_left > 0 ? max_exhaustive_units : max_trivial_units)) {
    return order_greedily(costs);
  }
  const std::size_t all = (std::size_t{1} << problem.units.size()) - 1;
  planning.subsets_left -= std::min(planning.subsets_left, all);
  if (problem.is_at_start && problem.input.domains().empty() && !problem.wanted_rows) {
    return SubsetPlans(costs, nullptr).steps(all);
  }
  const JoinProblem unseeded{problem.units, problem.conditions, {}, true};
  const JoinCosts unseeded_costs(unseeded, planning);
  const SubsetPlans builds(unseeded_costs, nullptr);
  return SubsetPlans(costs, &builds).steps(all);
}

}  // namespace quadrille::planner
