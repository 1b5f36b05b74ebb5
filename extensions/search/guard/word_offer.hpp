#pragma once

#include "planner/plan/joining_source.hpp"
#include "storage/commits/state.hpp"

namespace quadrille::search {

/// How many visible matches are read for an estimate.
inline constexpr std::uint64_t most_counted = 256;

/// Offers a triple whose object a condition searches for words. The state's text index proposes the
/// literals, and the source, which must outlive the offer, says which statements have them.
std::shared_ptr<const planner::SourceOffer> offer_by_words(
    planner::SourceGroup& group, const Source& source,
    const std::shared_ptr<const storage::State>& state,
    const std::function<bool(const Term& property)>& is_indexed, const std::function<void()>& poll);

}  // namespace quadrille::search
