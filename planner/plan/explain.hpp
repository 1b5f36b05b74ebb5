#pragma once

#include <span>

#include "dictionary/query_terms.hpp"
#include "planner/plan/plan.hpp"
#include "proptables/layout.hpp"
#include "quadrille/query.hpp"

namespace quadrille::planner {

/// What a stage did when its plan was run.
struct StageProfile {
  std::uint64_t rows = 0;
  double seconds = 0;
};

struct ExplainContext {
  const proptables::TableLayout& layout;
  dictionary::QueryTerms& terms;
  const Prefixes& prefixes;
  /// By stage number, or empty if the plan was not run.
  std::span<const StageProfile> profiles;
};

/// A plan as the tree that users see. A stage's first input is the stage before it, except
/// that the stages of a very long pipeline are listed in order under one Sequence.
PlanNode explain(const Plan& plan, const ExplainContext& context);

}  // namespace quadrille::planner
