#include "exec/spill/spilled_batches.hpp"

namespace quadrille::exec {

void SpilledBatches::add(const Batch& batch) {
  if (waiting_.size() + batch.size() > batch_rows) {
    write(waiting_);
    waiting_.reset(0);
  }
  waiting_.append(batch);
  size_ += batch.size();
}

void SpilledBatches::add(const Batch& batch, RowList rows) {
  if (!rows.empty()) {
    Batch chosen(rows.size());
    chosen.gather(batch, rows, batch.variables());
    add(chosen);
  }
}

void SpilledBatches::flush() {
  write(std::exchange(waiting_, Batch()));
}

void SpilledBatches::write(const Batch& batch) {
  if (batch.size() == 0) {
    return;
  }
  std::vector<Id> ids;
  ids.reserve(1 + batch.columns().size() * (1 + batch.size()));
  ids.push_back(Id{batch.size()});
  for (const Batch::Column& column : batch.columns()) {
    ids.push_back(Id{static_cast<std::uint64_t>(column.variable)});
    ids.insert(ids.end(), column.ids.data(), column.ids.data() + batch.size());
  }
  const std::uint64_t place = file_->append(ids);
  chunks_.push_back({place, place + ids.size()});
}

void SpilledBatches::read_chunk(RowRange chunk, Batch& batch) const {
  std::vector<Id> ids(chunk.size());
  file_->read(chunk.begin, ids);
  batch.reset(bits_of(ids.front()));
  for (IdSpan rest = IdSpan(ids).subspan(1); !rest.empty(); rest = rest.subspan(1 + batch.size())) {
    std::ranges::copy(rest.subspan(1, batch.size()),
                      batch.column(static_cast<Variable>(rest.front())).begin());
  }
}

Batches SpilledBatches::read(SpilledBatches spilled) {
  Batch batch;
  for (const RowRange chunk : spilled.chunks_) {
    spilled.read_chunk(chunk, batch);
    co_yield batch;
  }
  spilled.file_.reset();
  co_yield spilled.waiting_;
}

std::size_t SpilledBatches::most_at_once(std::size_t width, const MemoryBudget& memory) {
  constexpr std::uint64_t least = 8;
  constexpr std::uint64_t most = 128;
  return std::clamp(memory.limit() / 8 / ((width + 1) * batch_rows * sizeof(Id)), least, most);
}

Batches read_all(std::vector<SpilledBatches> spilled) {
  for (SpilledBatches& each : spilled) {
    for (Batches batches = SpilledBatches::read(std::move(each)); Batch* batch = batches.next();) {
      co_yield *batch;
    }
  }
}

}  // namespace quadrille::exec
