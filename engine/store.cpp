#include "quadrille/store.hpp"

#include <algorithm>

#include "dictionary/tables.hpp"
#include "engine/loading/loader.hpp"
#include "engine/loading/rebuild.hpp"
#include "engine/maintenance.hpp"
#include "engine/state/internals.hpp"
#include "engine/writing/external_session.hpp"
#include "engine/writing/store_session.hpp"
#include "engine/writing/update_run.hpp"
#include "proptables/write_statements.hpp"
#include "storage/files/store_directory.hpp"
#include "storage/quads/layer.hpp"

namespace quadrille {
namespace {

std::unique_ptr<engine::WriteSession> begin_session(const std::shared_ptr<engine::Engine>& engine,
                                                    const std::function<void()>& poll) {
  if (engine->external() != nullptr) {
    return engine::begin_external(engine, poll);
  }
  return std::make_unique<engine::StoreSession>(engine, poll);
}

}  // namespace

Store Store::open(const std::filesystem::path& directory, const StoreOptions& options) {
  return Store(std::make_shared<engine::Engine>(directory, options));
}

Store Store::in_memory(const StoreOptions& options) {
  return Store(std::make_shared<engine::Engine>(std::nullopt, options));
}

Store Store::branch(const Snapshot& snapshot) {
  return Store(std::make_shared<engine::Engine>(engine::View::of(snapshot)));
}

bool Store::exists(const std::filesystem::path& directory) {
  return storage::has_store_marker(directory);
}

LoadReport Store::load(std::span<const Input> inputs, const LoadOptions& options) {
  return engine_->external() != nullptr ? engine::load_external(engine_, inputs, options)
                                        : engine::load_documents(engine_, inputs, options);
}

LoadReport Store::load(const Input& input, const LoadOptions& options) {
  return load(std::span(&input, 1), options);
}

LoadReport Store::load(const std::filesystem::path& file, const LoadOptions& options) {
  return load(Input::file(file), options);
}

LoadReport Store::load(std::initializer_list<std::filesystem::path> files,
                       const LoadOptions& options) {
  std::vector<Input> inputs;
  std::ranges::transform(files, std::back_inserter(inputs), Input::file);
  return load(inputs, options);
}

Transaction Store::begin() {
  return engine::Internals::make<Transaction>(begin_session(engine_, [] {}));
}

Feedback Store::update(std::string_view update, const QueryOptions& options) {
  return this->update(Update(update, options.parse), options);
}

Feedback Store::update(const Update& update, const QueryOptions& options) {
  const exec::StopSignal stop(options.stop, options.timeout);
  const auto session = begin_session(engine_, [&] { stop.poll(); });
  engine::run_update(engine::Internals::algebra_of(update), options, stop, *session);
  return session->commit(options.on_mismatch, stop);
}

void Store::optimize(const OptimizeOptions& options) {
  engine::rebuild_store(engine_, options);
}

Snapshot Store::snapshot() const {
  return engine::snapshot_of(engine_->view());
}

StoreInfo Store::info() const {
  const std::shared_ptr<const engine::View> view = engine_->view();
  if (view->source != nullptr) {
    return {.quads = view->source->estimate({}).value_or(0),
            .named_graphs = view->source->graphs().size(),
            .memory = view->resources->memory};
  }
  const storage::Root& root = view->state->root();
  return {.quads = storage::count_asserted(root),
          .inferred = storage::count_layer(root, storage::Layer::inferred),
          .named_graphs = root.table(storage::named_graphs_shape.number).rows,
          .terms = dictionary::count_terms(root),
          .tables = view->layout.tables().size(),
          .bytes = view->state->database()->bytes(),
          .format_version = storage::format_version,
          .memory = view->resources->memory};
}

BackupInfo Store::backup(const std::filesystem::path& backups, const std::stop_token& stop) const {
  engine_->require_files("backed up");
  return engine::back_up_store(*engine_->view(), backups, stop);
}

std::vector<std::string> Store::check(const std::stop_token& stop) const {
  engine_->require_files("checked");
  return engine::check_store(*engine_->view(), stop);
}

std::string_view version() {
  return QUADRILLE_VERSION;
}

}  // namespace quadrille
