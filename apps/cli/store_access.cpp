#include "apps/cli/store_access.hpp"

#include <filesystem>
#include <system_error>
#include <vector>

#include <fmt/core.h>

#include "apps/cli/database_access.hpp"
#include "apps/cli/failure.hpp"
#include "apps/cli/inputs.hpp"
#include "apps/cli/omissions.hpp"
#include "apps/cli/progress_line.hpp"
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
  }

  /// Only the store's own directory is emptied: a parent may have gained other files meanwhile.
  void remove() {
    for (std::error_code ignored; !created_.empty(); created_.pop_back()) {
      if (fs::equivalent(created_.back(), store_, ignored)) {
        fs::remove_all(created_.back(), ignored);
      } else {
        fs::remove(created_.back(), ignored);
      }
    }
  }

 private:
  fs::path store_;
  std::vector<fs::path> created_;
};

}  // namespace

bool names_documents(const std::string& argument) {
  std::error_code error;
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
  refuse_database(argument);
  options.mode = mode;
  return Store::open(argument, options);
}

void write_to_store(const std::string& argument, const StoreOptions& options,
                    const std::function<void(Store&)>& write) {
  if (argument.empty() || argument == standard_input_argument) {
    throw UsageError(fmt::format("STORE must be a directory to write to, not '{}'", argument));
  }
  refuse_database(argument);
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
