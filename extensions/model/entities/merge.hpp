#pragma once

#include "extensions/model/entities/session.hpp"

namespace quadrille::model {

/// As EntityManager's calls. Each returns the manager's object, as the type given.
void* persist_entity(Session& session, const StructType& type, const void* entity);
void* merge_entity(Session& session, const StructType& type, const void* detached);

}  // namespace quadrille::model
