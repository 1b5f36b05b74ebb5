#pragma once

// What each verb takes, as it was typed. A verb throws what the library does, and UsageError.

#include <optional>
#include <string>
#include <vector>

#include "apps/cli/failure.hpp"

namespace quadrille::cli {

/// What every verb may use of the machine.
struct Resources {
  std::optional<std::string> memory;
  unsigned threads = 0;
};

/// A query or an update, given as an argument or in a file.
struct RequestSource {
  std::optional<std::string> text;
  std::optional<std::string> file;
  std::string base;
};

struct LoadVerb {
  std::string store;
  std::vector<std::string> files;
  std::optional<std::string> format;
  std::string base;
  std::optional<std::string> graph;
  std::string layout = "auto";

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct QueryVerb {
  std::string store;
  RequestSource request;
  std::optional<std::string> format;
  bool union_default_graph = false;
  std::optional<double> timeout_seconds;
  bool explain = false;
  bool analyze = false;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct UpdateVerb {
  std::string store;
  RequestSource request;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct DumpVerb {
  std::string store;
  std::string format = "nq";
  std::optional<std::string> graph;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct ValidateVerb {
  std::vector<std::string> files;
  std::optional<std::string> format;
  std::string base;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct InfoVerb {
  std::string store;
  std::string format = "text";

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct TablesVerb {
  std::string store;
  std::string format = "text";

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

}  // namespace quadrille::cli
