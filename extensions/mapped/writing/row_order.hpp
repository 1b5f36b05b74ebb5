#pragma once

#include "extensions/mapped/writing/write_plan.hpp"

namespace quadrille::mapped {

/// An INSERT if there is nothing to start from, a DELETE if there is nothing to end with, and
/// otherwise an UPDATE.
struct RowStep {
  const SubjectRow* row = nullptr;
  std::optional<Values> from;
  std::optional<Values> to;
};

struct RowOrder {
  std::vector<RowStep> steps;
  /// Whether references that cannot be NULL form a cycle, which no order can serve.
  bool has_cycle = false;
};

/// The steps of a plan, such that a row is there whenever another refers to it. Where there is a
/// choice, deletions come first and insertions last, so that a unique value can pass to a new row.
RowOrder order_rows(const WritePlan& plan);

}  // namespace quadrille::mapped
