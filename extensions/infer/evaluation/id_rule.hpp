#pragma once

#include "dictionary/term_writer.hpp"
#include "extensions/infer/language/rule.hpp"
#include "planner/analysis/variable_set.hpp"
#include "planner/plan/plan.hpp"

namespace quadrille::infer {

/// A triple pattern in the order of an IdQuad. Its graph is the rule's variable for that.
struct IdPattern {
  std::array<planner::Operand, 4> operands;

  /// With no_id for the variables.
  [[nodiscard]] IdQuad constants() const;
  /// Whether the statement has its constants, and one term wherever it has one variable. A no_id
  /// agrees with anything.
  [[nodiscard]] bool matches(const IdQuad& quad) const;
  [[nodiscard]] planner::VariableSet variables() const;
};

/// A rule whose constants are ids of a store.
struct IdRule {
  const Rule* rule;
  std::vector<IdPattern> premises;
  std::vector<IdPattern> absences;
  std::vector<IdPattern> conclusions;
  /// Those of the premises, and the computed ones.
  planner::VariableSet bound;

  /// Adds the constants that the store lacks. The rule must outlive it.
  IdRule(const Rule& source, dictionary::TermWriter& terms);
};

}  // namespace quadrille::infer
