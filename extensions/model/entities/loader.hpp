#pragma once

#include "extensions/model/entities/session.hpp"

namespace quadrille::model {

/// Gives the session the entities among some subjects, and all that they refer to. The subjects are
/// of the type. Returns their records, each once and in no order. If it throws, the session is as
/// it was.
std::vector<Record*> load_entities(Session& session, const StructType& type,
                                   const Subjects& subjects);

/// The same for those of some IRIs that are of the type, and that the session lacks.
void load_entities(Session& session, const StructType& type,
                   std::span<const std::optional<Term>> iris);

}  // namespace quadrille::model
