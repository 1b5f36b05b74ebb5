#include "apps/server/routes/call.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "apps/notation/iri.hpp"
#include "apps/notation/on_mismatch.hpp"
#include "apps/notation/text.hpp"

namespace quadrille::server {
namespace {

/// A client can shorten the server's limit, and not lengthen it.
std::chrono::milliseconds timeout_parameter(std::string_view value,
                                            std::chrono::milliseconds limit) {
  double seconds = 0;
  const char* end = value.data() + value.size();
  if (std::from_chars(value.data(), end, seconds).ptr == end && seconds > 0) {
    const std::chrono::duration<double> wanted(seconds);
    return wanted < limit ? std::chrono::ceil<std::chrono::milliseconds>(wanted) : limit;
  }
  throw RequestError("the parameter timeout is a number of seconds above 0");
}

}  // namespace

Call::Call(const http::Exchange& exchange, Services& shared, const Caller& sender, std::string root)
    : request(exchange.request),
      response(exchange.response),
      services(shared),
      caller(sender),
      root_url(std::move(root)),
      body_(exchange.body),
      client_(exchange.client) {
  parameters.add_encoded(request.query);
}

Snapshot Call::read() {
  if (!slot_) {
    slot_.emplace(services.queries, client_);
  }
  return services.store.current().snapshot();
}

void Call::require_write() const {
  services.sites.require_own_page(request);
  if (!services.store.is_read_only()) {
    services.authenticator.require(caller, Right::write);
  }
  services.store.require_writable();
}

void Call::write(const std::function<void(Store&)>& change) {
  require_write();
  services.store.write(services.options.write_wait, cancellation(), change);
}

http::Element Call::content_type() const {
  return utf8_media_type(request.headers["Content-Type"]);
}

std::string Call::receive_text() {
  http::Spool spool(*services.options.spool_directory);
  spool.receive(request, body_, services.options.max_request_bytes);
  return spool.read(0, spool.size());
}

http::Spool Call::receive_upload() {
  http::Spool spool(*services.options.spool_directory);
  spool.receive(request, body_, services.options.max_upload_bytes);
  return spool;
}

void Call::add_body_to_parameters() {
  const std::string type = content_type().name;
  if (type == "application/x-www-form-urlencoded") {
    parameters.add_encoded(receive_text());
  } else if (type == "application/sparql-query") {
    parameters.add("query", receive_text());
  } else if (type == "application/sparql-update") {
    require_write();
    parameters.add("update", receive_text());
  } else {
    throw http::Refusal(http::Status::unsupported_media_type,
                        "the Content-Type must be application/sparql-query, "
                        "application/sparql-update or application/x-www-form-urlencoded");
  }
}

std::uint64_t Call::reserve_for(std::string_view text) {
  return text_share_
      .emplace(services.texts, text.size(), services.options.write_wait, cancellation())
      .bytes();
}

OnMismatch Call::on_mismatch() const {
  const std::optional<OnMismatch> choice =
      notation::on_mismatch_named(parameters.find("on-mismatch").value_or("abort"));
  if (!choice) {
    throw RequestError("the parameter on-mismatch is abort or leave-out");
  }
  return *choice;
}

QueryOptions Call::query_options() const {
  const ServerOptions& server = services.options;
  const std::optional<std::string_view> timeout = parameters.find("timeout");
  return {.allowed_addresses = server.reachable.allowed_addresses,
          .on_mismatch = on_mismatch(),
          .timeout = timeout ? timeout_parameter(*timeout, server.timeout) : server.timeout,
          .stop = cancellation(),
          .memory = server.query_memory,
          .disk = server.query_disk};
}

Term iri_parameter(std::string_view name, std::string_view value) {
  if (!notation::is_absolute_iri(value) || notation::valid_utf8(value) != value) {
    throw RequestError(
        fmt::format("{} must be an absolute IRI, such as http://example.org/a, "
                    "without spaces or angle brackets",
                    name));
  }
  return Term::iri(std::string(value));
}

http::Element utf8_media_type(std::string_view header) {
  http::Element type = http::Element::parse(header);
  const std::string charset = http::lower_case(type.parameters.find("charset").value_or("utf-8"));
  if (charset != "utf-8" && charset != "utf8" && charset != "us-ascii") {
    throw http::Refusal(http::Status::unsupported_media_type,
                        "the only charset understood is UTF-8");
  }
  return type;
}

}  // namespace quadrille::server
