#pragma once

#include "extensions/infer/language/rule.hpp"
#include "planner/planner.hpp"

namespace quadrille::infer {

/// What a request looks for, as rules without conclusions. Every statement that it could use
/// matches a premise of one, in an instance of all that rule's premises.
std::vector<Rule> conjunctions_of(const planner::PlanRequest& request, const QueryOptions& options);

}  // namespace quadrille::infer
