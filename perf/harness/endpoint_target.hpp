#pragma once

#include <memory>
#include <string>

#include "perf/harness/target.hpp"

namespace quadrille::perf {

/// A SPARQL Protocol endpoint, asked over one connection that is kept alive. A `default_graph`
/// that is not empty is sent as `default-graph-uri` with each request.
std::unique_ptr<Target> endpoint_target(const std::string& url, const std::string& default_graph);

}  // namespace quadrille::perf
