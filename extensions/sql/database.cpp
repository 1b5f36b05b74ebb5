#include "extensions/sql/database.hpp"

#include <climits>

#include "parser/text/whole_text_error.hpp"

namespace quadrille::sql {
namespace {

bool changes_main_schema(int action, const char* first_detail, const char* schema) {
  const bool is_definition = action == SQLITE_CREATE_TABLE || action == SQLITE_CREATE_VIEW ||
                             action == SQLITE_CREATE_VTABLE || action == SQLITE_DROP_VTABLE;
  const char* target = action == SQLITE_ALTER_TABLE ? first_detail : is_definition ? schema : "";
  return sqlite3_stricmp(target, "main") == 0;
}

}  // namespace

Database::Database(StoreSource source) {
  sqlite3* opened = nullptr;
  const int status =
      sqlite3_open_v2(":memory:", &opened,
                      SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  if (status != SQLITE_OK) {
    throw IoError(std::string("cannot start SQLite: ") + sqlite3_errstr(status));
  }
  // Otherwise a misspelt name in double quotes would pass for a text.
  sqlite3_db_config(opened, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
  constexpr int steps_between_polls = 1000;
  sqlite3_progress_handler(
      opened, steps_between_polls,
      [](void* stop) { return static_cast<std::stop_token*>(stop)->stop_requested() ? 1 : 0; },
      &stop_);
  attachment_ = Attachment::create(opened, "main", std::move(source));
  guard_main_schema();
}

/// A table that was created there would look as if it were in the store, and then be lost.
void Database::guard_main_schema() {
  sqlite3_set_authorizer(
      handle_.get(),
      [](void* attachment, int action, const char* first_detail, const char* /*second_detail*/,
         const char* schema, const char* /*trigger*/) {
        const bool is_ours = static_cast<Attachment*>(attachment)->is_refreshing();
        return !is_ours && changes_main_schema(action, first_detail, schema) ? SQLITE_DENY
                                                                             : SQLITE_OK;
      },
      attachment_.get());
}

void Database::refresh() {
  if (!is_in_transaction() && !attachment_->session().has_open_cursors()) {
    attachment_->refresh();
  }
}

StatementHandle Database::prepare(std::string_view script, std::size_t& position) {
  const std::string_view text = script.substr(position);
  if (text.empty()) {
    return nullptr;
  }
  if (text.size() > INT_MAX) {
    throw LimitError("a SQL script may have at most 2 GiB");
  }
  sqlite3_stmt* prepared = nullptr;
  const char* tail = nullptr;
  if (sqlite3_prepare_v2(handle_.get(), text.data(), static_cast<int>(text.size()), &prepared,
                         &tail) != SQLITE_OK) {
    if (const int offset = sqlite3_error_offset(handle_.get()); offset >= 0) {
      throw syntax::error_at("sql", script, position + offset, sqlite3_errmsg(handle_.get()));
    }
    throw_failure();
  }
  StatementHandle statement(prepared);
  position += tail - text.data();
  // SQLite stops at one, which would cut `DELETE ... WHERE` short.
  if (position < script.size() && script[position] == '\0') {
    throw syntax::error_at("sql", script, position, "SQL cannot contain a NUL character");
  }
  return statement;
}

bool Database::step(sqlite3_stmt* statement, const std::stop_token& stop) {
  stop_ = stop;
  const int status = sqlite3_step(statement);
  stop_ = {};
  if (status != SQLITE_ROW && status != SQLITE_DONE) {
    throw_failure();
  }
  return status == SQLITE_ROW;
}

void Database::throw_failure() {
  const std::string message = sqlite3_errmsg(handle_.get());
  if (const std::exception_ptr ours = std::exchange(attachment_->failure, nullptr)) {
    try {
      std::rethrow_exception(ours);
    } catch (const std::exception& failure) {
      // Another message means that SQLite passed over this failure, as it does for OR IGNORE.
      if (message == failure.what()) {
        throw;
      }
    }
  }
  switch (sqlite3_errcode(handle_.get())) {
    case SQLITE_INTERRUPT:
      throw CancelledError("the statement was cancelled");
    case SQLITE_AUTH:
      throw RequestError(
          "a store's tables come from its layout, and SQL cannot create, alter or drop them; "
          "CREATE TEMP TABLE and CREATE TEMP VIEW last for the session");
    case SQLITE_NOMEM:
    case SQLITE_TOOBIG:
      throw LimitError(message);
    case SQLITE_IOERR:
    case SQLITE_FULL:
    case SQLITE_CANTOPEN:
      throw IoError(message);
    default:
      throw RequestError(message);
  }
}

}  // namespace quadrille::sql
