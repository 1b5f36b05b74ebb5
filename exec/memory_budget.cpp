#include "exec/memory_budget.hpp"

#include <fmt/core.h>

#include "quadrille/error.hpp"

namespace quadrille::exec {

void MemoryBudget::take(std::uint64_t bytes) {
  if (used_.fetch_add(bytes) + bytes > limit_) {
    used_ -= bytes;
    throw LimitError(
        fmt::format("the request needs more than its {:.1f} MiB of memory; narrow it, "
                    "or allow more memory",
                    static_cast<double>(limit_) / (1 << 20)));
  }
}

}  // namespace quadrille::exec
