#include "apps/allocator/allocator.hpp"

#ifdef QUADRILLE_WITH_MIMALLOC
#include <mimalloc.h>
#endif

namespace quadrille::allocator {

void tune([[maybe_unused]] bool is_limited) {
#ifdef QUADRILLE_WITH_MIMALLOC
  constexpr long kept_milliseconds = 5000;
#if MI_MALLOC_VERSION >= 212
  mi_option_set_default(mi_option_purge_delay, kept_milliseconds);
#else
  mi_option_set_default(mi_option_decommit_delay, kept_milliseconds);
#endif
  mi_option_set_enabled_default(mi_option_large_os_pages, !is_limited);
#endif
}

}  // namespace quadrille::allocator
