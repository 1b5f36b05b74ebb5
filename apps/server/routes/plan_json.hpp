#pragma once

#include <iosfwd>

#include "quadrille/query.hpp"

namespace quadrille::server {

/// An object with the members of PlanNode, less those that have no value.
void write_plan_json(std::ostream& out, const PlanNode& plan);

}  // namespace quadrille::server
