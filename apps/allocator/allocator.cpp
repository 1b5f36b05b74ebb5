#include "apps/allocator/allocator.hpp"

#include <atomic>

#ifdef QUADRILLE_WITH_MIMALLOC
#include <mimalloc.h>
#endif

namespace quadrille::allocator {
namespace {

void keep_freed_memory([[maybe_unused]] bool is_wanted) {
#ifdef QUADRILLE_WITH_MIMALLOC
  const long milliseconds = is_wanted ? 5000 : 10;
#if MI_MALLOC_VERSION >= 212
  mi_option_set_default(mi_option_purge_delay, milliseconds);
#else
  mi_option_set_default(mi_option_decommit_delay, milliseconds);
#endif
#endif
}

}  // namespace

void tune([[maybe_unused]] bool is_limited) {
  keep_freed_memory(true);
#ifdef QUADRILLE_WITH_MIMALLOC
  mi_option_set_enabled_default(mi_option_large_os_pages, !is_limited);
#endif
}

void suit_thread_count(std::uint64_t threads) {
  constexpr std::uint64_t few_threads = 16;
  static std::atomic<bool> were_few = true;
  if (const bool are_few = threads <= few_threads; were_few.exchange(are_few) != are_few) {
    keep_freed_memory(are_few);
  }
}

}  // namespace quadrille::allocator
