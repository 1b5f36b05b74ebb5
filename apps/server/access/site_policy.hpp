#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/server/access/site.hpp"
#include "apps/server/http/request.hpp"

namespace quadrille::server {

/// Keeps the pages of other sites from using a visitor's browser against this server.
class SitePolicy {
 public:
  /// `admitted_origins` may read and write as their caller can. A `*` among them lets any read.
  SitePolicy(http::Authority bound, std::optional<Site> public_site,
             std::vector<std::string> admitted_origins);

  /// The address at which the client sees this server, without a slash at its end. Throws a
  /// Refusal for a Host that is malformed, or that is another site's name for a loopback server.
  [[nodiscard]] std::string root_url(const http::Request& request) const;

  /// Throws a Refusal if a browser says that another site's page sent the request.
  void require_own_page(const http::Request& request) const;

  /// Adds the headers with which an admitted origin can read the response, or go on from a
  /// preflight request.
  void add_cors_headers(const http::Request& request, http::Fields& headers) const;

 private:
  [[nodiscard]] bool admits(std::string_view origin) const;

  http::Authority bound_;
  bool is_loopback_;
  std::optional<Site> public_site_;
  std::vector<std::string> admitted_origins_;
};

}  // namespace quadrille::server
