#include "apps/server/access/site_policy.hpp"

#include <algorithm>

namespace quadrille::server {

SitePolicy::SitePolicy(http::Authority bound, std::optional<Site> public_site,
                       std::vector<std::string> admitted_origins)
    : bound_(std::move(bound)),
      is_loopback_(bound_.is_loopback()),
      public_site_(std::move(public_site)),
      admitted_origins_(std::move(admitted_origins)) {}

std::string SitePolicy::root_url(const http::Request& request) const {
  const std::optional<std::string_view> header = request.headers.find("Host");
  const std::optional<http::Authority> host =
      !header && request.is_http_1_0 ? bound_ : http::Authority::parse(header.value_or(""));
  if (!host) {
    throw http::Refusal(http::Status::bad_request, "the request needs one valid Host header");
  }
  // A site can point its own name at 127.0.0.1, and its pages then count as this server's.
  const bool is_public_name = public_site_ && host->host == public_site_->authority.host;
  if (is_loopback_ && !host->is_loopback() && !is_public_name) {
    throw http::Refusal(http::Status::forbidden,
                        "this server is not known as " + host->host +
                            "; behind a proxy, start it with --public-url");
  }
  return public_site_ ? public_site_->origin() + public_site_->path : "http://" + host->to_string();
}

void SitePolicy::require_own_page(const http::Request& request) const {
  const std::optional<std::string_view> origin = request.headers.find("Origin");
  if (origin && *origin != "*" && admits(*origin)) {
    return;
  }
  const std::string_view relation = request.headers.find("Sec-Fetch-Site").value_or("none");
  const bool is_own_origin =
      !origin || (public_site_ && *origin == public_site_->origin()) ||
      http::equal_ignoring_case(*origin, "http://" + std::string(request.headers["Host"]));
  if (!is_own_origin || (relation != "same-origin" && relation != "none")) {
    throw http::Refusal(http::Status::forbidden,
                        "another site's page may write only if --cors names its origin");
  }
}

void SitePolicy::add_cors_headers(const http::Request& request, http::Fields& headers) const {
  if (admitted_origins_.empty()) {
    return;
  }
  headers.add("Vary", "Origin");
  const std::string_view origin = request.headers["Origin"];
  if (!admits(origin) && !admits("*")) {
    return;
  }
  headers.set("Access-Control-Allow-Origin", admits(origin) ? origin : "*");
  headers.set("Access-Control-Expose-Headers", "Content-Disposition, Location, Retry-After");
  if (request.method == "OPTIONS") {
    headers.set("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, DELETE");
    headers.set("Access-Control-Allow-Headers",
                "Accept, Authorization, Content-Encoding, Content-Type");
    headers.set("Access-Control-Max-Age", "600");
  }
}

bool SitePolicy::admits(std::string_view origin) const {
  return std::ranges::find(admitted_origins_, origin) != admitted_origins_.end();
}

}  // namespace quadrille::server
