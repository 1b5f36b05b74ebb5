#include "exec/sorting/run_merge.hpp"

#include "exec/expressions/id_kernels.hpp"
#include "exec/keys/key_table.hpp"
#include "exec/sorting/sort_key_column.hpp"

namespace quadrille::exec {
namespace {

/// The next solution of a run. Its keys are worked out again, so that no text goes to the disk.
struct RunHead {
  struct Key {
    std::vector<Id> ids;  ///< For the whole batch.
    bool is_read = false;
    std::optional<rdf::Value> value;
  };

  Batches batches;
  const Batch* batch = nullptr;
  KeyColumns columns;
  std::size_t row = 0;
  std::vector<Key> keys;
};

class RunMerge {
 public:
  RunMerge(std::span<SpilledBatches> runs, const planner::Sort& sort, const VariableSet& variables,
           Worker& worker)
      : sort_(sort), variables_(variables), worker_(worker), heads_(runs.size()) {
    for (const algebra::OrderKey& key : sort.keys) {
      evaluators_.emplace_back(key.expression, worker);
    }
    for (std::size_t run = 0; run < runs.size(); ++run) {
      heads_[run].batches = SpilledBatches::read(std::move(runs[run]));
      heads_[run].keys.resize(sort.keys.size());
      if (read_batch(heads_[run])) {
        heap_.push_back(&heads_[run]);
        std::ranges::push_heap(
            heap_, [&](RunHead* left, RunHead* right) { return is_before(*right, *left); });
      }
    }
  }

  /// Empty at the end.
  Batch& next() {
    worker_.poll();
    output_.reset(batch_rows);
    std::vector<Id*> columns;
    for (const Variable variable : variables_) {
      columns.push_back(output_.column(variable).data());
    }
    const auto is_later = [&](RunHead* left, RunHead* right) { return is_before(*right, *left); };
    std::size_t count = 0;
    for (; count < batch_rows && !heap_.empty(); ++count) {
      std::ranges::pop_heap(heap_, is_later);
      RunHead& least = *heap_.back();
      for (std::size_t column = 0; column < columns.size(); ++column) {
        columns[column][count] = least.columns[column][least.row];
      }
      if (advance(least)) {
        std::ranges::push_heap(heap_, is_later);
      } else {
        heap_.pop_back();
      }
    }
    select_all(count, filled_);
    output_.select(filled_, variables_);
    return output_;
  }

 private:
  bool read_batch(RunHead& head) {
    head.batch = head.batches.next();
    head.row = 0;
    if (head.batch == nullptr) {
      return false;
    }
    head.columns = key_columns(*head.batch, variables_.list());
    for (std::size_t key = 0; key < evaluators_.size(); ++key) {
      const IdSpan ids = evaluators_[key].ids_or_deferred(*head.batch);
      head.keys[key].ids.assign(ids.begin(), ids.end());
    }
    return true;
  }

  bool advance(RunHead& head) {
    for (RunHead::Key& key : head.keys) {
      key.is_read = false;
    }
    return ++head.row < head.batch->size() || read_batch(head);
  }

  const std::optional<rdf::Value>& value_of(RunHead& head, std::size_t index) {
    RunHead::Key& key = head.keys[index];
    if (!std::exchange(key.is_read, true)) {
      const std::optional<rdf::Value> value = evaluators_[index].value(*head.batch, head.row);
      key.value = value ? std::optional(value->owned()) : std::nullopt;
    }
    return key.value;
  }

  std::weak_ordering order_by(std::size_t key, RunHead& left, RunHead& right) {
    const Id first = left.keys[key].ids[left.row];
    const Id second = right.keys[key].ids[right.row];
    if (first == second && first != deferred_id) {
      return std::weak_ordering::equivalent;
    }
    if (const auto order = compare_inline(first, second); order && *order != 0) {
      return *order;
    }
    return order_keys(value_of(left, key), value_of(right, key));
  }

  bool is_before(RunHead& left, RunHead& right) {
    for (std::size_t key = 0; key < evaluators_.size(); ++key) {
      if (const std::weak_ordering order = order_by(key, left, right); order != 0) {
        return (order < 0) != sort_.keys[key].descending;
      }
    }
    for (std::size_t column = 0; column < left.columns.size(); ++column) {
      if (left.columns[column][left.row] != right.columns[column][right.row]) {
        return left.columns[column][left.row] < right.columns[column][right.row];
      }
    }
    return false;
  }

  const planner::Sort& sort_;
  const VariableSet& variables_;
  Worker& worker_;
  std::vector<Evaluator> evaluators_;
  std::vector<RunHead> heads_;
  std::vector<RunHead*> heap_;
  std::vector<RowIndex> filled_;
  Batch output_;
};

/// Makes fewer and longer runs.
std::vector<SpilledBatches> merge_in_groups(std::span<SpilledBatches> runs, std::size_t group_size,
                                            const planner::Sort& sort, const VariableSet& variables,
                                            Worker& worker) {
  const auto file = std::make_shared<ScratchFile>(worker.execution());
  std::vector<SpilledBatches> merged;
  for (std::size_t first = 0; first < runs.size(); first += group_size) {
    RunMerge merge(runs.subspan(first, std::min(group_size, runs.size() - first)), sort, variables,
                   worker);
    merged.emplace_back(file);
    for (const Batch* batch = &merge.next(); batch->size() > 0; batch = &merge.next()) {
      merged.back().add(*batch);
    }
    merged.back().flush();
  }
  return merged;
}

Batches merge_in_passes(std::vector<SpilledBatches> runs, const planner::Sort& sort,
                        VariableSet variables, Worker& worker) {
  const std::size_t most =
      SpilledBatches::most_at_once(variables.size() + sort.keys.size(), worker.memory());
  while (runs.size() > most) {
    runs = merge_in_groups(runs, most, sort, variables, worker);
  }
  RunMerge merge(runs, sort, variables, worker);
  for (Batch* batch = &merge.next(); batch->size() > 0; batch = &merge.next()) {
    co_yield *batch;
  }
}

}  // namespace

Batches merge_runs(std::vector<SpilledBatches> runs, const planner::Sort& sort,
                   VariableSet variables, Worker& worker) {
  return merge_in_passes(std::move(runs), sort, std::move(variables), worker);
}

}  // namespace quadrille::exec
