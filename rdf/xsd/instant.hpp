#pragma once

#include <chrono>

#include "rdf/xsd/moment.hpp"

namespace quadrille::rdf::xsd {

/// A time of the system's clock as a moment in UTC, to the microsecond.
template <typename Unit>
Moment moment_at(std::chrono::sys_time<Unit> time) {
  constexpr unsigned microsecond_digits = 6;
  const auto elapsed = std::chrono::floor<std::chrono::microseconds>(time.time_since_epoch());
  return {Decimal(elapsed.count(), microsecond_digits), 0};
}

}  // namespace quadrille::rdf::xsd
