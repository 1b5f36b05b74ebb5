#pragma once

#include <functional>
#include <memory>

#include "rdf/value.hpp"

namespace quadrille::exec {

class RandomSource;
class RegexCache;

/// The present moment as an xsd:dateTime in UTC, to the microsecond.
rdf::Value current_date_time();

/// What functions keep between calls. Each thread of a query has its own, and making one costs
/// nothing until a function needs its parts.
class FunctionContext {
 public:
  /// `now` is what NOW() gives, and is the same for all threads of a query. A function that may
  /// take long calls `poll` now and then, which throws to stop it.
  explicit FunctionContext(
      const rdf::Value& now = current_date_time(), std::function<void()> poll = [] {});
  FunctionContext(FunctionContext&& other) noexcept;
  FunctionContext& operator=(FunctionContext&& other) noexcept;
  ~FunctionContext();

  [[nodiscard]] const rdf::Value& now() const { return now_; }
  [[nodiscard]] const std::function<void()>& poll() const { return poll_; }
  RandomSource& random();
  RegexCache& regexes();

 private:
  rdf::Value now_;
  std::function<void()> poll_;
  std::unique_ptr<RandomSource> random_;
  std::unique_ptr<RegexCache> regexes_;
};

}  // namespace quadrille::exec
