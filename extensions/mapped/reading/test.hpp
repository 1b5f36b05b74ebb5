#pragma once

#include <span>

#include "extensions/mapped/database/sql.hpp"

namespace quadrille::mapped {

/// A condition on rows. One that is not exact lets through all the right rows, and others too.
class Test {
 public:
  static Test constant(bool holds) { return {Sql(), holds, true}; }
  /// It stands as an operand of AND without parentheses.
  static Test of(Sql sql) { return {std::move(sql), true, true}; }
  /// What SQL cannot say.
  static Test unknown() { return {Sql(), true, false}; }

  [[nodiscard]] bool is_never() const { return !may_hold_; }
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// Empty if it tests nothing, or never holds.
  [[nodiscard]] const Sql& sql() const { return sql_; }

  [[nodiscard]] Test loosened() const { return {sql_, may_hold_, is_never()}; }
  /// For a test that is never NULL.
  [[nodiscard]] Test negated() const;

  Test& operator&=(const Test& other);
  friend Test operator&&(Test left, const Test& right) { return std::move(left &= right); }
  static Test any_of(std::span<const Test> tests);

 private:
  Test(Sql sql, bool may_hold, bool is_exact)
      : sql_(std::move(sql)), may_hold_(may_hold), is_exact_(is_exact) {}

  Sql sql_;
  bool may_hold_;
  bool is_exact_;
};

}  // namespace quadrille::mapped
