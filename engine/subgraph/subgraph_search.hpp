#pragma once

#include <memory>

#include "engine/reading/quad_source.hpp"

namespace quadrille::engine {

/// Finds a query's matching subgraph, all of it before it returns. See docs/subgraph.md.
std::unique_ptr<IdQuadSource> make_subgraph_source(std::shared_ptr<const View> view,
                                                   const algebra::Query& query,
                                                   const QueryOptions& options,
                                                   const exec::StopSignal& stop);

}  // namespace quadrille::engine
