#pragma once

// The verbs of quadrille-bench. Each throws std::invalid_argument for wrong usage, and
// RequestError for data that it cannot work with.

#include <cstdint>
#include <string>
#include <vector>

#include "perf/harness/measurement.hpp"
#include "quadrille/options.hpp"

namespace quadrille::perf {

struct GenerateVerb {
  std::string shape = "shop";
  std::int64_t products = 0;  ///< The scale of a shop.
  std::int64_t triples = 0;   ///< The scale of the other shapes.
  std::uint64_t seed = 1;
  std::string format;  ///< Guessed from the output's name if empty.
  std::string output;

  void run() const;
};

struct RunVerb {
  std::vector<std::string> workloads;  ///< Names, files and folders.
  std::string templates;
  std::vector<std::string> only;
  std::string store;
  std::string endpoint;
  std::string default_graph;
  std::string reference;
  bool checks = false;
  std::uint64_t seed = 1;
  Schedule schedule;
  bool prints = false;
  std::string json_output;

  /// Whether every request was answered.
  [[nodiscard]] bool run(const StoreOptions& options) const;
};

/// Times RocksDB alone, as the floor under a store's own times, and prints the seconds.
struct BaselineVerb {
  std::string write_folder;
  std::string open_store;

  void run() const;
};

/// Times the materialisation of a shipped set of rules, and one-statement changes under them, and
/// prints JSON. The store must have no rules, and ends with the statements that it had.
struct InferVerb {
  std::string store;
  std::string rules;

  void run(const StoreOptions& options) const;
};

/// Times requests to a mapped database against hand-written SQL, and prints a table. It makes its
/// own tables in the database, which must have no others, and drops them again.
struct MappedVerb {
  std::string database;
  std::int64_t books = 100'000;
  int repeats = 1000;
  std::string only;  ///< The name of one query.

  void run(const StoreOptions& options) const;
};

/// Times the search for a word in a shop's reviews against CONTAINS, and prints a table. It gives
/// the store a text index if it has none.
struct WordsVerb {
  std::string store;

  void run(const StoreOptions& options) const;
};

/// Times the loading of entities against the SELECT for the same values, and prints JSON.
struct EntitiesVerb {
  std::int64_t count = 100'000;

  void run(const StoreOptions& options) const;
};

}  // namespace quadrille::perf
