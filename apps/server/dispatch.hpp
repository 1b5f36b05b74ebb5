#pragma once

#include "apps/server/http/connection.hpp"
#include "apps/server/routes/services.hpp"

namespace quadrille::server {

/// Takes a request through the checks that all must pass, to its route, and into the records.
void dispatch(const http::Exchange& exchange, Services& services);

}  // namespace quadrille::server
