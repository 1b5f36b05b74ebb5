#include "exec/pipelines/join_table.hpp"

#include <algorithm>
#include <numeric>

#include "exec/pipelines/parallel_input.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {
namespace {

struct SolutionCollector {
  MemoryCharge charge;
  Batch solutions;

  explicit SolutionCollector(Worker& worker) : charge(worker.memory()) {}

  void add(const Batch& batch) {
    solutions.append(batch);
    // Even a solution that binds nothing will take its place in the table.
    charge.set(solutions.memory() + solutions.size() * sizeof(RowIndex));
  }
};

/// The variable that the fewest solutions leave unbound.
Variable most_often_bound(const Batch& solutions, const VariableSet& variables) {
  const auto count_unbound = [&](Variable variable) {
    const Id* ids = solutions.find(variable);
    return ids == nullptr
               ? solutions.size()
               : static_cast<std::size_t>(std::count(ids, ids + solutions.size(), no_id));
  };
  return *std::min_element(variables.begin(), variables.end(), [&](Variable left, Variable right) {
    return count_unbound(left) < count_unbound(right);
  });
}

}  // namespace

const JoinTable& JoinTable::of(const planner::Stage& stage, Worker& worker) {
  return worker.execution().join_table(stage.number, [&] {
    return std::make_shared<const JoinTable>(std::get<planner::HashJoin>(stage.operation), worker);
  });
}

JoinTable::JoinTable(const planner::HashJoin& join, Worker& worker)
    : charge_(worker.memory()), key_variables_(join.keys.list()), keys_(0, worker.execution()) {
  collect(join.build, worker);
  const bool is_loose = join.keys.empty() && !join.checks.empty();
  if (is_loose) {
    key_variables_ = {most_often_bound(solutions_, join.checks)};
  }
  std::vector<RowIndex> key_of_row = index(worker);
  // The other side has the keys too.
  solutions_.keep_only(solutions_.variables() - join.keys);
  if (!is_unique()) {
    sort_by_key(std::move(key_of_row), worker);
  }
  charge_.set(solutions_.memory() + keys_.memory() + starts_.size() * sizeof(RowIndex));
  if (is_loose) {
    std::vector<RowIndex> unbound;
    keys_.find({&no_id}, 1, unbound);
    loose_rows_ = unbound.front() == KeyTable::absent ? RowRange() : rows_with(unbound.front());
  }
}

void JoinTable::collect(const planner::Pipeline& build, Worker& worker) {
  ParallelInput input(build, worker);
  for (std::unique_ptr<SolutionCollector>& part : input.drain<SolutionCollector>(Batch(1))) {
    if (solutions_.size() == 0) {
      solutions_ = std::move(part->solutions);
    } else {
      append_all(part->solutions, solutions_, worker);
    }
    part.reset();
    charge_.set(solutions_.memory());
  }
  if (solutions_.size() >= KeyTable::absent) {
    throw LimitError("the query joins with more than four billion solutions");
  }
}

std::vector<RowIndex> JoinTable::index(Worker& worker) {
  keys_ = KeyTable(key_variables_.size(), worker.execution());
  keys_.reserve(solutions_.size());
  std::vector<RowIndex> key_of_row;
  key_of_row.reserve(solutions_.size());
  std::vector<RowIndex> numbers;
  for (std::size_t first = 0; first < solutions_.size(); first += batch_rows) {
    worker.poll();
    keys_.insert(key_columns(solutions_, key_variables_, first),
                 std::min(batch_rows, solutions_.size() - first), numbers);
    key_of_row.insert(key_of_row.end(), numbers.begin(), numbers.end());
    charge_.set(solutions_.memory() + keys_.memory() + 3 * key_of_row.size() * sizeof(RowIndex));
  }
  return key_of_row;
}

void JoinTable::sort_by_key(std::vector<RowIndex> key_of_row, Worker& worker) {
  // A counting sort, which leaves each key's end where the next one's start belongs.
  starts_.resize(keys_.size() + 2);
  for (const RowIndex key : key_of_row) {
    worker.poll_rarely(1 << 16);
    ++starts_[key + 2];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  const bool is_in_order = std::ranges::is_sorted(key_of_row);
  std::vector<RowIndex>& places = key_of_row;
  for (RowIndex& place : places) {
    worker.poll_rarely(1 << 16);
    place = starts_[place + 1]++;
  }
  IdArray sorted;
  for (const Variable variable : is_in_order ? VariableSet() : solutions_.variables()) {
    const Id* const cells = solutions_.find(variable);
    sorted.resize(places.size());
    for (std::size_t row = 0; row < places.size(); ++row) {
      worker.poll_rarely(1 << 16);
      sorted.data()[places[row]] = cells[row];
    }
    solutions_.swap_column(variable, sorted);
  }
}

void merge_checked(Batch& joined, const Batch& other, RowList other_rows, const VariableSet& checks,
                   const VariableSet& keep) {
  if (checks.empty()) {
    return;
  }
  std::vector<RowIndex> compatible;
  select_all(joined.size(), compatible);
  for (const Variable variable : checks) {
    const OperandReader theirs(other, variable);
    const std::span<Id> ours = joined.column_or_unbound(variable);
    narrow_rows(compatible,
                [&](RowIndex row) { return unify(ours[row], theirs[other_rows[row]]); });
  }
  joined.select(compatible, keep);
}

}  // namespace quadrille::exec
