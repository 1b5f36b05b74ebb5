#pragma once

#include "exec/spill/spilled_batches.hpp"

namespace quadrille::exec {

/// What a full hash table had no room for, divided by key so that each part may fit.
class Partitions {
 public:
  /// For at most `rows` solutions, of which a table has held `held` keys. A part that is divided
  /// again is so at a greater `depth`, and by another hash.
  Partitions(std::span<const Variable> keys, std::uint64_t rows, std::uint64_t held, unsigned depth,
             Worker& worker)
      : keys_(keys),
        wanted_(2 * rows / std::max<std::uint64_t>(held, 1) + 1),
        depth_(depth),
        worker_(worker) {}

  void add(const Batch& batch);
  /// Those that are not empty.
  std::vector<SpilledBatches> finish();

 private:
  std::span<const Variable> keys_;
  std::uint64_t wanted_;
  unsigned depth_;
  Worker& worker_;
  std::vector<SpilledBatches> parts_;
  std::vector<std::vector<RowIndex>> rows_by_part_;
};

}  // namespace quadrille::exec
