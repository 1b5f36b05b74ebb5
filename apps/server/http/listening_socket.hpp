#pragma once

#include <string>

#include "apps/server/http/address.hpp"
#include "apps/server/http/descriptor.hpp"

namespace quadrille::http {

/// A TCP port that takes connections, and never blocks.
class ListeningSocket {
 public:
  /// Port 0 takes a free one. Throws std::runtime_error, with the address and the cause.
  explicit ListeningSocket(const Authority& address);

  /// What it is bound to, in numbers.
  [[nodiscard]] const Authority& address() const { return address_; }
  [[nodiscard]] int number() const { return descriptor_.number(); }

  struct Arrival {
    Descriptor descriptor;  ///< Not open if there is no connection to take, and errno says why.
    std::string peer;
  };

  [[nodiscard]] Arrival accept() const;
  void close() { descriptor_ = Descriptor(); }

 private:
  Descriptor descriptor_;
  Authority address_;
};

}  // namespace quadrille::http
