#include "apps/cli/arguments/endpoint_access.hpp"

#include <cstdlib>

#include <strings.h>

#include "apps/cli/process/failure.hpp"

namespace quadrille::cli {
namespace {

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool has_scheme(const std::string& argument, std::string_view scheme) {
  return strncasecmp(argument.c_str(), scheme.data(), scheme.size()) == 0;
}

}  // namespace

bool names_endpoint(const std::string& argument) {
  return has_scheme(argument, "http://") || has_scheme(argument, "https://");
}

std::optional<Endpoint> endpoint_argument(const std::string& argument) {
  if (!names_endpoint(argument)) {
    return std::nullopt;
  }
  const std::string token = environment_value("QUADRILLE_TOKEN");
  const std::string user = environment_value("QUADRILLE_USER");
  if (!token.empty() && !user.empty()) {
    throw UsageError("set QUADRILLE_TOKEN or QUADRILLE_USER, but not both");
  }
  EndpointOptions options;
  if (!token.empty()) {
    options.credentials = BearerToken{token};
  } else if (!user.empty()) {
    options.credentials = BasicCredentials{user, environment_value("QUADRILLE_PASSWORD")};
  }
  return Endpoint(argument, options);
}

}  // namespace quadrille::cli
