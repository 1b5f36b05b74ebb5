#pragma once

// SQLite's C API, and values and statements in its terms.

#ifdef QUADRILLE_LOADABLE
#include <sqlite3ext.h>
SQLITE_EXTENSION_INIT3
#else
#include <sqlite3.h>
#endif

#include <memory>
#include <string>

#include "extensions/sql/tables/value.hpp"

namespace quadrille::sql {

struct StatementFinalizer {
  void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
};
using StatementHandle = std::unique_ptr<sqlite3_stmt, StatementFinalizer>;

Value read_value(sqlite3_value* value);
/// SQLite copies the text.
void set_result(sqlite3_context* context, const ValueView& value);

/// Runs a statement of our own, and returns the first integer of its result, or 0. Throws
/// RequestError.
std::int64_t run_statement(sqlite3* database, const std::string& statement);

}  // namespace quadrille::sql
