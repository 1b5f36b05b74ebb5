#include "storage/files/frozen_file.hpp"

#include <algorithm>

#include <sys/mman.h>

namespace quadrille::storage {

FrozenFile::FrozenFile(FileDescriptor file, bool keeps_descriptor) : size_(file.size()) {
  if (size_ > 0 && keeps_descriptor) {
    file_ = std::move(file);
  } else if (size_ > 0) {
    mapping_ = file.map(size_);
  }
}

FrozenFile::~FrozenFile() {
  if (!mapping_.empty()) {
    ::munmap(mapping_.data(), mapping_.size());
  }
}

std::size_t FrozenFile::read_at(std::uint64_t offset, std::span<char> buffer) const {
  buffer = buffer.first(std::min<std::uint64_t>(buffer.size(), size_ - std::min(offset, size_)));
  if (file_.is_open()) {
    file_.read_at(offset, std::as_writable_bytes(buffer));
  } else if (!buffer.empty()) {
    std::copy_n(&mapping_[offset], buffer.size(), buffer.data());
    // Or all that was ever read would count as resident memory. The kernel maps 64 KiB at a time.
    constexpr std::uint64_t granule = 64 << 10;
    const std::uint64_t start = offset - offset % granule;
    ::madvise(&mapping_[start], std::min(offset + buffer.size() + granule, size_) - start,
              MADV_DONTNEED);
  }
  return buffer.size();
}

}  // namespace quadrille::storage
