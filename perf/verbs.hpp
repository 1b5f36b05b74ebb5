#pragma once

// The verbs of quadrille-bench. Each throws std::invalid_argument for wrong usage.

#include <cstdint>
#include <string>
#include <vector>

#include "perf/harness/measurement.hpp"
#include "quadrille/options.hpp"

namespace quadrille::perf {

struct GenerateVerb {
  std::string shape = "shop";
  std::int64_t products = 0;  ///< The scale of a shop.
  std::int64_t triples = 0;   ///< The scale of an irregular graph.
  std::uint64_t seed = 1;
  std::string format;  ///< Guessed from the output's name if empty.
  std::string output;

  void run() const;
};

struct RunVerb {
  std::vector<std::string> queries;  ///< Files, and folders of `.rq` files.
  std::string store;
  std::string endpoint;
  std::string default_graph;
  Schedule schedule;
  std::string json_output;

  /// Whether every query was answered.
  [[nodiscard]] bool run(const StoreOptions& options) const;
};

}  // namespace quadrille::perf
