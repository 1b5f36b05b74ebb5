#include "storage/workspace.hpp"

#include <oneapi/tbb/parallel_invoke.h>

namespace quadrille::storage {

void run_both(std::uint64_t rows, const std::function<void()>& first,
              const std::function<void()>& second) {
  if (rows >= least_parallel_rows) {
    tbb::parallel_invoke(first, second);
  } else {
    first();
    second();
  }
}

}  // namespace quadrille::storage
