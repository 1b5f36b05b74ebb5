#include "extensions/sql/sqlite/virtual_table.hpp"

#include <cstring>

namespace quadrille::sql {
namespace {

std::string virtual_declaration(const Definition& table) {
  std::string text = "CREATE TABLE virtual_table (";
  for (const Field& field : table.fields) {
    text += declaration_of(field) + ", ";
  }
  return text + quoted_name(table.unused_name("row key")) +
         " BLOB HIDDEN PRIMARY KEY) WITHOUT ROWID";
}

RowKey read_key(sqlite3_value* value) {
  RowKey key{};
  const void* bytes = sqlite3_value_blob(value);
  if (sqlite3_value_bytes(value) != sizeof key) {
    throw RequestError("SQLite has named a row that it did not read");
  }
  std::memcpy(key.data(), bytes, sizeof key);
  return key;
}

template <typename Kind>
bool is_a(const std::exception& failure) {
  return dynamic_cast<const Kind*>(&failure) != nullptr;
}

int result_code_of(const std::exception& failure) {
  if (is_a<RowRefusedError>(failure) || is_a<ConstraintError>(failure)) {
    return SQLITE_CONSTRAINT;
  }
  if (is_a<StaleSnapshotError>(failure)) {
    return SQLITE_BUSY_SNAPSHOT;
  }
  if (is_a<StoreInUseError>(failure)) {
    return SQLITE_BUSY;
  }
  // Anything unforeseen may have left half a row, and on an I/O error SQLite rolls back.
  return is_a<RequestError>(failure) ? SQLITE_ERROR : SQLITE_IOERR;
}

}  // namespace

VirtualTable::VirtualTable(sqlite3* connection, std::shared_ptr<Attachment> owner,
                           const std::string& name)
    : sqlite3_vtab{}, database(connection), attachment(std::move(owner)) {
  const auto found = attachment->definitions().find(name);
  if (found == attachment->definitions().end()) {
    throw RequestError("the store has no table " + quoted_name(name));
  }
  const Definition& definition = found->second;
  if (sqlite3_declare_vtab(database, virtual_declaration(definition).c_str()) != SQLITE_OK) {
    throw RequestError("cannot declare " + quoted_name(name) + ": " + sqlite3_errmsg(database));
  }
  sqlite3_vtab_config(database, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1);
  table = definition.rows == Definition::Rows::subjects ? make_subject_table(definition)
                                                        : make_statement_table(definition);
}

/// The arguments are the key of the old row and, but for a DELETE, the new key and each column.
void VirtualTable::write(std::span<sqlite3_value*> arguments) {
  attachment->begin_writing();
  Session& session = attachment->session();
  if (arguments.size() == 1) {
    table->remove(session, read_key(arguments.front()));
    return;
  }
  const bool is_insert = sqlite3_value_type(arguments.front()) == SQLITE_NULL;
  Assignments row{.repeats_unchanged = sqlite3_value_nochange(arguments.back()) == 0,
                  .replaces = sqlite3_vtab_on_conflict(database) == SQLITE_REPLACE};
  for (sqlite3_value* column : arguments.subspan(2, table->definition().fields.size())) {
    const bool is_left_alone =
        is_insert ? sqlite3_value_type(column) == SQLITE_NULL : sqlite3_value_nochange(column) != 0;
    row.values.push_back(is_left_alone ? std::nullopt : std::optional(read_value(column)));
  }
  if (is_insert) {
    table->insert(session, row);
  } else {
    table->update(session, read_key(arguments.front()), std::move(row));
  }
}

int VirtualTable::report_failure() noexcept {
  attachment->failure = std::current_exception();
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return SQLITE_NOMEM;
  } catch (const std::exception& failure) {
    sqlite3_free(zErrMsg);
    zErrMsg = sqlite3_mprintf("%s", failure.what());
    return result_code_of(failure);
  }
}

VirtualCursor::VirtualCursor(VirtualTable& table)
    : sqlite3_vtab_cursor{},
      owner(table),
      reading(table.attachment->begin_reading(table.table->definition().name)),
      rows(table.table->open(reading->reader)) {
  owner.attachment->session().cursor_opened();
}

VirtualCursor::~VirtualCursor() {
  owner.attachment->session().cursor_closed();
}

void VirtualCursor::read(std::size_t column, sqlite3_context* context) const {
  if (sqlite3_vtab_nochange(context) != 0) {
    return;  // An UPDATE that leaves the column alone has no need of its value.
  }
  if (column < owner.table->definition().fields.size()) {
    set_result(context, rows->value(column));
  } else {
    const RowKey key = rows->key();
    sqlite3_result_blob(context, key.data(), sizeof key, SQLITE_TRANSIENT);
  }
}

}  // namespace quadrille::sql
