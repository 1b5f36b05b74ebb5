#pragma once

#include <optional>
#include <string>

#include "quadrille/endpoint.hpp"

namespace quadrille::cli {

/// Whether the argument is an http or https address.
bool names_endpoint(const std::string& argument);

/// The endpoint that a STORE argument names, if any. Its credentials
/// come from the environment, since other users can read a command line.
std::optional<Endpoint> endpoint_argument(const std::string& argument);

}  // namespace quadrille::cli
