#include "engine/maintenance.hpp"

#include "engine/state/deriver.hpp"
#include "exec/context/stop_signal.hpp"
#include "proptables/statement_check.hpp"
#include "proptables/write_statements.hpp"
#include "quadrille/error.hpp"
#include "storage/backups/backup_directory.hpp"
#include "storage/quads/layer.hpp"

namespace quadrille::engine {
namespace {

/// The last commit, from the files. A store in memory has none, and is its own answer.
std::shared_ptr<const storage::State> read_afresh(const View& view) {
  constexpr std::size_t cache_bytes = std::size_t{16} << 20U;
  const std::optional<std::filesystem::path>& directory =
      view.state->database()->options().directory;
  if (!directory) {
    return view.state;
  }
  const auto database = std::make_shared<storage::Database>(storage::DatabaseOptions{
      directory, OpenMode::read_only, std::min(cache_bytes, view.resources->cache_memory())});
  return std::make_shared<const storage::State>(database, database->read_root());
}

/// `directory` is a real path.
bool lies_within(const std::filesystem::path& path, const std::filesystem::path& directory) {
  std::error_code unknown;
  const std::filesystem::path real = weakly_canonical(absolute(path, unknown), unknown);
  return std::ranges::mismatch(directory, real).in1 == directory.end();
}

}  // namespace

std::vector<std::string> check_store(const View& view, const std::stop_token& stop) {
  const exec::StopSignal signal(stop, std::nullopt);
  std::shared_ptr<const storage::State> state;
  try {
    state = read_afresh(view);
  } catch (const CorruptionError& error) {
    return {error.what()};
  }
  storage::StoreCheck check(*state, {.poll = [&] { signal.poll(); }});
  check.attempt("the files", [&] { state->database()->verify_checksums(); });
  check.attempt("the root", [&] {
    const dictionary::KnownTerms terms(check);
    proptables::check_statements(check, terms);
    check_derived_data(check);
  });
  check.check_pages();
  return check.problems();
}

BackupInfo back_up_store(const View& view, const std::filesystem::path& backups,
                         const std::stop_token& stop) {
  const std::optional<std::filesystem::path>& directory =
      view.state->database()->options().directory;
  if (!directory) {
    throw RequestError("a store in memory has no files to back up; dump it instead");
  }
  if (lies_within(backups, *directory)) {
    throw RequestError("backups cannot be kept inside their store, as " + backups.string() + " is");
  }
  const std::shared_ptr<const storage::State> state = read_afresh(view);
  // The backup engine would copy damage, and give it a good checksum of its own.
  state->database()->verify_checksums();
  return storage::create_backup(*state->database(), storage::count_asserted(state->root()), backups,
                                stop);
}

}  // namespace quadrille::engine
