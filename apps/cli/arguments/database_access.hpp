#pragma once

#include <optional>
#include <string>

#include "quadrille/store.hpp"

// A STORE that is the address of a SQL database.
namespace quadrille::cli {

bool names_database(const std::string& argument);

/// Nothing unless the argument is an address. Throws UsageError if it is one and there is no
/// mapping, or the reverse.
std::optional<Store> open_database(const std::string& argument,
                                   const std::optional<std::string>& mapping, StoreOptions options,
                                   OpenMode mode);

/// Throws UsageError for an address, where a verb needs a store.
void refuse_database(const std::string& argument);
/// Throws UsageError for anything else, without quoting it.
void require_database(const std::string& argument);

}  // namespace quadrille::cli
