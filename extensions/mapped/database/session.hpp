#pragma once

#include <memory>
#include <mutex>
#include <set>
#include <vector>

#include "extensions/mapped/database/connection.hpp"

namespace quadrille::mapped {

/// The idle connections to one database. Threads may share it.
class ConnectionPool {
 public:
  ConnectionPool(Address address, OpenMode mode) : address_(std::move(address)), mode_(mode) {}

  /// Connects if none is idle.
  std::unique_ptr<Connection> take();
  void give_back(std::unique_ptr<Connection> connection);

 private:
  Address address_;
  OpenMode mode_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Connection>> idle_;
};

/// One transaction, which takes a connection when it first needs one and rolls back unless it is
/// committed. Threads may share it. Once it has ended, every use throws RequestError.
class Session : public std::enable_shared_from_this<Session> {
 public:
  Session(std::shared_ptr<ConnectionPool> pool, Connection::Access access)
      : pool_(std::move(pool)), access_(access) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { rollback(); }

  /// Gives the connection to one caller at a time.
  template <typename Use>
  auto with_connection(const Poll& poll, const Use& use) {
    const std::lock_guard lock(mutex_);
    return use(connection(poll));
  }

  std::vector<Row> run(const Sql& sql, const Poll& poll);
  /// The cursor keeps the session alive.
  std::unique_ptr<Cursor> open(const Sql& query, Connection::Size size, const Poll& poll);
  /// Makes sure that what it reads is fixed.
  void fix(const Poll& poll);

  void commit(const Poll& poll);
  void rollback() noexcept;

 private:
  class SharedCursor;

  Connection& connection(const Poll& poll);

  std::shared_ptr<ConnectionPool> pool_;
  Connection::Access access_;
  std::recursive_mutex mutex_;
  std::unique_ptr<Connection> connection_;
  /// Those of the open cursors, which must close before the transaction ends.
  std::set<std::unique_ptr<Cursor>*> cursors_;
  bool has_ended_ = false;
};

}  // namespace quadrille::mapped
