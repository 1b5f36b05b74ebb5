#pragma once

#include "engine/reading/quad_source.hpp"

namespace quadrille::engine {

/// A pattern as ids, with no_id for any graph. Nothing if the store lacks one of its terms.
std::optional<IdQuad> resolve_pattern(const QuadPattern& pattern, const storage::State& state);

/// The matches that the view has in its indexes.
std::uint64_t count_stored(const View& view, const QuadPattern& pattern);

std::unique_ptr<IdQuadSource> make_find_source(std::shared_ptr<const View> view,
                                               const QuadPattern& pattern);

}  // namespace quadrille::engine
