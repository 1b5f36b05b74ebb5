#pragma once

#include <chrono>
#include <stdexcept>
#include <string>

#include "perf/harness/answer_counter.hpp"

namespace quadrille::perf {

/// A query that had not been answered within its time limit.
class TimeLimitError : public std::runtime_error {
 public:
  TimeLimitError() : std::runtime_error("timed out") {}
};

/// A system that answers SPARQL queries.
class Target {
 public:
  virtual ~Target() = default;

  /// Parses and runs a query, and passes its whole serialised answer to `counter`. Throws
  /// TimeLimitError, or another exception that says what went wrong.
  virtual void answer(const std::string& query, std::chrono::milliseconds time_limit,
                      AnswerCounter& counter) = 0;
};

}  // namespace quadrille::perf
