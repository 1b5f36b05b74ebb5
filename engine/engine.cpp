#include "engine/engine.hpp"

#include <fstream>

#include <unistd.h>

#include "quadrille/error.hpp"

namespace quadrille::engine {
namespace {

constexpr std::size_t min_memory = std::size_t{1} << 20U;
constexpr std::size_t max_pending_bytes = std::size_t{32} << 20U;

/// The machine's memory, or the limit of this process's container.
std::size_t available_memory() {
  const std::size_t physical = static_cast<std::size_t>(::sysconf(_SC_PHYS_PAGES)) *
                               static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  std::size_t limit = 0;
  std::ifstream("/sys/fs/cgroup/memory.max") >> limit;
  return limit > 0 ? std::min(limit, physical) : physical;
}

}  // namespace

Engine::Engine(std::optional<std::filesystem::path> directory, const StoreOptions& options,
               std::shared_ptr<rocksdb::FileSystem> file_system) {
  constexpr std::size_t max_page_rows = storage::DatabaseOptions::max_page_rows;
  if (options.page_rows < 2 || options.page_rows > max_page_rows) {
    throw RequestError("a page holds from 2 to " + std::to_string(max_page_rows) + " rows");
  }
  if (options.memory != 0 && options.memory < min_memory) {
    throw RequestError("a store needs at least 1 MiB of memory");
  }
  auto resources = std::make_shared<Resources>(
      options.memory != 0 ? options.memory : available_memory() / 2, options.threads);
  const OpenMode mode = directory ? options.mode : OpenMode::create;
  auto database = std::make_shared<storage::Database>(
      storage::DatabaseOptions{std::move(directory), mode, resources->cache_memory(),
                               options.page_rows, std::move(file_system)});
  auto state = std::make_shared<const storage::State>(database, database->read_root());
  view_ = std::make_shared<const View>(View{std::move(state), std::move(resources)});
}

std::shared_ptr<const View> Engine::view() const {
  const std::lock_guard lock(mutex_);
  return view_;
}

WriteTurn::WriteTurn(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : engine_(std::move(engine)) {
  std::unique_lock lock(engine_->mutex_);
  if (engine_->view_->state->database()->options().mode == OpenMode::read_only) {
    throw WriteRefusedError("the store is open for reading only");
  }
  if (engine_->writer_ == std::this_thread::get_id()) {
    throw WriteRefusedError("this thread has a transaction in progress, which must end first");
  }
  while (engine_->writer_) {
    poll();
    engine_->turn_ended_.wait_for(lock, std::chrono::milliseconds(20));
  }
  base_ = engine_->view_;
  draft_.emplace(*base_->state, std::min(resources().memory / 16, max_pending_bytes));
  engine_->writer_ = std::this_thread::get_id();
}

WriteTurn::~WriteTurn() {
  draft_.reset();
  const std::lock_guard lock(engine_->mutex_);
  engine_->writer_.reset();
  engine_->turn_ended_.notify_all();
}

storage::Workspace WriteTurn::workspace() const {
  return {resources().request_memory(), draft_->database().scratch_directory()};
}

std::shared_ptr<const View> WriteTurn::view() {
  return std::make_shared<const View>(View{draft_->state(), base_->resources});
}

void WriteTurn::commit() {
  // The view reads the layout, which can fail, and that must be before the commit is durable.
  auto next = std::make_shared<View>(View{draft_->state(), base_->resources});
  next->state = draft_->commit();
  std::shared_ptr<const View> committed = std::move(next);
  const std::lock_guard lock(engine_->mutex_);
  engine_->view_.swap(committed);
}

}  // namespace quadrille::engine
