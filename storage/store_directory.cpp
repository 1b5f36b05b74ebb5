#include "storage/store_directory.hpp"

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
constexpr std::string_view last_closed_name = "CLOSED";
constexpr std::string_view marker_text = "Quadrille store, format ";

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
      refuse("it is not a Quadrille store");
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
    refuse("it is not a Quadrille store");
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
  marker.append(std::as_bytes(std::span(text)));
  marker.sync();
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

void StoreDirectory::create_from(const std::filesystem::path& path,
                                 const std::function<void(const std::filesystem::path&)>& write) {
  std::error_code ignored;
  const auto require_absent = [&] {
    if (exists(path / marker_name, ignored)) {
      throw RequestError(path.string() + " is a store already, and is never overwritten");
    }
  };
  require_absent();
  const bool had_directory = exists(path, ignored);
  StoreDirectory directory(path, OpenMode::create);
  require_absent();
  try {
    try {
      write(directory.scratch());
      const std::filesystem::directory_iterator listing(directory.scratch());
      for (const std::filesystem::path& file : std::vector<std::filesystem::path>(listing, {})) {
        FileDescriptor(file, O_RDONLY).sync();
        rename(file, path / file.filename());
      }
      directory.lock_.sync();
    } catch (...) {
      directory.remove_contents(unfinished_marker_name);
      remove(path / unfinished_marker_name);
      if (!had_directory) {
        remove(path);
      }
      throw;
    }
  } catch (const std::filesystem::filesystem_error& error) {
    directory.refuse(error.code().message());
  }
  directory.finish_creation();
}

PageNumber StoreDirectory::read_last_closed() const {
  std::uint64_t mark = 0;
  std::uint64_t complement = 0;
  std::ifstream(path_ / last_closed_name) >> mark >> complement;
  return PageNumber{complement == ~mark ? mark : 0};
}

void StoreDirectory::write_last_closed(PageNumber mark) const noexcept {
  if (mark != read_last_closed()) {
    const auto number = static_cast<std::uint64_t>(mark);
    std::ofstream(path_ / last_closed_name) << number << ' ' << ~number << '\n';
  }
}

void StoreDirectory::refuse(const std::string& reason) const {
  throw IoError("cannot open the store " + path_.string() + ": " + reason);
}

}  // namespace quadrille::storage
