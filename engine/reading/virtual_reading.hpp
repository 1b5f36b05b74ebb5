#pragma once

#include "engine/state/view.hpp"
#include "exec/context/stop_signal.hpp"
#include "parser/algebra/query.hpp"

// Reading the views whose indexes do not have all their statements. See View::is_virtual().
namespace quadrille::engine {

/// As Snapshot::of().
std::shared_ptr<const View> view_of_source(std::shared_ptr<const Source> source,
                                           std::shared_ptr<Resources> resources);

Quads find_virtually(std::shared_ptr<const View> view, const QuadPattern& pattern);
std::uint64_t count_virtually(std::shared_ptr<const View> view, const QuadPattern& pattern);
Quads describe_virtually(std::shared_ptr<const View> view, const algebra::Query& query,
                         const QueryOptions& options, const exec::StopSignal& stop);

}  // namespace quadrille::engine
