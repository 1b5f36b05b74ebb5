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

/// What a write does about a layout's constraints, and how it reports on them.
struct FeedbackRequest {
  std::string on_mismatch = "abort";
  std::optional<std::string> format;
};

struct LoadVerb {
  std::string store;
  std::vector<std::string> files;
  std::optional<std::string> format;
  std::string base;
  std::optional<std::string> graph;
  std::optional<std::string> layout;
  FeedbackRequest feedback;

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
  FeedbackRequest feedback;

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

struct OptimizeVerb {
  std::string store;
  std::optional<std::string> layout;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

}  // namespace quadrille::cli
