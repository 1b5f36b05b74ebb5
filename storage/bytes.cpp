#include "storage/bytes.hpp"

#include "quadrille/error.hpp"

namespace quadrille::storage {

void throw_corruption(std::string_view what) {
  throw CorruptionError("the store is damaged: " + std::string(what));
}

}  // namespace quadrille::storage
