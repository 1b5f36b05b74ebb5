#include "extensions/sql/statement.hpp"
#include "quadrille/sql.hpp"

namespace quadrille::sql {
namespace {

/// The first position, from `position` on, that is in no comment and is no space or semicolon.
std::size_t skip_to_statement(std::string_view script, std::size_t position) {
  while ((position = script.find_first_not_of(" \t\n\f\r;", position)) < script.size()) {
    const std::string_view opening = script.substr(position, 2);
    if (opening != "--" && opening != "/*") {
      return position;
    }
    const std::string_view closing = opening == "--" ? "\n" : "*/";
    position = std::min(script.find(closing, position + 2), script.size()) + closing.size();
  }
  return script.size();
}

}  // namespace

Connection::Connection(Store store, Access access)
    : database_(std::make_shared<Database>(StoreSource(std::move(store), access))) {}

Connection::Connection(const std::filesystem::path& store, const StoreOptions& options)
    : database_(std::make_shared<Database>(StoreSource(store, options))) {}

Rows Connection::execute(std::string_view statement, const StatementOptions& options) {
  database_->refresh();
  std::size_t position = 0;
  StatementHandle handle = database_->prepare(statement, position);
  if (skip_to_statement(statement, position) < statement.size()) {
    throw RequestError("expected one SQL statement, and found more");
  }
  return Rows(std::make_unique<Statement>(database_, std::move(handle), options));
}

Rows Connection::execute_at(std::string_view script, std::size_t& position,
                            const StatementOptions& options) {
  database_->refresh();
  StatementHandle handle = database_->prepare(script, position);
  position = skip_to_statement(script, position);
  return Rows(std::make_unique<Statement>(database_, std::move(handle), options));
}

std::map<std::string, std::string> Connection::schema() {
  database_->refresh();
  std::map<std::string, std::string> descriptions;
  for (const auto& [name, definition] : database_->attachment().definitions()) {
    descriptions.emplace(name, definition.to_string());
  }
  return descriptions;
}

bool Connection::is_in_transaction() const {
  return database_->is_in_transaction();
}

Feedback Connection::take_feedback() {
  return database_->attachment().session().take_feedback();
}

std::uint64_t Connection::rows_visited() const {
  return database_->attachment().session().rows_visited();
}

bool is_complete(std::string_view script) {
  return sqlite3_complete(std::string(script).c_str()) != 0;
}

bool is_blank(std::string_view script) {
  return skip_to_statement(script, 0) == script.size();
}

}  // namespace quadrille::sql
