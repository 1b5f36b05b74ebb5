#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "tests/support/loopback_server.hpp"
#include "tests/support/manifest.hpp"
#include "tests/support/server_process.hpp"

namespace quadrille::testing::w3c {

/// Real servers on loopback in the place of the endpoints that a SERVICE test names, which are
/// never contacted.
class MappedEndpoints {
 public:
  explicit MappedEndpoints(const Resource& action);

  [[nodiscard]] std::vector<std::string> addresses() const;
  /// The text of a query or of data, with the servers' addresses for the endpoints' IRIs.
  [[nodiscard]] std::string mapped(std::string text) const;

 private:
  LoopbackServer failing_;
  std::deque<ServerProcess> servers_;
  std::map<std::string, std::string> addresses_;  // By IRI.
};

}  // namespace quadrille::testing::w3c
