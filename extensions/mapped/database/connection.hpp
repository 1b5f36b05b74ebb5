#pragma once

#include <functional>
#include <memory>
#include <span>

#include "extensions/mapped/database/address.hpp"
#include "extensions/mapped/database/sql.hpp"
#include "quadrille/error.hpp"
#include "quadrille/options.hpp"

namespace quadrille::mapped {

/// Throws when it is time to stop. It is called while the database works.
using Poll = std::function<void()>;

/// Values that a constraint or a type of the database refuses.
class Rejection : public WriteRefusedError {
 public:
  using WriteRefusedError::WriteRefusedError;
};

/// The rows of a query. Several can be read by turns. It must not outlive its transaction.
class Cursor {
 public:
  virtual ~Cursor() = default;

  /// False at the end.
  virtual bool next(Row& row) = 0;
};

/// For one thread at a time. A statement throws Rejection, ConflictError, WriteRefusedError or
/// IoError; after a failure the transaction can go on reading, but must not commit.
class Connection {
 public:
  enum class Access : std::uint8_t {
    read,
    write,
    load,  ///< Writes tables that nobody else knows yet.
  };
  /// How many rows a query is expected to have. Either is safe.
  enum class Size : std::uint8_t { small, any };

  virtual ~Connection() = default;

  [[nodiscard]] virtual Dialect dialect() const = 0;
  /// Whether it is between transactions and still connected.
  [[nodiscard]] virtual bool is_idle() = 0;
  /// Whether a write can commit while another connection is in the middle of reading.
  [[nodiscard]] virtual bool reads_beside_writes() = 0;

  /// What it reads is fixed by its first statement.
  virtual void begin(Access access, const Poll& poll) = 0;
  virtual void commit(const Poll& poll) = 0;
  virtual void rollback() noexcept = 0;

  /// Runs a statement to its end.
  virtual std::vector<Row> run(const Sql& sql, const Poll& poll) = 0;
  virtual std::unique_ptr<Cursor> open(const Sql& query, Size size, const Poll& poll) = 0;
  /// Adds rows that have a value for each column, in the fastest way.
  virtual void copy(const Table& table, std::span<const Row> rows, const Poll& poll) = 0;
};

/// Only OpenMode::create makes a missing SQLite file.
std::unique_ptr<Connection> connect_to_sqlite(const Address& address, OpenMode mode);
std::unique_ptr<Connection> connect_to_postgresql(const Address& address);

inline std::unique_ptr<Connection> connect(const Address& address, OpenMode mode) {
  return address.dialect() == Dialect::sqlite ? connect_to_sqlite(address, mode)
                                              : connect_to_postgresql(address);
}

/// Each is for a connection in a transaction.
Catalog read_sqlite_catalog(Connection& connection);
Catalog read_postgresql_catalog(Connection& connection);

inline Catalog read_catalog(Connection& connection) {
  return connection.dialect() == Dialect::sqlite ? read_sqlite_catalog(connection)
                                                 : read_postgresql_catalog(connection);
}

}  // namespace quadrille::mapped
