#pragma once

#include <optional>
#include <string>

#include "quadrille/endpoint.hpp"

namespace quadrille::cli {

/// The endpoint that a STORE argument names, if it is an http or https address. Its credentials
/// come from the environment, since other users can read a command line.
std::optional<Endpoint> endpoint_argument(const std::string& argument);

}  // namespace quadrille::cli
