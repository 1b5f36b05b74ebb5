#pragma once

#include "exec/context/worker.hpp"
#include "storage/files/file_descriptor.hpp"

namespace quadrille::exec {

/// A temporary file of ids, which counts towards its query's limit. It is made when it is first
/// written, and has no name. For one thread at a time.
class ScratchFile {
 public:
  explicit ScratchFile(Execution& execution) : execution_(execution) {}
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { execution_.disk_used() -= size_ * sizeof(Id); }

  /// Returns their place. Throws LimitError and IoError.
  std::uint64_t append(IdSpan ids);
  void read(std::uint64_t place, std::span<Id> ids) const;

 private:
  void require_room(std::uint64_t used, std::uint64_t added) const;

  Execution& execution_;
  storage::FileDescriptor file_;
  std::uint64_t size_ = 0;
};

}  // namespace quadrille::exec
