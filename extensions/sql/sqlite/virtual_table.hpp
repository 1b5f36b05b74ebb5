#pragma once

#include <memory>
#include <span>

#include "extensions/sql/sqlite/attachment.hpp"
#include "extensions/sql/sqlite/search_plans.hpp"

namespace quadrille::sql {

/// A Table as SQLite holds it. It has no rowid; its primary key is a last, hidden column with the
/// bytes of the RowKey.
struct VirtualTable : sqlite3_vtab {
  /// Declares the table. Throws RequestError.
  VirtualTable(sqlite3* connection, std::shared_ptr<Attachment> owner, const std::string& name);

  /// Answers xUpdate.
  void write(std::span<sqlite3_value*> arguments);
  /// Hands the exception in flight to SQLite, and returns its result code.
  int report_failure() noexcept;

  sqlite3* database;
  std::shared_ptr<Attachment> attachment;
  std::unique_ptr<Table> table;
  SearchPlans plans;
};

/// A RowCursor as SQLite holds it.
struct VirtualCursor : sqlite3_vtab_cursor {
  explicit VirtualCursor(VirtualTable& table);
  VirtualCursor(const VirtualCursor&) = delete;
  VirtualCursor& operator=(const VirtualCursor&) = delete;
  ~VirtualCursor();

  /// Answers xColumn.
  void read(std::size_t column, sqlite3_context* context) const;

  VirtualTable& owner;
  std::shared_ptr<const Attachment::Reading> reading;
  std::unique_ptr<RowCursor> rows;
  bool has_row = false;
};

}  // namespace quadrille::sql
