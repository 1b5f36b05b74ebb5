#pragma once

#include "extensions/mapped/database/session.hpp"
#include "extensions/mapped/mapping/model.hpp"
#include "planner/plan/joining_source.hpp"

namespace quadrille::mapped {

/// Takes from a group the most triples that make one SQL statement, as JoiningSource::offer().
std::shared_ptr<const planner::SourceOffer> make_offer(planner::SourceGroup& group,
                                                       std::shared_ptr<const Model> model,
                                                       std::shared_ptr<Session> session);

}  // namespace quadrille::mapped
