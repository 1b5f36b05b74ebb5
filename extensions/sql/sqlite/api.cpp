#include "extensions/sql/sqlite/api.hpp"

#include <new>

#include "rdf/overloaded.hpp"

namespace quadrille::sql {

Value read_value(sqlite3_value* value) {
  switch (sqlite3_value_type(value)) {
    case SQLITE_INTEGER:
      return std::int64_t{sqlite3_value_int64(value)};
    case SQLITE_FLOAT:
      return sqlite3_value_double(value);
    case SQLITE_TEXT: {
      const auto* text = reinterpret_cast<const char*>(sqlite3_value_text(value));
      if (text == nullptr) {
        throw std::bad_alloc();
      }
      return std::string(text, sqlite3_value_bytes(value));
    }
    case SQLITE_BLOB: {
      const auto* bytes = static_cast<const std::byte*>(sqlite3_value_blob(value));
      return Blob(bytes, bytes + sqlite3_value_bytes(value));
    }
    default:
      return Null();
  }
}

void set_result(sqlite3_context* context, const ValueView& value) {
  std::visit(Overloaded{[&](Null /*null*/) { sqlite3_result_null(context); },
                        [&](std::int64_t integer) { sqlite3_result_int64(context, integer); },
                        [&](double real) { sqlite3_result_double(context, real); },
                        [&](std::string_view text) {
                          // To SQLite a null pointer is NULL, and not the empty text.
                          sqlite3_result_text64(context, text.empty() ? "" : text.data(),
                                                text.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
                        }},
             value);
}

std::int64_t run_statement(sqlite3* database, const std::string& statement) {
  sqlite3_stmt* prepared = nullptr;
  int status = sqlite3_prepare_v2(database, statement.c_str(), -1, &prepared, nullptr);
  const StatementHandle handle(prepared);
  if (status == SQLITE_OK) {
    status = sqlite3_step(prepared);
  }
  if (status != SQLITE_ROW && status != SQLITE_DONE) {
    throw RequestError(sqlite3_errmsg(database));
  }
  return status == SQLITE_ROW ? sqlite3_column_int64(prepared, 0) : 0;
}

}  // namespace quadrille::sql
