#include "exec/aggregates/deduplication.hpp"

#include "exec/keys/key_table.hpp"
#include "exec/sorting/sort_buffer.hpp"
#include "exec/spill/partitions.hpp"

namespace quadrille::exec {
namespace {

/// Tells new solutions from known ones until its table is full. After that it sets aside those
/// that it does not know.
class Sieve {
 public:
  /// `position`, if there is one, is given the place of each solution that is set aside.
  Sieve(const VariableSet& variables, std::optional<Variable> position, Worker& worker)
      : variables_(variables),
        position_(position),
        worker_(worker),
        seen_(variables.size(), worker.execution()),
        charge_(worker.memory()) {}

  /// Leaves in the batch what is sure to be new.
  void sift(Batch& batch) {
    worker_.poll();
    const KeyColumns keys = key_columns(batch, variables_.list());
    if (overflow_) {
      seen_.find(keys, batch.size(), numbers_);
      select_rows(batch.size(), rows_, [&](RowIndex row) { return numbers_[row] == no_row; });
      set_aside(batch, *overflow_);
      return;
    }
    std::size_t next_new = seen_.size();
    seen_.insert(keys, batch.size(), numbers_);
    charge_.set(seen_.memory());
    select_rows(batch.size(), rows_, [&](RowIndex row) {
      const bool is_new = numbers_[row] == next_new;
      next_new += is_new ? 1 : 0;
      return is_new;
    });
    batch.select(rows_, batch.variables());
    if (charge_.should_spill()) {
      overflow_.emplace(worker_.execution());
    }
  }

  /// What was set aside, in parts that share no key.
  std::vector<SpilledBatches> finish(unsigned depth) {
    if (!overflow_) {
      return {};
    }
    Partitions parts(variables_.list(), overflow_->size(), seen_.size(), depth, worker_);
    seen_.clear();
    charge_.set(0);
    for (Batches batches = SpilledBatches::read(std::move(*overflow_));
         const Batch* batch = batches.next();) {
      parts.add(*batch);
    }
    return parts.finish();
  }

 private:
  void set_aside(Batch& batch, SpilledBatches& overflow) {
    if (position_) {
      for (Id& place : batch.column(*position_)) {
        place = dictionary::integer_id(next_position_++);
      }
    }
    overflow.add(batch, rows_);
    batch.reset(0);
  }

  const VariableSet& variables_;
  std::optional<Variable> position_;
  Worker& worker_;
  KeyTable seen_;
  MemoryCharge charge_;
  std::optional<SpilledBatches> overflow_;
  std::int64_t next_position_ = 0;
  std::vector<RowIndex> numbers_;
  std::vector<RowIndex> rows_;
};

Batches deduplicate_parts(std::vector<SpilledBatches> parts, const VariableSet& variables,
                          unsigned depth, Worker& worker) {
  for (SpilledBatches& part : parts) {
    Sieve sieve(variables, std::nullopt, worker);
    for (Batches batches = SpilledBatches::read(std::move(part)); Batch* batch = batches.next();) {
      sieve.sift(*batch);
      co_yield *batch;
    }
    for (Batches rest = deduplicate_parts(sieve.finish(depth), variables, depth + 1, worker);
         Batch* batch = rest.next();) {
      co_yield *batch;
    }
  }
}

Batches sort_by(Variable position, Batches input, Worker& worker) {
  planner::Sort sort;
  sort.keys.emplace_back().expression.node = position;
  SortBuffer buffer(worker, sort);
  while (Batch* batch = input.next()) {
    buffer.add(*batch);
  }
  for (Batches sorted = buffer.sorted(worker); Batch* batch = sorted.next();) {
    co_yield *batch;
  }
}

Batches deduplicate_input(Batches input, VariableSet variables, Order order, Worker& worker) {
  // No query has so many variables.
  constexpr Variable position{~std::uint32_t{0}};
  Sieve sieve(variables, order == Order::kept ? std::optional(position) : std::nullopt, worker);
  while (Batch* batch = input.next()) {
    sieve.sift(*batch);
    co_yield *batch;
  }
  std::vector<SpilledBatches> parts = sieve.finish(0);
  if (parts.empty()) {
    co_return;
  }
  Batches rest = deduplicate_parts(std::move(parts), variables, 1, worker);
  if (order == Order::kept) {
    rest = sort_by(position, std::move(rest), worker);
  }
  while (Batch* batch = rest.next()) {
    co_yield *batch;
  }
}

}  // namespace

Batches deduplicate(Batches input, VariableSet variables, Order order, Worker& worker) {
  return deduplicate_input(std::move(input), std::move(variables), order, worker);
}

}  // namespace quadrille::exec
