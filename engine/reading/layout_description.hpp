#pragma once

#include "engine/state/view.hpp"
#include "quadrille/info.hpp"

namespace quadrille::engine {

/// Snapshot::tables.
LayoutInfo describe_layout(const View& view);

/// Snapshot::schema. Discovered columns get the kind and the datatype that their values have.
Schema describe_schema(const View& view);

}  // namespace quadrille::engine
