#pragma once

namespace quadrille::rdf {

/// Whether kernels that are compiled for AVX2 can run on this processor.
inline bool has_avx2() {
#ifdef __x86_64__
  return static_cast<bool>(__builtin_cpu_supports("avx2"));
#else
  return false;
#endif
}

}  // namespace quadrille::rdf
