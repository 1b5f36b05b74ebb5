#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/reading/quad_source.hpp"
#include "engine/reading/solution_source.hpp"
#include "parser/protocol/remote_rows.hpp"

// What is behind the results of an Endpoint.
namespace quadrille::engine {

/// A query on its way to an endpoint.
struct RemoteQuery {
  std::string text;
  Prefixes prefixes;  ///< To write the results with.
  remote::Request request;
  remote::Client client;
  std::uint64_t max_row_bytes = 0;
};

std::unique_ptr<SolutionSource> make_remote_solution_source(RemoteQuery query,
                                                            std::vector<std::string> variables);
std::unique_ptr<sources::QuadSource> make_remote_quad_source(RemoteQuery query);

}  // namespace quadrille::engine
