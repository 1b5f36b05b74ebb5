#pragma once

#include "planner/building/planning.hpp"

// Solutions that differ in nothing that later stages read would go through them alike. Where there
// are many, one can go for all, carrying their count and their partial sums (Yan and Larson, "Eager
// aggregation and lazy aggregation", 1995). The input must be repeatable.
namespace quadrille::planner {

/// Groups parts of the input where that pays. Returns the stages that must then follow the Group.
std::vector<Extend> group_early(Group& group, Planning& planning);

/// Removes duplicates from parts of the input where that pays.
void deduplicate_early(Distinct& distinct, Planning& planning);

}  // namespace quadrille::planner
