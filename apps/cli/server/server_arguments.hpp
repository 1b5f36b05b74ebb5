#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "apps/cli/arguments/reading.hpp"
#include "apps/cli/arguments/search_rules.hpp"
#include "apps/server/server.hpp"

namespace quadrille::cli {

/// What a server allows itself and its clients. Times are in seconds.
struct ServerLimits {
  std::optional<double> timeout;
  std::optional<double> write_timeout;
  std::optional<double> client_timeout;
  std::optional<double> idle_timeout;
  std::optional<double> drain_timeout;
  std::optional<std::uint32_t> max_connections;
  std::optional<std::uint32_t> max_queries;
  std::optional<std::string> max_request;
  std::optional<std::string> max_upload;
  std::optional<std::string> query_memory;
  std::optional<std::string> query_disk;
};

/// What the verb serve takes besides the store.
struct ServerArguments {
  std::string bind = "127.0.0.1:7878";
  std::optional<std::string> public_url;
  bool union_default_graph = false;
  std::optional<std::string> access;
  std::optional<std::string> backups;
  std::optional<std::uint32_t> keep;
  std::vector<std::string> cors_origins;
  Contexts contexts;
  std::optional<std::string> log;
  std::optional<std::string> spool;
  SearchRules search;
  ServerLimits limits;

  void declare(Syntax& syntax);
};

/// Throws UsageError, and what reading the access file does.
server::ServerOptions server_options_of(const ServerArguments& typed);

}  // namespace quadrille::cli
