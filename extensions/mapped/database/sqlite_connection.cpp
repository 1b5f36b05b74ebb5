#include <algorithm>
#include <chrono>
#include <filesystem>
#include <thread>
#include <unordered_map>

#include <sqlite3.h>

#include "extensions/mapped/database/connection.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::mapped {
namespace {

struct SqliteCloser {
  void operator()(sqlite3* database) const { sqlite3_close_v2(database); }
  void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
};

using Prepared = std::unique_ptr<sqlite3_stmt, SqliteCloser>;

int bind_cell(sqlite3_stmt* statement, int number, const Cell& cell) {
  return std::visit(
      Overloaded{[&](Null) { return sqlite3_bind_null(statement, number); },
                 [&](std::int64_t value) { return sqlite3_bind_int64(statement, number, value); },
                 [&](double value) { return sqlite3_bind_double(statement, number, value); },
                 [&](const std::string& text) {
                   return sqlite3_bind_text64(statement, number, text.data(), text.size(),
                                              SQLITE_STATIC, SQLITE_UTF8);
                 },
                 [&](const Blob& blob) {
                   return sqlite3_bind_blob64(statement, number, blob.bytes.data(),
                                              blob.bytes.size(), SQLITE_STATIC);
                 }},
      cell);
}

Cell read_cell(sqlite3_stmt* statement, int column) {
  const auto bytes = [&](const void* start) {
    const auto size = static_cast<std::size_t>(sqlite3_column_bytes(statement, column));
    return size == 0 ? std::string() : std::string(static_cast<const char*>(start), size);
  };
  switch (sqlite3_column_type(statement, column)) {
    case SQLITE_INTEGER:
      return std::int64_t{sqlite3_column_int64(statement, column)};
    case SQLITE_FLOAT:
      return sqlite3_column_double(statement, column);
    case SQLITE_TEXT:
      return bytes(sqlite3_column_text(statement, column));
    case SQLITE_BLOB:
      return Blob{bytes(sqlite3_column_blob(statement, column))};
    default:
      return Null();
  }
}

/// collation_of(table, column), for the catalog. No pragma tells it.
void collation_of(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  const auto text = [&](int index) {
    return reinterpret_cast<const char*>(sqlite3_value_text(arguments[index]));
  };
  const char* collation = nullptr;
  sqlite3_table_column_metadata(sqlite3_context_db_handle(context), "main", text(0), text(1),
                                nullptr, &collation, nullptr, nullptr, nullptr);
  sqlite3_result_text(context, collation != nullptr ? collation : "unknown", -1, SQLITE_TRANSIENT);
}

class SqliteConnection final : public Connection {
 public:
  SqliteConnection(Address address, OpenMode mode) : address_(std::move(address)) {
    // An absolute path is neither a URI nor a name that SQLite has a meaning for.
    const std::string path = std::filesystem::absolute(address_.target());
    if (std::error_code ignored;
        mode != OpenMode::create && !std::filesystem::exists(path, ignored)) {
      throw IoError("there is no database " + address_.printable());
    }
    const int flags = mode == OpenMode::read_only ? SQLITE_OPEN_READONLY
                      : mode == OpenMode::create  ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE
                                                  : SQLITE_OPEN_READWRITE;
    sqlite3* opened = nullptr;
    const int status = sqlite3_open_v2(path.c_str(), &opened, flags | SQLITE_OPEN_NOMUTEX, nullptr);
    database_.reset(opened);
    check(status);
    // A quoted name that is no column would otherwise be taken for a string.
    sqlite3_db_config(opened, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
    sqlite3_db_config(opened, SQLITE_DBCONFIG_ENABLE_FKEY, mode != OpenMode::create, nullptr);
    sqlite3_create_function(opened, "collation_of", 2, SQLITE_UTF8 | SQLITE_DIRECTONLY, nullptr,
                            collation_of, nullptr, nullptr);
    constexpr int steps_between_polls = 20'000;
    sqlite3_progress_handler(opened, steps_between_polls, is_interrupted, this);
    sqlite3_busy_handler(opened, waits_for_lock, this);
  }

  [[nodiscard]] Dialect dialect() const override { return Dialect::sqlite; }
  [[nodiscard]] bool is_idle() override { return sqlite3_get_autocommit(database_.get()) != 0; }
  [[nodiscard]] bool reads_beside_writes() override {
    return run("PRAGMA journal_mode", nullptr).at(0).at(0) == Cell("wal");
  }

  void begin(Access access, const Poll& poll) override {
    run(access == Access::read ? Sql("BEGIN") : Sql("BEGIN IMMEDIATE"), poll);
  }
  void commit(const Poll& poll) override { run("COMMIT", poll); }
  void rollback() noexcept override {
    try {
      run("ROLLBACK", nullptr);
    } catch (const std::exception&) {
      // It has ended already, or else is_idle() tells that the connection is of no more use.
      return;
    }
  }

  std::vector<Row> run(const Sql& sql, const Poll& poll) override {
    Run running(*this, sql, poll);
    std::vector<Row> rows;
    for (Row row; running.next(row);) {
      rows.push_back(std::exchange(row, {}));
    }
    return rows;
  }

  std::unique_ptr<Cursor> open(const Sql& query, Size /*size*/, const Poll& poll) override {
    return std::make_unique<Run>(*this, query, poll);
  }

  void copy(const Table& table, std::span<const Row> rows, const Poll& poll) override {
    const std::vector<Sql> marks(table.columns.size(), "?");
    const Sql sql =
        "INSERT INTO " + Sql::name(table.name) + " VALUES (" + Sql::join(marks, ", ") + ")";
    const Prepared insert = prepare(sql.finish(Dialect::sqlite).text);
    for (const Row& row : rows) {
      for (std::size_t column = 0; column < row.size(); ++column) {
        check(bind_cell(insert.get(), static_cast<int>(column + 1), row[column]));
      }
      step(insert.get(), poll);
      sqlite3_reset(insert.get());
    }
  }

 private:
  /// Borrows a prepared statement from the connection's cache.
  class Run final : public Cursor {
   public:
    Run(SqliteConnection& connection, const Sql& sql, Poll poll)
        : connection_(connection), statement_(sql.finish(Dialect::sqlite)), poll_(std::move(poll)) {
      Prepared& cached = connection.cache_slot(statement_.text);
      prepared_ = cached != nullptr ? std::move(cached) : connection.prepare(statement_.text);
      int number = 0;
      for (const Parameter& parameter : statement_.parameters) {
        connection.check(bind_cell(prepared_.get(), ++number, parameter.value));
      }
    }

    ~Run() override {
      sqlite3_reset(prepared_.get());
      if (const auto slot = connection_.cache_.find(statement_.text);
          slot != connection_.cache_.end()) {
        slot->second = std::move(prepared_);
      }
    }

    bool next(Row& row) override {
      // One more step would run the statement again.
      has_ended_ = has_ended_ || !connection_.step(prepared_.get(), poll_);
      row.resize(static_cast<std::size_t>(sqlite3_data_count(prepared_.get())));
      for (std::size_t column = 0; column < row.size(); ++column) {
        row[column] = read_cell(prepared_.get(), static_cast<int>(column));
      }
      return !has_ended_;
    }

   private:
    SqliteConnection& connection_;
    Statement statement_;
    Poll poll_;
    Prepared prepared_;
    bool has_ended_ = false;
  };

  /// No exception may pass through SQLite, so that of a poll waits until it has returned.
  static int is_interrupted(void* self) {
    auto& connection = *static_cast<SqliteConnection*>(self);
    try {
      if (connection.poll_ != nullptr && *connection.poll_) {
        (*connection.poll_)();
      }
      return 0;
    } catch (...) {
      connection.interruption_ = std::current_exception();
      return 1;
    }
  }

  static int waits_for_lock(void* self, int attempts) {
    constexpr int most_attempts = 1000;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return attempts < most_attempts && is_interrupted(self) == 0 ? 1 : 0;
  }

  Prepared& cache_slot(const std::string& text) {
    constexpr std::size_t most_cached = 200;
    if (cache_.size() >= most_cached && !cache_.contains(text)) {
      cache_.clear();
    }
    return cache_[text];
  }

  Prepared prepare(const std::string& text) {
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(database_.get(), text.c_str(), -1, &statement, nullptr));
    return Prepared(statement);
  }

