// The callbacks of a virtual table module (https://sqlite.org/vtab.html). No exception leaves them.

#include "extensions/sql/sqlite/module.hpp"

#include "extensions/sql/sqlite/virtual_table.hpp"

namespace quadrille::sql {
namespace {

int with_table(sqlite3_vtab* handle, const auto& action) noexcept {
  auto& table = *static_cast<VirtualTable*>(handle);
  try {
    action(table);
    return SQLITE_OK;
  } catch (...) {
    return table.report_failure();
  }
}

int with_cursor(sqlite3_vtab_cursor* handle, const auto& action) noexcept {
  return with_table(handle->pVtab,
                    [&](VirtualTable& /*table*/) { action(*static_cast<VirtualCursor*>(handle)); });
}

int with_session(sqlite3_vtab* handle, const auto& action) noexcept {
  return with_table(handle, [&](VirtualTable& table) { action(table.attachment->session()); });
}

/// The arguments are the names of the module, the schema and the table.
int connect_table(sqlite3* database, void* attachment, int /*count*/, const char* const* arguments,
                  sqlite3_vtab** table, char** message) noexcept {
  try {
    *table = new VirtualTable(database, *static_cast<std::shared_ptr<Attachment>*>(attachment),
                              arguments[2]);
    return SQLITE_OK;
  } catch (const std::exception& failure) {
    *message = sqlite3_mprintf("%s", failure.what());
    return SQLITE_ERROR;
  }
}

int disconnect_table(sqlite3_vtab* handle) {
  sqlite3_free(handle->zErrMsg);
  delete static_cast<VirtualTable*>(handle);
  return SQLITE_OK;
}

void add_table_methods(sqlite3_module& methods) {
  // Were these two one function, the module's own name would be a table.
  methods.xCreate = [](auto... arguments) { return connect_table(arguments...); };
  methods.xConnect = connect_table;
  methods.xDisconnect = disconnect_table;
  methods.xDestroy = [](sqlite3_vtab* handle) {
    const bool is_ours = static_cast<VirtualTable*>(handle)->attachment->is_refreshing();
    return is_ours ? disconnect_table(handle) : SQLITE_LOCKED;
  };
  methods.xRename = [](sqlite3_vtab* handle, const char* /*name*/) {
    return with_table(handle, [](VirtualTable& /*table*/) {
      throw RequestError("a store's tables have their names from its layout");
    });
  };
  methods.xBestIndex = [](sqlite3_vtab* handle, sqlite3_index_info* request) {
    return with_table(handle, [&](VirtualTable& table) {
      table.plans.offer(*request, *table.table, table.attachment->session().recent_reader());
    });
  };
}

void add_cursor_methods(sqlite3_module& methods) {
  methods.xOpen = [](sqlite3_vtab* handle, sqlite3_vtab_cursor** cursor) {
    return with_table(handle, [&](VirtualTable& table) { *cursor = new VirtualCursor(table); });
  };
  methods.xClose = [](sqlite3_vtab_cursor* handle) {
    delete static_cast<VirtualCursor*>(handle);
    return SQLITE_OK;
  };
  methods.xFilter = [](sqlite3_vtab_cursor* handle, int plan, const char* /*description*/,
                       int count, sqlite3_value** values) {
    return with_cursor(handle, [&](VirtualCursor& cursor) {
      cursor.rows->start(cursor.owner.plans.conditions(plan, std::span(values, count)));
      cursor.has_row = cursor.rows->next();
    });
  };
  methods.xNext = [](sqlite3_vtab_cursor* handle) {
    return with_cursor(handle, [](VirtualCursor& cursor) { cursor.has_row = cursor.rows->next(); });
  };
  methods.xEof = [](sqlite3_vtab_cursor* handle) {
    return static_cast<VirtualCursor*>(handle)->has_row ? 0 : 1;
  };
  methods.xColumn = [](sqlite3_vtab_cursor* handle, sqlite3_context* context, int column) {
    return with_cursor(handle, [&](VirtualCursor& cursor) { cursor.read(column, context); });
  };
}

void add_write_methods(sqlite3_module& methods) {
  methods.xBegin = [](sqlite3_vtab* handle) {
    return with_table(handle, [](VirtualTable& table) {
      if (!table.attachment->is_joining()) {
        table.attachment->begin_writing();
      }
    });
  };
  methods.xUpdate = [](sqlite3_vtab* handle, int count, sqlite3_value** values,
                       sqlite3_int64* /*rowid*/) {
    return with_table(handle, [&](VirtualTable& table) { table.write(std::span(values, count)); });
  };
  // The store commits in the first of SQLite's two phases, as only that one can fail.
  methods.xSync = [](sqlite3_vtab* handle) {
    return with_session(handle, [](Session& session) { session.commit(); });
  };
  methods.xCommit = methods.xRollback = [](sqlite3_vtab* handle) {
    return with_session(handle, [](Session& session) { session.end(); });
  };
  methods.xSavepoint = [](sqlite3_vtab* handle, int savepoint) {
    return with_session(handle, [&](Session& session) { session.save(savepoint); });
  };
  methods.xRelease = [](sqlite3_vtab* handle, int savepoint) {
    return with_session(handle, [&](Session& session) { session.release(savepoint); });
  };
  methods.xRollbackTo = [](sqlite3_vtab* handle, int savepoint) {
    return with_session(handle, [&](Session& session) { session.roll_back_to(savepoint); });
  };
}

sqlite3_module make_module() {
  sqlite3_module methods{.iVersion = 2};
  add_table_methods(methods);
  add_cursor_methods(methods);
  add_write_methods(methods);
  return methods;
}

}  // namespace

void register_module(sqlite3* database, const std::string& name,
                     std::shared_ptr<Attachment> attachment) {
  static const sqlite3_module methods = make_module();
  const auto release = [](void* held) { delete static_cast<std::shared_ptr<Attachment>*>(held); };
  if (sqlite3_create_module_v2(database, name.c_str(), &methods,
                               new std::shared_ptr(std::move(attachment)), release) != SQLITE_OK) {
    throw RequestError(sqlite3_errmsg(database));
  }
}

}  // namespace quadrille::sql
