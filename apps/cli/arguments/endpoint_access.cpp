#include "apps/cli/arguments/endpoint_access.hpp"

#include <cstdlib>

#include "apps/cli/process/failure.hpp"
#include "apps/notation/letter_case.hpp"

namespace quadrille::cli {
namespace {

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

bool names_endpoint(const std::string& argument) {
  const std::string lower = notation::lower_case(argument);
  return lower.starts_with("http://") || lower.starts_with("https://");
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
