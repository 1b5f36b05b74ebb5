#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>

#include "rdf/utf8.hpp"

namespace quadrille::testing {

/// A finding. It is no quadrille::Error, so that nothing takes it for a refusal of the input.
class BrokenPromise : public std::logic_error {
 public:
  explicit BrokenPromise(std::string_view promise, std::string_view evidence = {})
      : std::logic_error("it is not so that " + std::string(promise) + '\n' +
                         std::string(evidence)) {}
};

inline void promise(bool holds, std::string_view what, std::string_view evidence = {}) {
  if (!holds) {
    throw BrokenPromise(what, evidence);
  }
}

/// A message may quote the input, which must not reach a terminal or a log as it is.
inline void check_message(std::string_view message) {
  const auto steers = [](unsigned char byte) { return byte < ' ' && byte != '\n'; };
  promise(rdf::utf8::is_valid(message) && std::ranges::none_of(message, steers),
          "a message is printable", message);
}

}  // namespace quadrille::testing
