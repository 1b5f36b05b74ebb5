#pragma once

#include <cstdint>

namespace quadrille::syntax {

enum class Strictness : std::uint8_t {
  strict,
  lenient,  ///< Sloppy IRIs are mended, and a statement with any other error is skipped.
};

}  // namespace quadrille::syntax
