#include "storage/files/store_directory.hpp"

#include <charconv>
#include <fstream>
#include <vector>

#include <fcntl.h>

#include "quadrille/error.hpp"

namespace quadrille::storage {
namespace {

constexpr std::string_view marker_name = "QUADRILLE";
/// The marker's name until the store is whole, so that an interrupted creation can be repeated.
constexpr std::string_view unfinished_marker_name = "QUADRILLE.new";
constexpr std::string_view commit_mark_name = "COMMITTED";
constexpr std::string_view marker_text = "Quadrille store, format ";

/// The path and those of its parents that do not exist, innermost first.
std::vector<std::filesystem::path> missing_directories(std::filesystem::path path) {
  std::vector<std::filesystem::path> missing;
  for (std::error_code error; !path.empty() && !exists(path, error) && !error;
       path = path.parent_path()) {
    missing.push_back(path);
  }
  return missing;
}

void require_no_store(const std::filesystem::path& path) {
  if (has_store_marker(path)) {
    throw RequestError(path.string() + " is a store already, and is never overwritten");
  }
}

}  // namespace

bool has_store_marker(const std::filesystem::path& path) {
  std::error_code unreadable;
  return exists(path / marker_name, unreadable);
}

StoreDirectory::StoreDirectory(std::filesystem::path path, OpenMode mode) : path_(std::move(path)) {
  try {
    if (!exists(path_)) {
      if (mode != OpenMode::create) {
        refuse("there is no such directory");
      }
      create_directories(path_);
    }
    if (!is_directory(path_)) {
      refuse("it is not a directory");
    }
    if (mode != OpenMode::read_only) {
      lock();
    }
    if (exists(path_ / marker_name)) {
      check_format();
    } else if (mode != OpenMode::create) {
      refuse(exists(path_ / unfinished_marker_name)
                 ? "it is not a Quadrille store, because creating or restoring it has not finished"
                 : "it is not a Quadrille store");
    } else {
      begin_creation();
    }
    if (mode != OpenMode::read_only) {
      remove_all(scratch());
      create_directory(scratch());
    }
  } catch (const std::filesystem::filesystem_error& error) {
    refuse(error.code().message());
  }
}

void StoreDirectory::lock() {
  lock_ = FileDescriptor(path_, O_RDONLY | O_DIRECTORY);
  if (!lock_.try_lock(FileDescriptor::Lock::exclusive)) {
    throw StoreInUseError("the store " + path_.string() + " is in use by another writer");
  }
}

void StoreDirectory::check_format() const {
  std::string line;
  if (!std::getline(std::ifstream(path_ / marker_name), line)) {
    refuse("its file " + std::string(marker_name) + " cannot be read");
  }
  std::uint32_t version = 0;
  if (line.starts_with(marker_text)) {
    std::from_chars(line.data() + marker_text.size(), line.data() + line.size(), version);
  }
  if (version == 0) {
    refuse("it is not a Quadrille store, or its file " + std::string(marker_name) + " is damaged");
  }
  if (version != format_version) {
    refuse("it has format " + std::to_string(version) + ", and this version of Quadrille reads " +
           "format " + std::to_string(format_version));
  }
}

void StoreDirectory::begin_creation() {
  if (!is_empty(path_) && !exists(path_ / unfinished_marker_name)) {
    refuse("it is not a Quadrille store, and a new one needs an empty directory");
  }
  remove_contents(unfinished_marker_name);
  const std::string text = std::string(marker_text) + std::to_string(format_version) + '\n';
  FileDescriptor marker(path_ / unfinished_marker_name, O_WRONLY | O_CREAT | O_TRUNC);
  try {
    marker.append(std::as_bytes(std::span(text)));
    marker.sync();
  } catch (const IoError&) {
    remove(path_ / unfinished_marker_name);
    throw;
  }
  is_new_ = true;
}

void StoreDirectory::finish_creation() {
  std::error_code error;
  rename(path_ / unfinished_marker_name, path_ / marker_name, error);
  if (error) {
    refuse(error.message());
  }
  lock_.sync();
  FileDescriptor(path_ / "..", O_RDONLY | O_DIRECTORY).sync();
  is_new_ = false;
}

void StoreDirectory::remove_contents(std::string_view spared) const {
  const std::vector<std::filesystem::path> entries(std::filesystem::directory_iterator(path_), {});
  for (const std::filesystem::path& entry : entries) {
    if (entry.filename() != spared) {
      remove_all(entry);
    }
  }
}

void StoreDirectory::create_from(const std::filesystem::path& path, const FileSupply& write) {
  const std::vector<std::filesystem::path> created = missing_directories(path);
  try {
    require_no_store(path);
    StoreDirectory directory(path, OpenMode::create);
    require_no_store(path);
    directory.fill(write);
  } catch (const StoreInUseError&) {
    throw;  // The directory is another writer's now.
  } catch (...) {
    for (const std::filesystem::path& directory : created) {
      std::error_code ignored;
      remove(directory, ignored);
    }
    throw;
  }
}

void StoreDirectory::fill(const FileSupply& write) {
  try {
    try {
      write_commit_mark(write(scratch()));
      const std::filesystem::directory_iterator listing(scratch());
      for (const std::filesystem::path& file : std::vector<std::filesystem::path>(listing, {})) {
        FileDescriptor(file, O_RDONLY).sync();
        rename(file, path_ / file.filename());
      }
      lock_.sync();
    } catch (...) {
      remove_contents(unfinished_marker_name);
      remove(path_ / unfinished_marker_name);
      throw;
    }
  } catch (const std::filesystem::filesystem_error& error) {
    refuse(error.code().message());
  }
  finish_creation();
}

PageNumber StoreDirectory::read_commit_mark() const {
  return PageNumber{read_mark(path_ / commit_mark_name)};
}

void StoreDirectory::write_commit_mark(PageNumber mark) {
  if (!commit_mark_) {
    commit_mark_.emplace(path_ / commit_mark_name);
  }
  commit_mark_->write(static_cast<std::uint64_t>(mark));
}

void StoreDirectory::refuse(const std::string& reason) const {
  throw IoError("cannot open the store " + path_.string() + ": " + reason);
}

}  // namespace quadrille::storage
