#pragma once

#include <memory>
#include <stop_token>
#include <string>
#include <string_view>

#include "extensions/sql/sqlite/attachment.hpp"

namespace quadrille::sql {

/// What is behind a Connection: a SQLite database in memory, whose main schema is a store's tables.
class Database {
 public:
  explicit Database(StoreSource source);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  Attachment& attachment() { return *attachment_; }
  [[nodiscard]] bool is_in_transaction() const {
    return sqlite3_get_autocommit(handle_.get()) == 0;
  }
  /// Catches up with the store's layout, unless a snapshot is in use.
  void refresh();

  /// Compiles the statement at a position of a script, and moves the position past it. Null if
  /// only comments are left.
  StatementHandle prepare(std::string_view script, std::size_t& position);
  /// Tells whether the statement has produced a row.
  bool step(sqlite3_stmt* statement, const std::stop_token& stop);

 private:
  struct Closer {
    void operator()(sqlite3* database) const { sqlite3_close_v2(database); }
  };

  void guard_main_schema();
  /// Throws whatever is behind SQLite's last error.
  [[noreturn]] void throw_failure();

  std::unique_ptr<sqlite3, Closer> handle_;
  std::shared_ptr<Attachment> attachment_;
  std::stop_token stop_;
};

}  // namespace quadrille::sql
