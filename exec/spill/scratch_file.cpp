#include "exec/spill/scratch_file.hpp"

#include <fmt/core.h>

#include "quadrille/error.hpp"

namespace quadrille::exec {

void ScratchFile::require_room(std::uint64_t used, std::uint64_t added) const {
  constexpr std::uint64_t disk_per_memory = 64;
  constexpr std::uint64_t bytes_between_looks = 16 << 20;
  const Environment& environment = execution_.environment();
  const std::uint64_t memory = environment.memory.limit();
  std::uint64_t limit =
      environment.disk.value_or(std::min(memory, UINT64_MAX / disk_per_memory) * disk_per_memory);
  // Commits need the same disk, and other queries may be filling it too.
  if (used % bytes_between_looks < added) {
    std::error_code unknown;
    limit = std::min(
        limit,
        space(environment.readable.state.database()->scratch_directory(), unknown).available);
  }
  if (used > limit) {
    constexpr double mebibyte = 1 << 20;
    throw LimitError(fmt::format(
        "the request needs more than its {:.1f} MiB of memory and {:.1f} MiB of temporary files; "
        "narrow it, or allow more memory",
        static_cast<double>(memory) / mebibyte, static_cast<double>(limit) / mebibyte));
  }
}

std::uint64_t ScratchFile::append(IdSpan ids) {
  const std::uint64_t place = std::exchange(size_, size_ + ids.size());
  require_room(execution_.disk_used() += ids.size_bytes(), ids.size_bytes());
  if (!file_.is_open()) {
    file_ = storage::FileDescriptor::temporary(
        execution_.environment().readable.state.database()->scratch_directory());
  }
  file_.append(std::as_bytes(ids));
  return place;
}

void ScratchFile::read(std::uint64_t place, std::span<Id> ids) const {
  file_.read_at(place * sizeof(Id), std::as_writable_bytes(ids));
}

}  // namespace quadrille::exec
