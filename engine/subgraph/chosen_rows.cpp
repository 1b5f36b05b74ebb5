#include "engine/subgraph/chosen_rows.hpp"

#include "engine/subgraph/pattern_kinds.hpp"
#include "engine/subgraph/trace.hpp"
#include "planner/analysis/analysis.hpp"

namespace quadrille::engine::subgraph {
namespace {

constexpr std::size_t max_listed_solutions = 20'000;
constexpr std::size_t max_mending_rounds = 16;

/// Whether it may drop solutions that its upper bound has.
bool has_hidden_rejections(const Pattern& pattern) {
  return has_pattern(pattern, [](const Pattern& part) {
    return std::holds_alternative<algebra::Minus>(part.node) ||
           (std::holds_alternative<algebra::Filter>(part.node) && !is_monotonic(part));
  });
}

}  // namespace

void ChosenRows::OpenGoal::note(const GoalRow& row) {
  if (known.size() <= max_listed_solutions && known.insert(row.key(unsupported.variables)).second) {
    unsupported.rows.push_back(row.terms(unsupported.variables));
  }
}

algebra::Values ChosenRows::add_and_list(const Goal& goal) {
  algebra::Values rows{.variables = goal.columns};
  choose(goal, &rows);
  return rows;
}

void ChosenRows::choose(const Goal& goal, algebra::Values* rows) {
  exec::MemoryCharge charge(found_.memory());
  std::uint64_t count = 0;
  const auto read = [&](const Goal& which, const VariableSet& wanted, const auto& on_chosen) {
    read_goal(which, evaluation_, evaluation_.store, wanted, Ties::broken, [&](const GoalRow& row) {
      if (!row.position) {
        return;
      }
      on_chosen(row);
      if (++count > goal.offset && rows != nullptr) {
        rows->rows.push_back(row.terms(goal.columns));
        charge.set(rows->rows.size() * (goal.columns.size() + 1) * 2 * sizeof(Term));
      }
    });
  };
  if (is_monotonic(goal.core)) {
    Goal traced = goal;
    if (goal.keeps_all()) {
      traced.order.clear();
    }
    Trace trace(traced.core, evaluation_.variables, found_);
    read(traced, trace.variables(), [&](const GoalRow& row) { trace.add(row); });
  } else if (goal.keeps_all() && rows == nullptr && !has_hidden_rejections(goal.core)) {
    support_.add(goal.core, {});
  } else {
    const VariableSet certain = planner::certain_variables(goal.core);
    OpenGoal open{.goal = goal, .unsupported = {.variables = certain.list()}};
    read(goal, certain, [&](const GoalRow& row) { open.note(row); });
    // Nothing can spoil an answer that only says that there are enough solutions.
    const bool is_settled = goal.columns.empty() && count == goal.end();
    if (!support(open) && !is_settled) {
      open_.push_back(std::move(open));
    }
  }
}

bool ChosenRows::support(OpenGoal& open) {
  if (open.known.size() > max_listed_solutions || ++open.rounds > max_mending_rounds) {
    support_.add(open.goal.core, {});
    return true;
  }
  if (!open.unsupported.rows.empty()) {
    support_.add(open.goal.core, {{open.unsupported}, VariableSet(open.unsupported.variables)});
    open.unsupported.rows.clear();
  }
  return false;
}

bool ChosenRows::mend(const std::shared_ptr<const View>& trial) {
  bool has_mended = false;
  for (OpenGoal& open : std::exchange(open_, {})) {
    read_goal(open.goal, evaluation_, trial, VariableSet(open.unsupported.variables),
              Ties::included, [&](const GoalRow& row) { open.note(row); });
    const bool has_new = !open.unsupported.rows.empty();
    has_mended = has_mended || has_new;
    if (!has_new || !support(open)) {
      open_.push_back(std::move(open));
    }
  }
  return has_mended;
}

}  // namespace quadrille::engine::subgraph
