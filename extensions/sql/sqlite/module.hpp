#pragma once

#include <memory>
#include <string>

#include "extensions/sql/sqlite/attachment.hpp"

namespace quadrille::sql {

/// Registers the virtual table module for an attachment. A table that is created with it gets the
/// attachment's definition of the same name.
void register_module(sqlite3* database, const std::string& name,
                     std::shared_ptr<Attachment> attachment);

}  // namespace quadrille::sql
