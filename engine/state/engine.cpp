#include "engine/state/engine.hpp"

#include <fstream>

#include <unistd.h>

#include "quadrille/error.hpp"

namespace quadrille::engine {
namespace {

constexpr std::size_t min_memory = std::size_t{1} << 20U;

/// The machine's memory, or the limit of this process's container.
std::size_t available_memory() {
  const std::size_t physical = static_cast<std::size_t>(::sysconf(_SC_PHYS_PAGES)) *
                               static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  std::size_t limit = 0;
  std::ifstream("/sys/fs/cgroup/memory.max") >> limit;
  return limit > 0 ? std::min(limit, physical) : physical;
}

}  // namespace

std::shared_ptr<Resources> make_resources(const StoreOptions& options) {
  if (options.memory && *options.memory < min_memory) {
    throw RequestError("a store needs at least 1 MiB of memory");
  }
  if (options.threads == 0U) {
    throw RequestError("a store needs at least one thread");
  }
  return std::make_shared<Resources>(options.memory ? *options.memory : available_memory() / 2,
                                     options.threads);
}

Engine::Engine(std::optional<std::filesystem::path> directory, const StoreOptions& options,
               std::shared_ptr<rocksdb::FileSystem> file_system) {
  constexpr std::size_t max_page_rows = storage::DatabaseOptions::max_page_rows;
  if (options.page_rows < 2 || options.page_rows > max_page_rows) {
    throw RequestError("a page holds from 2 to " + std::to_string(max_page_rows) + " rows");
  }
  std::shared_ptr<Resources> resources = make_resources(options);
  const OpenMode mode = directory ? options.mode : OpenMode::create;
  is_read_only_ = mode == OpenMode::read_only;
  auto database = std::make_shared<storage::Database>(
      storage::DatabaseOptions{std::move(directory), mode, resources->cache_memory(),
                               options.page_rows, std::move(file_system)});
  auto state = std::make_shared<const storage::State>(database, database->read_root());
  view_ = std::make_shared<const View>(View{std::move(state), std::move(resources)});
}

Engine::Engine(const std::shared_ptr<const View>& trunk) : is_branch_(true) {
  if (trunk->source != nullptr) {
    throw RequestError("only a store can be branched, and this is a snapshot of a source");
  }
  view_ = std::make_shared<const View>(View{trunk->state, trunk->resources, trunk->layout});
}

void Engine::require_files(std::string_view action) const {
  if (external_ != nullptr) {
    throw RequestError("a mapped database cannot be " + std::string(action) +
                       " from here; use its own tools");
  }
  if (is_branch_) {
    throw RequestError("a branch cannot be " + std::string(action) +
                       ": it has no files of its own");
  }
}

std::shared_ptr<const View> Engine::view() const {
  if (external_ != nullptr) {
    return view_->with_source(external_->snapshot());
  }
  const std::lock_guard lock(mutex_);
  return view_;
}

}  // namespace quadrille::engine
