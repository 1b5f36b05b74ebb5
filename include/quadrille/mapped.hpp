#pragma once

#include <cstdint>
#include <iosfwd>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/input.hpp"
#include "quadrille/store.hpp"

// SQLite and PostgreSQL databases as graphs, and stores as databases. Link quadrille::mapped.
//
// An address is `sqlite:FILE`, or a `postgresql://` URI as libpq reads it. Each function throws
// RequestError for anything else, and IoError if the database cannot be reached or fails. No
// message has the password.
namespace quadrille::mapped {

/// Whether the text starts as an address does. Nothing is opened.
bool is_address(std::string_view text);
/// Any URI or list of libpq's parameters without its password.
std::string printable_address(std::string_view address);

/// Opens a database as a store, through a mapping in R3M. Throws as read_rdf does, and
/// RequestError, naming the table and the column, for a mapping that does not fit the schema.
///
/// A snapshot is a transaction of the database, and holds a connection from its first read on. A
/// commit that the mapping or the database has no place for throws ConstraintError, and one that
/// collides with another program's throws ConflictError. StoreInfo::quads is an estimate. The store
/// cannot be optimized, backed up, checked, branched or given rules.
Store open(std::string_view address, const Input& mapping, const StoreOptions& options = {});

/// How a mapping is made up.
struct MapOptions {
  /// What the IRIs of rows, classes and properties start with.
  std::string base = "http://example.org/";
};

/// Writes a mapping of every table and column as Turtle. Returns a sentence for each part of the
/// schema that no mapping can have, such as a table without a key.
std::vector<std::string> write_mapping(std::string_view address, std::ostream& out,
                                       const MapOptions& options = {});

/// How a store is exported.
struct ExportOptions {
  /// Further PostgreSQL databases. Each table is then partitioned by subject across these and the
  /// first, which reaches them by postgres_fdw.
  std::vector<std::string> shards = {};
  /// Ends the export with CancelledError.
  std::stop_token stop = {};
};

/// What an export wrote.
struct ExportReport {
  std::uint64_t statements = 0;
  std::uint64_t tables = 0;  ///< Link tables included.
  /// The statements that have no exact place in those, and are in one more table.
  std::uint64_t others = 0;
};

/// Writes the asserted statements of a store as new tables, all or none, and their mapping as
/// Turtle. An SQLite file is created if need be. Throws RequestError if a table's name is taken, or
/// for a Snapshot::of() a source that is no store's.
ExportReport export_to(const Snapshot& snapshot, std::string_view address, std::ostream& mapping,
                       const ExportOptions& options = {});

}  // namespace quadrille::mapped
