#include "extensions/sql/statement.hpp"

#include "rdf/overloaded.hpp"

namespace quadrille::sql {
namespace {

int bind_value(sqlite3_stmt* statement, int place, const Value& value) {
  return std::visit(
      Overloaded{
          [&](Null /*null*/) { return sqlite3_bind_null(statement, place); },
          [&](std::int64_t integer) { return sqlite3_bind_int64(statement, place, integer); },
          [&](double real) { return sqlite3_bind_double(statement, place, real); },
          [&](const std::string& text) {
            return sqlite3_bind_text64(statement, place, text.data(), text.size(), SQLITE_TRANSIENT,
                                       SQLITE_UTF8);
          },
          [&](const Blob& bytes) {
            return bytes.empty() ? sqlite3_bind_zeroblob(statement, place, 0)
                                 : sqlite3_bind_blob64(statement, place, bytes.data(), bytes.size(),
                                                       SQLITE_TRANSIENT);
          }},
      value);
}

}  // namespace

Statement::Statement(std::shared_ptr<Database> database, StatementHandle handle,
                     const StatementOptions& options)
    : database_(std::move(database)), handle_(std::move(handle)), stop_(options.stop) {
  if (handle_ == nullptr) {
    return;
  }
  bind(options.parameters);
  for (int column = 0; column < sqlite3_column_count(handle_.get()); ++column) {
    columns_.emplace_back(sqlite3_column_name(handle_.get(), column));
  }
  const bool writes = sqlite3_stmt_readonly(handle_.get()) == 0;
  do {
    advance();
  } while (writes && handle_ != nullptr);
}

void Statement::bind(const std::vector<Value>& parameters) {
  const int wanted = sqlite3_bind_parameter_count(handle_.get());
  if (std::ssize(parameters) != wanted) {
    throw RequestError("the statement has " + std::to_string(wanted) + " parameters, and " +
                       std::to_string(parameters.size()) + " were given");
  }
  for (int place = 1; place <= wanted; ++place) {
    if (const int status = bind_value(handle_.get(), place, parameters[place - 1]);
        status != SQLITE_OK) {
      throw LimitError("cannot bind parameter " + std::to_string(place) + ": " +
                       sqlite3_errstr(status));
    }
  }
}

void Statement::advance() {
  // Without a row it is finalized, after a failure too, which lets go of its snapshot.
  StatementHandle running = std::move(handle_);
  if (!database_->step(running.get(), stop_)) {
    return;
  }
  Row& row = ready_.emplace_back();
  row.reserve(columns_.size());
  for (int column = 0; column < std::ssize(columns_); ++column) {
    row.push_back(read_value(sqlite3_column_value(running.get(), column)));
  }
  handle_ = std::move(running);
}

std::optional<Row> Statement::next() {
  if (ready_.empty() && handle_ != nullptr) {
    advance();
  }
  if (ready_.empty()) {
    return std::nullopt;
  }
  Row row = std::move(ready_.front());
  ready_.pop_front();
  return row;
}

}  // namespace quadrille::sql
