#pragma once

#include "apps/server/routes/call.hpp"

namespace quadrille::server {

/// Describes the endpoint that was called (SPARQL 1.1 Service Description).
void describe_service(Call& call, const std::string& endpoint);

}  // namespace quadrille::server
