#pragma once

#include <random>
#include <string>

namespace quadrille::exec {

/// The randomness behind RAND and UUID. Not for secrets.
class RandomSource {
 public:
  /// Seeds itself from the system.
  RandomSource();

  /// Uniform in [0, 1).
  double fraction();
  /// A version 4 UUID (RFC 4122), in lower case.
  std::string uuid();

 private:
  std::mt19937_64 generator_;
};

}  // namespace quadrille::exec
