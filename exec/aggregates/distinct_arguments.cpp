#include "exec/aggregates/distinct_arguments.hpp"

#include "exec/aggregates/deduplication.hpp"

namespace quadrille::exec {

DistinctArguments::DistinctArguments(std::size_t width, Worker& worker)
    : worker_(worker), table_(width, worker.execution()), charge_(worker.memory()) {
  while (variables_.size() < width) {
    variables_.add(static_cast<Variable>(variables_.size()));
  }
}

void DistinctArguments::add(const KeyColumns& columns, std::size_t count) {
  table_.insert(columns, count, numbers_);
  charge_.set(table_.memory());
  if (charge_.should_spill()) {
    spill();
  }
}

Batches DistinctArguments::read_table() {
  Batch batch;
  for (std::size_t first = 0; first < table_.size(); first += batch_rows) {
    worker_.poll();
    batch.reset(std::min(batch_rows, table_.size() - first));
    for (const Variable variable : variables_) {
      const IdSpan ids = table_.column(static_cast<std::size_t>(variable));
      std::ranges::copy(ids.subspan(first, batch.size()), batch.column(variable).begin());
    }
    co_yield batch;
  }
  table_.clear();
  charge_.set(0);
}

void DistinctArguments::spill() {
  SpilledBatches& spilled = spilled_ ? *spilled_ : spilled_.emplace(worker_.execution());
  for (Batches batches = read_table(); const Batch* batch = batches.next();) {
    spilled.add(*batch);
  }
}

Batches DistinctArguments::take_with_duplicates() {
  if (!spilled_) {
    return read_table();
  }
  spill();
  return SpilledBatches::read(std::move(*spilled_));
}

Batches DistinctArguments::take() {
  return spilled_ ? deduplicate(take_with_duplicates(), variables_, Order::any, worker_)
                  : read_table();
}

}  // namespace quadrille::exec
