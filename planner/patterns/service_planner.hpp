#pragma once

#include "planner/patterns/pattern_planner.hpp"

namespace quadrille::planner {

/// Whether a SERVICE is among the patterns whose solutions make up this one's.
bool has_service(const algebra::Pattern& pattern);

void plan_service(algebra::Service& service, PipelineBuilder& builder);

/// Plans a group that has a SERVICE. Nothing is known of an endpoint's sizes, so the group is not
/// ordered by cost: it starts as it is written, and goes on along shared variables, with local
/// patterns ahead of remote ones, which are then sent bindings.
void plan_federated_group(algebra::Pattern& pattern, PipelineBuilder& builder, Request request);

}  // namespace quadrille::planner
