#include "exec/batches/id_array.hpp"

#include <cstdlib>
#include <new>

#include <sys/mman.h>

namespace quadrille::exec {
namespace {

/// Smaller arrays come from the allocator, which reuses memory that has been touched already.
constexpr std::size_t least_mapped_ids = std::size_t{2} << 20U;

void* mapped_or_null(void* address) {
  return address != MAP_FAILED ? address : nullptr;
}

}  // namespace

IdArray::~IdArray() {
  if (capacity_ >= least_mapped_ids) {
    ::munmap(ids_, capacity_ * sizeof(Id));
  } else {
    std::free(ids_);
  }
}

void IdArray::grow(std::size_t capacity) {
  const std::size_t bytes = capacity * sizeof(Id);
  void* grown = nullptr;
  if (capacity < least_mapped_ids) {
    grown = std::realloc(ids_, bytes);
  } else if (capacity_ >= least_mapped_ids) {
    grown = mapped_or_null(::mremap(ids_, capacity_ * sizeof(Id), bytes, MREMAP_MAYMOVE));
  } else {
    grown = mapped_or_null(
        ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (grown != nullptr) {
      // Not prefer_huge_pages(): advice on a part splits the mapping, which mremap then refuses.
      ::madvise(grown, bytes, MADV_HUGEPAGE);
      std::copy_n(ids_, size_, static_cast<Id*>(grown));
      std::free(ids_);
    }
  }
  if (grown == nullptr) {
    throw std::bad_alloc();
  }
  ids_ = static_cast<Id*>(grown);
  capacity_ = capacity;
}

}  // namespace quadrille::exec
