#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "quadrille/feedback.hpp"
#include "quadrille/format.hpp"
#include "quadrille/schema.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

/// What Store::open may do with a directory.
enum class OpenMode : std::uint8_t {
  create,      ///< Read and write; a missing or empty directory becomes a new store.
  read_write,  ///< Read and write an existing store.
  read_only,   ///< Read an existing store as it is now, without taking the writer's lock.
};

/// How a store is opened. None of it is kept in the store.
struct StoreOptions {
  OpenMode mode = OpenMode::create;
  /// Bytes for the page cache and for loads and queries. By default half of the machine's memory.
  std::optional<std::uint64_t> memory = {};
  /// The most threads that a load or a query uses. By default one for each core.
  std::optional<unsigned> threads = {};
  /// The most rows in a page written from now on, from 2 to 4096. The default suits real use.
  unsigned page_rows = 1024;
};

/// The fewest subjects that are worth a table, unless options say otherwise.
inline constexpr std::uint64_t default_minimum_table_rows = 10;

/// How far a load or an optimization has come.
struct LoadProgress {
  enum class Phase : std::uint8_t { reading, indexing, committing };

  Phase phase = Phase::reading;
  std::uint64_t statements = 0;  ///< Read so far.
  /// How much of this phase is done, from 0 to 1, where that is known.
  std::optional<double> fraction;
};

/// Where the contexts that JSON-LD documents refer to may come from. By default, nowhere.
struct JsonLdContexts {
  /// `https://example.org/a/b` is looked for as `example.org/a/b` under each folder.
  std::vector<std::filesystem::path> folders = {};
  /// Prefixes of the http and https addresses that may be fetched when no folder has the context.
  std::vector<std::string> allowed_addresses = {};
};

/// The statements that a load removes first, in the same commit.
enum class Replace : std::uint8_t {
  nothing,
  graph,       ///< Those of LoadOptions::graph, or else of the default graph.
  everything,  ///< All of them, and the named graphs too.
};

/// How documents are loaded.
struct LoadOptions {
  /// These six apply to each document, and are as in ReadOptions.
  std::optional<RdfFormat> format = {};
  std::string base = {};
  bool lenient = false;
  bool decode_triple_terms = false;
  JsonLdContexts contexts = {};
  std::optional<std::uint64_t> max_document_bytes = {};

  /// Receives the statements that name no graph, and is created even if there are none.
  std::optional<Term> graph = {};
  /// Refuses, with WriteRefusedError, documents that name a graph.
  bool triples_only = false;
  Replace replace = Replace::nothing;
  /// Becomes the store's layout, in the same commit.
  LayoutChoice layout = {};
  /// The fewest subjects that are worth a table.
  std::uint64_t minimum_table_rows = default_minimum_table_rows;
  OnMismatch on_mismatch = OnMismatch::abort;
  /// Called now and then, from any thread but never from two at once.
  std::function<void(const LoadProgress&)> on_progress = {};
  /// Ends the load with CancelledError.
  std::stop_token stop = {};
};

/// How a store is rebuilt.
struct OptimizeOptions {
  /// By default, declared tables stay as they are and the others are discovered afresh.
  LayoutChoice layout = {};
  /// The others are as for a load.
  std::uint64_t minimum_table_rows = default_minimum_table_rows;
  std::function<void(const LoadProgress&)> on_progress = {};
  std::stop_token stop = {};
};

/// An extension function for SPARQL. Returning nothing is an expression error; an exception ends
/// the query. It is called from several threads at once.
using CustomFunction = std::function<std::optional<Term>(std::span<const Term> arguments)>;

/// The graphs that a query sees, as FROM and FROM NAMED give them.
struct Dataset {
  std::vector<Term> default_graphs = {};  ///< Merged into the default graph.
  std::vector<Term> named_graphs = {};
};

/// How SPARQL text is read.
struct ParseOptions {
  /// Resolves relative IRIs.
  std::string base = {};
  /// Usable without declaration, as are `rdf:`, `rdfs:`, `xsd:`, `owl:` and `qd:`.
  Prefixes prefixes = {};
  /// What syntax errors call the text. By default "query" or "update".
  std::string name = {};
  /// About the most bytes that the request may take, parsed and planned, which can be hundreds of
  /// times its text. Past that it is a LimitError.
  std::optional<std::uint64_t> memory = {};
};

/// How a query or an update is run.
struct QueryOptions {
  /// Applies where the request is given as text.
  ParseOptions parse = {};
  /// Values for variables, by name without the `?`. Each acts as a constant written in place.
  std::map<std::string, Term, std::less<>> parameters = {};
  /// Replaces the request's own dataset clauses.
  std::optional<Dataset> dataset = {};
  /// Without a dataset, makes the default graph the union of all graphs, itself included.
  bool union_default_graph = false;
  /// Leaves out inferences, as Snapshot::asserted() does.
  bool asserted = false;
  /// Lets LOAD read `file:` IRIs. Leave it off for requests that come from other people.
  bool allow_local_files = false;
  /// Prefixes of the http and https addresses that SERVICE and LOAD may reach, redirects and the
  /// contexts of JSON-LD included. Any other is a ForbiddenError.
  std::vector<std::string> allowed_addresses = {};
  /// For Store::update. A Transaction is given it when it commits.
  OnMismatch on_mismatch = OnMismatch::abort;
  /// Extension functions by IRI.
  std::map<std::string, CustomFunction, std::less<>> functions = {};
  /// Ends the request with CancelledError, counted from its start to its last result.
  std::optional<std::chrono::milliseconds> timeout = {};
  /// Ends the request with CancelledError.
  std::stop_token stop = {};
  /// Bytes that the request may hold before it ends with LimitError, by default half of the
  /// store's. Unless they ask for more, all requests at once may hold three quarters of the
  /// store's.
  std::optional<std::uint64_t> memory = {};
  /// The same for the temporary files that sorting, grouping and DISTINCT use when memory is short.
  /// By default 64 times the memory. They never take more than they leave free on their disk.
  std::optional<std::uint64_t> disk = {};
  /// Optimisations to leave out, by the names that `optimizations()` lists. No answer changes,
  /// except that `service-bindings` can split a remote blank node in two.
  std::set<std::string, std::less<>> disabled_optimizations = {};
};

/// The names of the optimisations that can be switched off. A later version may have others.
std::vector<std::string> optimizations();

}  // namespace quadrille
