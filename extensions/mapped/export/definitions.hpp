#pragma once

#include "extensions/mapped/export/design.hpp"

// The SQL that defines an export's tables. It keeps to what distributed PostgreSQL engines have
// too: plain types, and primary keys that begin with the subject.
namespace quadrille::mapped {

/// The parenthesised columns of a CREATE TABLE, without keys.
Sql column_definitions(const Table& table);

/// With its primary key. SQLite cannot be given foreign keys later, so there it has them too.
Sql create_table(const Table& table, Dialect dialect);
/// Those that create_table() has left out.
std::vector<Sql> add_foreign_keys(const Table& table, Dialect dialect);

/// On the table of that name, which may be a partition of the index's own.
Sql create_index(const Index& index, const std::string& table, Dialect dialect);

}  // namespace quadrille::mapped
