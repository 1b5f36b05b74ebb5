#include "exec/spill/scratch_file.hpp"

#include <fmt/core.h>

#include "quadrille/error.hpp"

namespace quadrille::exec {

void ScratchFile::open() {
  const Environment& environment = execution_.environment();
  const std::filesystem::path directory = environment.state.database()->scratch_directory();
  file_ = storage::FileDescriptor::temporary(directory);
  std::error_code unknown;
  const std::uint64_t free = space(directory, unknown).available;
  limit_ = environment.disk.value_or(free / 2 + execution_.disk_used() / 2);
}

std::uint64_t ScratchFile::append(IdSpan ids) {
  if (!file_.is_open()) {
    open();
  }
  const std::uint64_t place = std::exchange(size_, size_ + ids.size());
  if ((execution_.disk_used() += ids.size_bytes()) > limit_) {
    constexpr double mebibyte = 1 << 20;
    throw LimitError(fmt::format(
        "the request needs more than its {:.1f} MiB of memory and {:.1f} MiB of temporary files; "
        "narrow it, or allow more of either",
        static_cast<double>(execution_.environment().memory.limit()) / mebibyte,
        static_cast<double>(limit_) / mebibyte));
  }
  file_.append(std::as_bytes(ids));
  return place;
}

void ScratchFile::read(std::uint64_t place, std::span<Id> ids) const {
  file_.read_at(place * sizeof(Id), std::as_writable_bytes(ids));
}

}  // namespace quadrille::exec
