#include "exec/context/memory_budget.hpp"

#include <fmt/core.h>

#include "quadrille/error.hpp"

namespace quadrille::exec {

bool MemoryBudget::try_take(std::uint64_t bytes) {
  if (used_.fetch_add(bytes) + bytes > limit_) {
    used_ -= bytes;
    return false;
  }
  return true;
}

void MemoryBudget::take(std::uint64_t bytes) {
  constexpr double mebibyte = 1 << 20;
  if (!try_take(bytes)) {
    throw LimitError(
        fmt::format("the request needs more than its {:.1f} MiB of memory; narrow it, "
                    "or allow more memory",
                    static_cast<double>(limit_) / mebibyte));
  }
  if (shared_ != nullptr && !shared_->try_take(bytes)) {
    used_ -= bytes;
    throw LimitError(
        fmt::format("the requests in progress need more than their {:.1f} MiB of memory; try again "
                    "later, or allow more memory",
                    static_cast<double>(shared_->limit_) / mebibyte));
  }
}

}  // namespace quadrille::exec
