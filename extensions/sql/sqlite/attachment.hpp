#pragma once

#include <exception>
#include <map>
#include <memory>
#include <string>

#include "extensions/sql/sqlite/api.hpp"
#include "extensions/sql/tables/definition.hpp"
#include "extensions/sql/tables/session.hpp"

namespace quadrille::sql {

/// A store's tables in one schema of a SQLite connection, which shares in owning it.
class Attachment {
 public:
  /// What the cursors of one statement read.
  struct Reading {
    std::shared_ptr<Reader> reader;
    sqlite3_stmt* writing_statement = nullptr;
  };

  /// It has no tables until refresh(). The schema must exist, and last no longer than the
  /// connection.
  static std::shared_ptr<Attachment> create(sqlite3* database, std::string schema,
                                            StoreSource source);
  Attachment(sqlite3* database, std::string schema, StoreSource source);

  /// Creates, alters and drops tables to match the store. Not for use within a transaction.
  void refresh();
  [[nodiscard]] bool is_refreshing() const { return is_refreshing_; }
  [[nodiscard]] const std::map<std::string, Definition>& definitions() const {
    return definitions_;
  }

  Session& session() { return session_; }
  /// For a cursor that is about to open on a table.
  std::shared_ptr<const Reading> begin_reading(const std::string& table);
  /// Waits for other processes as long as `PRAGMA busy_timeout` says.
  void begin_writing();
  /// Whether the statement in progress is the one by which a reader joins a transaction.
  [[nodiscard]] bool is_joining() const { return is_joining_; }

  /// The last exception that was reported to SQLite, which keeps only its message.
  std::exception_ptr failure;

 private:
  [[nodiscard]] std::string module_name() const { return "quadrille_" + schema_; }
  [[nodiscard]] std::string qualified(const std::string& table) const;
  void drop_all_but(const std::map<std::string, Definition>& wanted);
  void join_transaction(const std::string& table);

  sqlite3* database_;
  std::string schema_;
  Session session_;
  std::map<std::string, Definition> definitions_;
  std::weak_ptr<Reader> defining_reader_;
  std::weak_ptr<const Reading> writers_reading_;
  bool is_refreshing_ = false;
  bool is_joining_ = false;
};

}  // namespace quadrille::sql
