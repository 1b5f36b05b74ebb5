#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "apps/server/access/access_file.hpp"
#include "apps/server/access/site.hpp"
#include "apps/server/http/limits.hpp"
#include "quadrille/options.hpp"

namespace quadrille::server {

struct ServerOptions {
  http::Authority address;
  /// Where a reverse proxy shows the server.
  std::optional<Site> public_site;
  /// Without one, everybody is an admin of a loopback server that has no public site, and a reader
  /// of any other.
  std::optional<AccessList> access;
  /// See SitePolicy.
  std::vector<std::string> cors_origins;

  std::optional<std::filesystem::path> backups;
  std::optional<std::uint32_t> kept_backups;
  /// The contexts that JSON-LD may use. SERVICE and LOAD may reach the same addresses.
  JsonLdContexts reachable;
  bool union_default_graph = false;
  /// As in search::SearchOptions.
  std::uint32_t page_size = 25;
  bool hide_unmarked = false;

  bool is_logged = true;
  /// By default, standard error.
  std::optional<std::filesystem::path> log_file;
  /// For long bodies. By default that of a store that is written, and otherwise /var/tmp: /tmp is
  /// often in memory.
  std::optional<std::filesystem::path> spool_directory;

  http::ConnectionLimits connections;
  std::size_t max_queries = 128;
  /// Of a query or an update, up to its last result.
  std::chrono::milliseconds timeout = std::chrono::minutes(5);
  std::chrono::milliseconds write_wait = std::chrono::minutes(1);
  /// Of a body that is held in memory: a query, an update or a ChangeSet.
  std::uint64_t max_request_bytes = std::uint64_t{16} << 20U;
  std::uint64_t max_upload_bytes = std::uint64_t{16} << 30U;
  /// As QueryOptions::memory.
  std::optional<std::uint64_t> query_memory;
  std::optional<std::uint64_t> query_disk;
};

}  // namespace quadrille::server
