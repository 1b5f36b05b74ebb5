#include "extensions/sql/tables/store_source.hpp"

namespace quadrille::sql {

StoreSource::StoreSource(Store store, Access access) : access_(access), store_(std::move(store)) {}

StoreSource::StoreSource(const std::filesystem::path& path, const StoreOptions& options)
    : options_(options),
      access_(options.mode == OpenMode::read_only ? Access::read_only : Access::read_write) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    directory_ = std::filesystem::absolute(path);
    follow_commits();
  } else if (error) {
    throw IoError("cannot open the store " + path.string() + ": " + error.message());
  } else {
    access_ = Access::read_only;
    store_ = Store::in_memory(options);
    store_->load(path);
  }
}

Snapshot StoreSource::snapshot() {
  if (directory_ && (!store_ || opened_files_)) {
    follow_commits();
  }
  return store_->snapshot();
}

Transaction StoreSource::begin() {
  if (access_ == Access::read_only) {
    throw WriteRefusedError(
        "the data is open for reading only, as an RDF file always is; load it into a store");
  }
  if (directory_ && (!store_ || opened_files_)) {
    store_ = open(OpenMode::read_write);
    opened_files_.reset();
  }
  return store_->begin();
}

void StoreSource::stop_writing() {
  if (directory_ && !opened_files_) {
    store_.reset();
  }
}

StoreSource::FileSizes StoreSource::file_sizes() const {
  FileSizes sizes;
  std::error_code vanished;
  for (const auto& file : std::filesystem::directory_iterator(*directory_, vanished)) {
    sizes[file.path().filename()] = file.file_size(vanished);
  }
  return sizes;
}

Store StoreSource::open(OpenMode mode) const {
  StoreOptions options = options_;
  options.mode = mode;
  return Store::open(*directory_, options);
}

/// A store that is open for reading stays as it was. Its files only grow or give way to files with
/// new names, so their sizes tell whether anyone has committed since.
void StoreSource::follow_commits() {
  if (FileSizes files = file_sizes(); files != opened_files_) {
    store_ = open(OpenMode::read_only);
    opened_files_ = std::move(files);
  }
}

}  // namespace quadrille::sql
