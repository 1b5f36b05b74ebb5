#pragma once

#include "planner/building/planning.hpp"

namespace quadrille::planner {

/// The stage that answers a grouping without reading its solutions, if all it does is count the
/// matches of one pattern: in all, by graph, by predicate, or by the object of a given predicate.
std::optional<IndexCount> as_index_count(const algebra::Group& group,
                                         const PipelineBuilder& builder);

}  // namespace quadrille::planner
