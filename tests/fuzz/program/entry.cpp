#include <cstddef>
#include <cstdint>

#include "tests/fuzz/targets/targets.hpp"

// An exception that gets this far ends the program, and libFuzzer then saves the input.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  quadrille::testing::QUADRILLE_FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
