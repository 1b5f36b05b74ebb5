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
  std::optional<unsigned> threads;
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

/// Where JSON-LD contexts may come from.
struct Contexts {
  std::vector<std::string> folders;
  std::vector<std::string> allowed_addresses;
};

/// How RDF files are read.
struct Reading {
  std::optional<std::string> format;
  std::string base;
  bool lenient = false;
  bool decode_triple_terms = false;
  Contexts contexts;
};

/// How statements and results are written, besides their format.
struct Writing {
  bool canonical = false;
  bool abbreviated = false;
  bool spreadsheet_safe = false;
  bool encode_triple_terms = false;
  std::optional<std::string> reification;
};

/// Reasoning for one query.
struct QueryInference {
  std::optional<std::string> rules;
  bool rdfs = false;
  std::optional<std::string> ontology;
  std::vector<std::string> premises;
};

struct LoadVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::vector<std::string> files;
  Reading reading;
  std::optional<std::string> graph;
  std::optional<std::string> layout;
  FeedbackRequest feedback;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct QueryVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::vector<std::string> companions;
  Contexts contexts;
  RequestSource request;
  std::optional<std::string> format;
  Writing writing;
  bool union_default_graph = false;
  std::optional<double> timeout_seconds;
  bool explain = false;
  bool analyze = false;
  bool subgraph = false;
  bool asserted = false;
  QueryInference inference;
  std::string language = "sparql";

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct UpdateVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::vector<std::string> allowed_addresses;
  RequestSource request;
  std::optional<double> timeout_seconds;
  FeedbackRequest feedback;
  bool asserted = false;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct DumpVerb {
  std::string store;
  std::optional<std::string> mapping;
  Contexts contexts;
  std::string format = "nq";
  Writing writing;
  std::optional<std::string> graph;
  bool inferred = false;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct ConvertVerb {
  std::string file;
  Reading reading;
  std::string format = "nq";
  Writing writing;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct ValidateVerb {
  std::vector<std::string> files;
  Reading reading;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct InfoVerb {
  std::string store;
  std::string format = "text";

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct SqlVerb {
  std::string store;
  std::optional<std::string> statements;
  std::string format = "table";
  bool spreadsheet_safe = false;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct MapVerb {
  std::string database;
  std::optional<std::string> base;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct ExportVerb {
  std::string store;
  std::string database;
  std::vector<std::string> shards;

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

struct InferVerb {
  std::string store;
  std::optional<std::string> rules;
  std::optional<std::string> graphs;
  std::optional<std::uint64_t> max_rounds;
  std::optional<std::uint64_t> max_computations;
  bool validate = false;
  std::optional<std::string> why;
  std::optional<std::string> graph;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

/// What whoever runs a search decides, and the query cannot.
struct SearchRules {
  std::uint32_t page_size = 25;
  bool is_private = false;
};

struct SearchVerb {
  std::string store;
  RequestSource request;
  std::vector<std::string> groups;
  SearchRules rules;
  std::string format = "jsonld";
  std::optional<std::string> schema;
  std::optional<std::string> result_schema;
  std::optional<double> timeout_seconds;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct IndexTextVerb {
  std::string store;
  std::vector<std::string> properties;
  bool is_off = false;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct StandoffVerb {
  std::string store;
  std::string value;
  std::optional<std::string> imported;
  std::string resource;
  std::string property;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct CheckVerb {
  std::string store;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct BackupVerb {
  std::string store;
  std::string backups;
  std::optional<std::uint32_t> keep;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct BackupsVerb {
  std::string backups;
  bool verify = false;
  std::optional<std::uint32_t> keep;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct RestoreVerb {
  std::string backups;
  std::string store;
  std::optional<std::uint32_t> id;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

/// What a server allows itself and its clients. Times are in seconds.
struct ServerLimits {
  std::optional<double> timeout;
  std::optional<double> write_wait;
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

struct ServeVerb {
  std::string store;
  std::optional<std::string> mapping;
  std::string bind = "127.0.0.1:7878";
  std::optional<std::string> public_url;
  bool read_only = false;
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

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

struct CredentialVerb {
  std::string name;
  std::string right = "read";
  std::vector<std::string> groups;
  bool password = false;

  [[nodiscard]] ExitStatus run(const Resources& resources) const;
};

}  // namespace quadrille::cli
