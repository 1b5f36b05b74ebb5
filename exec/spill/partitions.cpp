#include "exec/spill/partitions.hpp"

#include "exec/keys/key_table.hpp"

namespace quadrille::exec {

void Partitions::add(const Batch& batch) {
  worker_.poll();
  if (parts_.empty()) {
    const auto file = std::make_shared<ScratchFile>(worker_.execution());
    rows_by_part_.resize(std::min<std::uint64_t>(
        wanted_, SpilledBatches::most_at_once(batch.columns().size(), worker_.memory())));
    while (parts_.size() < rows_by_part_.size()) {
      parts_.emplace_back(file);
    }
  }
  const KeyColumns keys = key_columns(batch, keys_);
  for (RowIndex row = 0; row < batch.size(); ++row) {
    std::uint64_t hash = hash_of(Id{depth_ + 1});
    for (const Id* column : keys) {
      hash = hash_of(column[row], hash);
    }
    rows_by_part_[(hash_of(Id{hash}) >> 32U) * parts_.size() >> 32U].push_back(row);
  }
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    parts_[part].add(batch, rows_by_part_[part]);
    rows_by_part_[part].clear();
  }
}

std::vector<SpilledBatches> Partitions::finish() {
  std::erase_if(parts_, [](const SpilledBatches& part) { return part.size() == 0; });
  std::ranges::for_each(parts_, &SpilledBatches::flush);
  return std::move(parts_);
}

}  // namespace quadrille::exec
