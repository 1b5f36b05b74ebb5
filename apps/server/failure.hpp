#pragma once

#include <exception>

#include "apps/server/http/response.hpp"
#include "apps/server/http/socket.hpp"

namespace quadrille::server {

http::Status status_for(const std::exception& error, const http::Socket& client);

/// Makes a response that has not begun into the report of a failure: text, a problem in JSON
/// (RFC 9457) for a client that names that, or the feedback on a refused write as RDF.
void write_failure(const http::Request& request, http::Response& response, http::Status status,
                   const std::exception& error);

}  // namespace quadrille::server
