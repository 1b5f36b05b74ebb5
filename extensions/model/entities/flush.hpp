#pragma once

#include "extensions/model/entities/session.hpp"

namespace quadrille::model {

/// As EntityManager::flush().
void write_differences(Session& session);

}  // namespace quadrille::model
