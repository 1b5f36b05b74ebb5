#pragma once

#include <memory>
#include <vector>

#include "exec/batches/batches.hpp"
#include "exec/spill/scratch_file.hpp"

namespace quadrille::exec {

/// Solutions on disk, in the order that they were added. It holds at most a batch in memory.
class SpilledBatches {
 public:
  /// The file may be shared with others on the same thread.
  explicit SpilledBatches(std::shared_ptr<ScratchFile> file) : file_(std::move(file)) {}
  explicit SpilledBatches(Execution& execution)
      : SpilledBatches(std::make_shared<ScratchFile>(execution)) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }

  void add(const Batch& batch);
  void add(const Batch& batch, RowList rows);
  /// Writes out what it holds in memory.
  void flush();

  /// Gives the solutions back, and lets go of the file at their end.
  static Batches read(SpilledBatches spilled);

  /// How many to fill or to read at once, for solutions of so many variables.
  static std::size_t most_at_once(std::size_t width, const MemoryBudget& memory);

 private:
  void write(const Batch& batch);
  void read_chunk(RowRange chunk, Batch& batch) const;

  std::shared_ptr<ScratchFile> file_;
  /// Each is a batch: its size, and then each variable before its column.
  std::vector<RowRange> chunks_;
  Batch waiting_;
  std::uint64_t size_ = 0;
};

/// The batches of one after another.
Batches read_all(std::vector<SpilledBatches> spilled);

}  // namespace quadrille::exec
