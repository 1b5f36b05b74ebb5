#include "extensions/mapped/reading/test.hpp"

namespace quadrille::mapped {

Test Test::negated() const {
  if (!is_exact_) {
    return unknown();
  }
  return sql_.empty() ? constant(!may_hold_) : of("NOT (" + sql_ + ")");
}

Test& Test::operator&=(const Test& other) {
  if (is_never() || other.is_never()) {
    return *this = constant(false);
  }
  if (!sql_.empty() && !other.sql_.empty()) {
    sql_ += " AND ";
  }
  sql_ += other.sql_;
  is_exact_ = is_exact_ && other.is_exact_;
  return *this;
}

Test Test::any_of(std::span<const Test> tests) {
  std::vector<Sql> alternatives;
  bool is_exact = true;
  for (const Test& test : tests) {
    if (test.is_never()) {
      continue;
    }
    if (test.sql_.empty()) {
      return test;
    }
    alternatives.push_back(test.sql_);
    is_exact = is_exact && test.is_exact_;
  }
  const Sql joined = Sql::join(alternatives, " OR ");
  return {alternatives.size() > 1 ? "(" + joined + ")" : joined, !alternatives.empty(), is_exact};
}

}  // namespace quadrille::mapped
