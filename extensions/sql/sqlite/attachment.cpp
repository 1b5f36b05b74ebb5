#include "extensions/sql/sqlite/attachment.hpp"

#include <chrono>
#include <thread>

#include "extensions/sql/sqlite/module.hpp"

namespace quadrille::sql {
namespace {

/// Keeps a flag set while it exists.
class RaisedFlag {
 public:
  explicit RaisedFlag(bool& flag) : flag_(flag) { flag_ = true; }
  RaisedFlag(const RaisedFlag&) = delete;
  RaisedFlag& operator=(const RaisedFlag&) = delete;
  ~RaisedFlag() { flag_ = false; }

 private:
  bool& flag_;
};

sqlite3_stmt* writing_statement_of(sqlite3* database) {
  sqlite3_stmt* statement = sqlite3_next_stmt(database, nullptr);
  while (statement != nullptr &&
         (sqlite3_stmt_busy(statement) == 0 || sqlite3_stmt_readonly(statement) != 0)) {
    statement = sqlite3_next_stmt(database, statement);
  }
  return statement;
}

}  // namespace

std::shared_ptr<Attachment> Attachment::create(sqlite3* database, std::string schema,
                                               StoreSource source) {
  auto attachment = std::make_shared<Attachment>(database, std::move(schema), std::move(source));
  register_module(database, attachment->module_name(), attachment);
  return attachment;
}

Attachment::Attachment(sqlite3* database, std::string schema, StoreSource source)
    : database_(database), schema_(std::move(schema)), session_(std::move(source)) {}

std::string Attachment::qualified(const std::string& table) const {
  return quoted_name(schema_) + '.' + quoted_name(table);
}

void Attachment::refresh() {
  const std::shared_ptr<Reader> reader = session_.reader();
  if (defining_reader_.lock() == reader) {
    return;
  }
  std::map<std::string, Definition> wanted;
  for (const Definition& definition : definitions_of(reader->snapshot())) {
    wanted.emplace(definition.name, definition);
  }
  const RaisedFlag refreshing(is_refreshing_);
  drop_all_but(wanted);
  for (const auto& [name, definition] : wanted) {
    if (!definitions_.emplace(name, definition).second) {
      continue;
    }
    try {
      run_statement(database_, "CREATE VIRTUAL TABLE " + qualified(name) + " USING " +
                                   quoted_name(module_name()));
    } catch (...) {
      definitions_.erase(name);
      throw;
    }
  }
  defining_reader_ = reader;
}

void Attachment::drop_all_but(const std::map<std::string, Definition>& wanted) {
  for (auto present = definitions_.begin(); present != definitions_.end();) {
    const auto kept = wanted.find(present->first);
    if (kept != wanted.end() && kept->second == present->second) {
      ++present;
    } else {
      run_statement(database_, "DROP TABLE " + qualified(present->first));
      present = definitions_.erase(present);
    }
  }
}

std::shared_ptr<const Attachment::Reading> Attachment::begin_reading(const std::string& table) {
  if (!session_.is_in_transaction() && !is_joining_ && sqlite3_get_autocommit(database_) == 0) {
    join_transaction(table);
  }
  // A subquery opens its cursors anew for each row, and must not see what its statement writes.
  sqlite3_stmt* writer = session_.is_in_transaction() ? writing_statement_of(database_) : nullptr;
  std::shared_ptr<const Reading> reading = writers_reading_.lock();
  if (reading == nullptr || reading->writing_statement != writer) {
    reading = std::make_shared<const Reading>(Reading{session_.reader(), writer});
    if (writer != nullptr) {
      writers_reading_ = reading;
    }
  }
  return reading;
}

/// SQLite tells a virtual table that a transaction has ended only if it was written to. So a table
/// that is only read, and has to know when to let go of its snapshot, deletes no rows from itself.
void Attachment::join_transaction(const std::string& table) {
  if (run_statement(database_, "PRAGMA query_only") != 0) {
    return;
  }
  const RaisedFlag joining(is_joining_);
  run_statement(database_, "DELETE FROM " + qualified(table) + " WHERE 0");
  session_.reader();
  session_.hold_snapshot();
}

void Attachment::begin_writing() {
  constexpr std::chrono::milliseconds pause(10);
  for (std::chrono::milliseconds waited(0);; waited += pause) {
    try {
      session_.begin_writing();
      return;
    } catch (const StoreInUseError&) {
      if (waited.count() >= run_statement(database_, "PRAGMA busy_timeout")) {
        throw;
      }
    }
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace quadrille::sql
