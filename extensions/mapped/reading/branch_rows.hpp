#pragma once

#include "extensions/mapped/reading/selection.hpp"

namespace quadrille::mapped {

/// The solutions of any number of branches, which must outlive them, as must the model.
std::unique_ptr<planner::SourceRows> read_branches(std::span<const Branch> branches,
                                                   planner::SourceReading reading,
                                                   const Model& model,
                                                   std::shared_ptr<Session> session);

/// Their number, which the database counts.
std::uint64_t count_branches(std::span<const Branch> branches, Session& session);

}  // namespace quadrille::mapped
