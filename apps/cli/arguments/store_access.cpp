#include "apps/cli/arguments/store_access.hpp"

#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <vector>

#include <fmt/core.h>

#include "apps/cli/arguments/database_access.hpp"
#include "apps/cli/arguments/endpoint_access.hpp"
#include "apps/cli/arguments/inputs.hpp"
#include "apps/cli/process/failure.hpp"
#include "apps/cli/reports/omissions.hpp"
#include "apps/cli/reports/progress_line.hpp"
#include "apps/notation/iri.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

namespace fs = std::filesystem;

/// Creates what is missing of a store's path, and can take that back.
class NewDirectories {
 public:
  explicit NewDirectories(const fs::path& store) : store_(store) {
    fs::path directory;
    for (const fs::path& step : store) {
      directory /= step;
      // Opening the store reports a path that cannot be created.
      std::error_code ignored;
      if (fs::create_directory(directory, ignored)) {
        created_.push_back(directory);
      }
    }
    std::error_code unknown;
    was_empty_ = fs::is_directory(store, unknown) && fs::is_empty(store, unknown);
  }

  /// Only the store's own directory is emptied: a parent may have gained other files meanwhile.
  void remove() {
    std::error_code ignored;
    if (was_empty_) {
      for (const fs::path& entry : fs::directory_iterator(store_, ignored)) {
        fs::remove_all(entry, ignored);
      }
    }
    for (; !created_.empty(); created_.pop_back()) {
      fs::remove(created_.back(), ignored);
    }
  }

 private:
  fs::path store_;
  bool was_empty_ = false;
  std::vector<fs::path> created_;
};

void refuse_address(const std::string& argument) {
  refuse_database(argument);
  if (names_endpoint(argument)) {
    throw UsageError("this verb needs a store; an endpoint's address goes with query and update");
  }
  if (notation::is_absolute_iri(argument) && notation::has_authority(argument)) {
    throw UsageError("STORE is a path, and no address that starts with " +
                     argument.substr(0, argument.find(':') + 3));
  }
}

/// Loading it as RDF would give a puzzling error.
void refuse_sqlite_file(const std::string& argument) {
  constexpr std::string_view signature = "SQLite format 3";
  std::string start(signature.size(), '\0');
  if (std::error_code unknown; fs::is_regular_file(argument, unknown)) {
    std::ifstream(argument).read(start.data(), std::ssize(start));
  }
  if (start == signature) {
    throw RequestError(
        fmt::format("{0} is a SQLite database. Name it sqlite:{0}, and give the --mapping that "
                    "quadrille map prints",
                    argument));
  }
}

}  // namespace

void require_store_path(const std::string& argument) {
  if (argument == standard_input_argument) {
    throw UsageError(fmt::format("STORE must be a directory here, not '{}'", argument));
  }
  refuse_address(argument);
  if (std::error_code unknown; fs::is_regular_file(argument, unknown)) {
    throw IoError(
        fmt::format("{0} is a file, not a store's directory. quadrille load STORE {0} makes a "
                    "store of an RDF file",
                    argument));
  }
}

bool names_documents(const std::string& argument) {
  std::error_code error;
  if (rdf_format_of_file(argument) && !names_endpoint(argument) && !fs::exists(argument, error)) {
    return true;
  }
  if (argument != standard_input_argument && fs::is_directory(argument, error)) {
    return !Store::exists(argument) && !list_folder(argument).documents.empty();
  }
  return !error;
}

Store open_for_reading(const std::string& argument, StoreOptions options,
                       LoadOptions load_options) {
  if (!names_documents(argument)) {
    return open_existing(argument, options, OpenMode::read_only);
  }
  refuse_sqlite_file(argument);
  Store store = Store::in_memory(options);
  LoadReport report;
  {
    ProgressLine progress;
    load_options.on_progress = progress.listener();
    report = store.load(input_argument(argument), load_options);
  }
  report_omissions(report.omissions);
  return store;
}

Store open_for_reading(const std::string& argument, const std::optional<std::string>& mapping,
                       const StoreOptions& options, const LoadOptions& load_options) {
  const std::optional<Store> database =
      open_database(argument, mapping, options, OpenMode::read_only);
  return database ? *database : open_for_reading(argument, options, load_options);
}

Store open_existing(const std::string& argument, StoreOptions options, OpenMode mode) {
  require_store_path(argument);
  options.mode = mode;
  return Store::open(argument, options);
}

void write_to_store(const std::string& argument, const StoreOptions& options,
                    const std::function<void(Store&)>& write) {
  require_store_path(argument);
  const bool is_new = !Store::exists(argument);
  NewDirectories directories(argument);
  try {
    Store store = Store::open(argument, options);
    write(store);
  } catch (const StoreInUseError&) {
    throw;  // Another writer got there first, and the directory is now its store.
  } catch (...) {
    directories.remove();
    throw;
  }
  // A slip in the name would otherwise pass for a write to the store that was meant.
  if (is_new) {
    std::cerr << "Created the store " << argument << '\n';
  }
}

void write_to_store(const std::string& argument, const std::optional<std::string>& mapping,
                    const StoreOptions& options, const std::function<void(Store&)>& write) {
  if (std::optional<Store> database =
          open_database(argument, mapping, options, OpenMode::read_write)) {
    write(*database);
  } else {
    write_to_store(argument, options, write);
  }
}

}  // namespace quadrille::cli
