#include "engine/engine.hpp"

#include <fstream>

#include <unistd.h>

#include "engine/remembered_prefixes.hpp"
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

std::shared_ptr<Resources> make_resources(const StoreOptions& options) {
  if (options.memory != 0 && options.memory < min_memory) {
    throw RequestError("a store needs at least 1 MiB of memory");
  }
  return std::make_shared<Resources>(options.memory != 0 ? options.memory : available_memory() / 2,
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

Store open_external(std::shared_ptr<ExternalStore> external, const Prefixes& prefixes,
                    const StoreOptions& options) {
  // The empty store serves as a dictionary, and has the prefixes.
  Store store = Store::in_memory(options);
  const std::shared_ptr<Engine>& engine = Engine::of(store);
  {
    WriteTurn turn(engine, [] {});
    remember_prefixes(turn.draft(), prefixes);
    turn.commit({});
  }
  engine->is_read_only_ = options.mode == OpenMode::read_only;
  engine->external_ = std::move(external);
  return store;
}

std::shared_ptr<const View> Engine::view() const {
  if (external_ != nullptr) {
    return view_->with_source(external_->snapshot());
  }
  const std::lock_guard lock(mutex_);
  return view_;
}

Turn::Turn(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : engine_(std::move(engine)) {
  std::unique_lock lock(engine_->mutex_);
  if (engine_->is_read_only_) {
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
  engine_->writer_ = std::this_thread::get_id();
}

Turn::~Turn() {
  const std::lock_guard lock(engine_->mutex_);
  engine_->writer_.reset();
  engine_->turn_ended_.notify_all();
}

WriteTurn::WriteTurn(std::shared_ptr<Engine> engine, const std::function<void()>& poll)
    : Turn(std::move(engine), poll), derived_up_to_(base()) {
  if (this->engine().external() != nullptr) {
    throw WriteRefusedError("that needs a store of Quadrille's own, and this is a mapped database");
  }
  derivers_for(base()->state->root());
  draft_ = this->engine().is_branch_
               ? storage::Draft::branch_of(base()->state, resources().request_memory())
               : std::make_unique<storage::Draft>(
                     *base()->state, std::min(resources().memory / 16, max_pending_bytes));
}

storage::Workspace WriteTurn::workspace() const {
  return {resources().request_memory(), draft_->database().scratch_directory()};
}

std::shared_ptr<const View> WriteTurn::view() {
  return std::make_shared<const View>(View{draft_->state(), base()->resources});
}

void WriteTurn::derive(const exec::StopSignal& stop) {
  const std::shared_ptr<const storage::State> state = draft_->state();
  const std::vector<const Deriver*> derivers = derivers_for(state->root());
  if (derivers.empty() || (derived_up_to_ != nullptr && derived_up_to_->state == state)) {
    return;
  }
  Derivation derivation{*draft_, derived_up_to_, base()->resources, workspace(), stop};
  derivation.workspace.poll = [&] { stop.poll(); };
  resources().threads.run([&] {
    for (const Deriver* deriver : derivers) {
      deriver->update(derivation);
    }
  });
  derived_up_to_ = view();
}

void WriteTurn::commit(const exec::StopSignal& stop) {
  derive(stop);
  // The view reads the layout, which can fail, and that must be before the commit is durable.
  auto next = std::make_shared<View>(View{draft_->state(), base()->resources});
  next->state = draft_->commit();
  std::shared_ptr<const View> committed = std::move(next);
  const std::lock_guard lock(engine().mutex_);
  engine().view_.swap(committed);
}

}  // namespace quadrille::engine
