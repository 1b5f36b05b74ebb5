#pragma once

#include <functional>
#include <string>

#include "quadrille/store.hpp"

namespace quadrille::cli {

/// Throws unless the argument could be a store's directory.
void require_store_path(const std::string& argument);

/// Whether a STORE stands for RDF documents: a file, a folder of them or standard input.
bool names_documents(const std::string& argument);

/// Opens the STORE of a reading verb: a store read-only, or else an RDF file, a folder of them or
/// standard input, loaded into memory with `load_options`. Throws IoError if there is no such path.
Store open_for_reading(const std::string& argument, StoreOptions options,
                       LoadOptions load_options = {});
/// The same, or else a database.
Store open_for_reading(const std::string& argument, const std::optional<std::string>& mapping,
                       const StoreOptions& options, const LoadOptions& load_options);

/// Opens a STORE that has to be one.
Store open_existing(const std::string& argument, StoreOptions options, OpenMode mode);

/// Opens or creates the STORE of a writing verb and hands it to `write`. If that throws, the
/// directories created for it are removed again.
void write_to_store(const std::string& argument, const StoreOptions& options,
                    const std::function<void(Store&)>& write);
/// The same, or else a database.
void write_to_store(const std::string& argument, const std::optional<std::string>& mapping,
                    const StoreOptions& options, const std::function<void(Store&)>& write);

}  // namespace quadrille::cli