  /// Returns whether there is a row.
  bool step(sqlite3_stmt* statement, const Poll& poll) {
    poll_ = &poll;
    const int status = sqlite3_step(statement);
    poll_ = nullptr;
    if (const std::exception_ptr interruption = std::exchange(interruption_, nullptr);
        interruption && status != SQLITE_ROW && status != SQLITE_DONE) {
      std::rethrow_exception(interruption);
    }
    check(status);
    return status == SQLITE_ROW;
  }

  void check(int status) const {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) {
      return;
    }
    const std::string cause = on_one_line(sqlite3_errmsg(database_.get()));
    const std::string message = address_.printable() + ": " + cause;
    switch (status) {
      case SQLITE_CONSTRAINT:
      case SQLITE_MISMATCH:
      case SQLITE_TOOBIG:
        throw Rejection(cause);
      case SQLITE_READONLY:
        throw WriteRefusedError(message);
      case SQLITE_BUSY:
        throw StoreInUseError(message +
                              " by a writer, or by a reader, which PRAGMA journal_mode=WAL avoids");
      case SQLITE_CORRUPT:
        throw CorruptionError(message);
      default:
        throw IoError(message);
    }
  }

  Address address_;
  std::unique_ptr<sqlite3, SqliteCloser> database_;
  std::unordered_map<std::string, Prepared> cache_;
  const Poll* poll_ = nullptr;
  std::exception_ptr interruption_;
};

}  // namespace

std::unique_ptr<Connection> connect_to_sqlite(const Address& address, OpenMode mode) {
  return std::make_unique<SqliteConnection>(address, mode);
}

}  // namespace quadrille::mapped
