#pragma once

#include <optional>
#include <vector>

#include "parser/algebra/pattern.hpp"

namespace quadrille::sparql {

/// Collects the operands of a join, and keeps it flat: the operands of a nested Join become its
/// own, and all triples share one Basic. That keeps the meaning, as a join is associative and
/// commutative, and blank nodes are variables by now.
class JoinBuilder {
 public:
  void add(algebra::Pattern pattern);
  void add(algebra::TriplePattern triple);

  /// The join, its only operand, or the empty pattern. The builder starts afresh.
  algebra::Pattern take();

 private:
  std::vector<algebra::Pattern> operands_;
  std::optional<std::size_t> basic_position_;
};

}  // namespace quadrille::sparql
