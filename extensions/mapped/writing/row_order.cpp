#include "extensions/mapped/writing/row_order.hpp"

#include <algorithm>
#include <functional>
#include <set>

namespace quadrille::mapped {
namespace {

/// Steps that are yet to be ordered, one for each subject.
class PendingSteps {
 public:
  explicit PendingSteps(std::vector<RowStep> steps) : steps_(std::move(steps)) {
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      by_subject_[steps_[index].row->subject] = index;
    }
  }

  /// Moves to `ordered` all that can be, and returns those that wait on a cycle.
  std::vector<RowStep> sort_into(std::vector<RowStep>& ordered) && {
    std::vector<std::vector<std::size_t>> followers(steps_.size());
    std::vector<std::size_t> awaited(steps_.size());
    const auto put_before = [&](std::size_t first, std::size_t second) {
      followers[first].push_back(second);
      ++awaited[second];
    };
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      for_each_reference(index, &RowStep::to,
                         [&](std::size_t, std::size_t added) { put_before(added, index); });
      for_each_reference(index, &RowStep::from,
                         [&](std::size_t, std::size_t deleted) { put_before(index, deleted); });
    }
    std::set<std::pair<int, std::size_t>> ready;
    const auto note_if_ready = [&](std::size_t index) {
      if (awaited[index] == 0) {
        ready.emplace(!steps_[index].to ? 0 : steps_[index].from ? 1 : 2, index);
      }
    };
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      note_if_ready(index);
    }
    while (!ready.empty()) {
      const std::size_t index = ready.extract(ready.begin()).value().second;
      ordered.push_back(std::exchange(steps_[index], {}));
      for (const std::size_t follower : followers[index]) {
        --awaited[follower];
        note_if_ready(follower);
      }
    }
    std::erase_if(steps_, [](const RowStep& step) { return step.row == nullptr; });
    return std::move(steps_);
  }

  /// Takes the references that can be NULL out of the steps: old ones are cleared by steps of their
  /// own beforehand, and new ones are set afterwards.
  void loosen(std::vector<RowStep>& before, std::vector<RowStep>& afterwards) {
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      RowStep& step = steps_[index];
      if (std::optional<Values> cleared = without_references(index, &RowStep::from);
          cleared != step.from) {
        before.push_back({step.row, std::exchange(step.from, cleared), cleared});
      }
      if (std::optional<Values> cleared = without_references(index, &RowStep::to);
          cleared != step.to) {
        afterwards.push_back({step.row, cleared, std::exchange(step.to, cleared)});
      }
    }
  }

 private:
  using Side = std::optional<Values> RowStep::*;

  /// Visits each attribute that refers to another step's row, if that row exists only on this side.
  void for_each_reference(std::size_t index, Side side,
                          const std::function<void(std::size_t, std::size_t)>& visit) const {
    const RowStep& step = steps_[index];
    for (std::size_t attribute = 0; step.*side && attribute < (step.*side)->size(); ++attribute) {
      const std::optional<Term>& value = (*(step.*side))[attribute];
      const auto target = value && step.row->table->attributes[attribute].object.home != nullptr
                              ? by_subject_.find(*value)
                              : by_subject_.end();
      if (target != by_subject_.end() && target->second != index &&
          !(side == &RowStep::to ? steps_[target->second].from : steps_[target->second].to)) {
        visit(attribute, target->second);
      }
    }
  }

  [[nodiscard]] std::optional<Values> without_references(std::size_t index, Side side) const {
    std::optional<Values> values = steps_[index].*side;
    for_each_reference(index, side, [&](std::size_t attribute, std::size_t /*target*/) {
      if (!std::ranges::all_of(steps_[index].row->table->attributes[attribute].object.columns,
                               &Column::is_required)) {
        (*values)[attribute].reset();
      }
    });
    return values;
  }

  std::vector<RowStep> steps_;
  std::unordered_map<Term, std::size_t> by_subject_;
};

}  // namespace

RowOrder order_rows(const WritePlan& plan) {
  std::vector<RowStep> steps;
  for (const SubjectRow& row : plan.rows) {
    if (row.before != row.after) {
      steps.push_back({&row, row.before, row.after});
    }
  }
  RowOrder order;
  PendingSteps waiting(PendingSteps(std::move(steps)).sort_into(order.steps));
  std::vector<RowStep> afterwards;
  waiting.loosen(order.steps, afterwards);
  std::vector<RowStep> cyclic = std::move(waiting).sort_into(order.steps);
  order.has_cycle = !cyclic.empty();
  std::ranges::move(cyclic, std::back_inserter(order.steps));
  std::ranges::move(afterwards, std::back_inserter(order.steps));
  return order;
}

}  // namespace quadrille::mapped
