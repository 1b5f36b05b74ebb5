#pragma once

#include "apps/server/http/response.hpp"
#include "quadrille/feedback.hpp"

namespace quadrille::server {

/// Makes the feedback the body: in the RDF syntax that the client accepts, or else in Turtle.
void write_feedback(const http::Request& request, http::Response& response,
                    const Feedback& feedback);

/// Answers a write that has been committed: with its feedback, if there is any.
void acknowledge_write(const http::Request& request, http::Response& response,
                       const Feedback& feedback);

/// The same kind of message, for a write that is refused for another cause than a constraint.
void write_refusal(const http::Request& request, http::Response& response, std::string_view cause);

}  // namespace quadrille::server
