#include "apps/server/failure.hpp"

#include <new>

#include <fmt/core.h>

#include "apps/notation/json.hpp"
#include "apps/notation/text.hpp"
#include "apps/server/routes/feedback.hpp"
#include "quadrille/changeset.hpp"

namespace quadrille::server {
namespace {

constexpr std::string_view problem_media_type = "application/problem+json";

template <typename Kind>
const Kind* as_error(const std::exception& error) {
  return dynamic_cast<const Kind*>(&error);
}

void write_problem(std::ostream& out, http::Status status, const std::exception& error) {
  const auto* syntax = as_error<SyntaxError>(error);
  const std::string detail =
      notation::valid_utf8(syntax != nullptr ? syntax->cause() : error.what());
  out << fmt::format(R"({{"title": "{}", "status": {}, "detail": {})", http::reason_phrase(status),
                     http::code_of(status), notation::json_string(detail));
  if (syntax != nullptr) {
    out << fmt::format(R"(, "line": {}, "column": {})", syntax->location().line,
                       syntax->location().column);
  }
  out << "}\n";
}

}  // namespace

http::Status status_for(const std::exception& error, const http::Socket& client) {
  using enum http::Status;
  if (const auto* refusal = as_error<http::Refusal>(error)) {
    return refusal->status();
  }
  if (as_error<http::SendingEnded>(error) != nullptr) {
    return client_closed_request;
  }
  if (as_error<CancelledError>(error) != nullptr) {
    if (client.is_abandoned()) {
      return client_closed_request;
    }
    return client.cancellation().stop_requested() ? service_unavailable : gateway_timeout;
  }
  if (as_error<ForbiddenError>(error) != nullptr) {
    return forbidden;
  }
  if (as_error<ConflictError>(error) != nullptr) {
    return conflict;
  }
  if (as_error<WriteRefusedError>(error) != nullptr || as_error<LimitError>(error) != nullptr) {
    return unprocessable_content;
  }
  if (as_error<SyntaxError>(error) != nullptr || as_error<RequestError>(error) != nullptr) {
    return bad_request;
  }
  if (as_error<RemoteError>(error) != nullptr) {
    return bad_gateway;
  }
  const bool may_pass =
      as_error<std::bad_alloc>(error) != nullptr || as_error<StoreInUseError>(error) != nullptr;
  return may_pass ? service_unavailable : internal_server_error;
}

void write_failure(const http::Request& request, http::Response& response, http::Status status,
                   const std::exception& error) {
  response.status = status;
  response.headers.remove("Content-Disposition");
  response.headers.remove("Location");
  if (status == http::Status::unauthorized) {
    response.headers.set("WWW-Authenticate",
                         R"(Basic realm="Quadrille", charset="UTF-8", Bearer realm="Quadrille")");
  } else if (status == http::Status::service_unavailable ||
             status == http::Status::too_many_requests) {
    response.headers.set("Retry-After", "1");
  }

  if (http::Preferences(request.headers["Accept"]).names(problem_media_type)) {
    write_problem(response.body(problem_media_type), status, error);
  } else if (const auto* refused = as_error<ConstraintError>(error)) {
    write_feedback(request, response, refused->feedback());
  } else if (as_error<WriteRefusedError>(error) != nullptr) {
    write_refusal(request, response, notation::valid_utf8(error.what()));
  } else {
    response.body("text/plain") << notation::valid_utf8(error.what()) << '\n';
  }
}

}  // namespace quadrille::server
