#pragma once

#include "extensions/mapped/export/design.hpp"

namespace quadrille::mapped {

/// Where the tables of an export are made and filled. Unless it commits, it leaves nothing behind.
class Destination {
 public:
  virtual ~Destination() = default;

  /// Throws RequestError if a table's name is taken.
  virtual void create_tables() = 0;
  virtual void add(const Table& table, std::span<const Row> rows) = 0;
  /// Makes the indexes and the statistics.
  virtual void finish() = 0;
  virtual void commit() = 0;
};

/// The design must outlive each of these.
std::unique_ptr<Destination> to_one_database(const Address& address, const Design& design,
                                             Poll poll);
/// The first address gets tables that are partitioned by subject over all of them.
std::unique_ptr<Destination> to_shards(std::span<const Address> addresses, const Design& design,
                                       Poll poll);

/// Throws RequestError if the database has a table of the design.
void require_free_names(Connection& connection, const Address& address, const Design& design);

}  // namespace quadrille::mapped
