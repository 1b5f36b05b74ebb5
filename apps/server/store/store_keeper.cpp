#include "apps/server/store/store_keeper.hpp"

#include <condition_variable>

#include <fmt/core.h>

#include "apps/server/http/status.hpp"

namespace quadrille::server {
namespace {

constexpr std::chrono::milliseconds tending_interval{500};

/// A store's files only grow, come and go, so every commit changes this.
std::string sizes_of_files(const std::optional<std::filesystem::path>& directory) {
  std::string listing;
  std::error_code vanished;
  for (const auto& file : std::filesystem::directory_iterator(directory.value_or(""), vanished)) {
    listing += fmt::format("{} {}\n", file.path().filename().string(), file.file_size(vanished));
  }
  return listing;
}

}  // namespace

StoreKeeper::StoreKeeper(StoreSource source, std::function<void(std::string_view)> report)
    : source_(std::move(source)),
      report_(std::move(report)),
      listing_(sizes_of_files(source_.directory)),
      store_(source_.open(is_read_only() ? OpenMode::read_only : OpenMode::create)) {
  if (source_.directory) {
    tender_ = std::jthread([this](const std::stop_token& stop) { tend(stop); });
  }
}

Store StoreKeeper::current() const {
  const std::lock_guard lock(mutex_);
  return store_;
}

std::optional<std::string> StoreKeeper::trouble() const {
  const std::lock_guard lock(mutex_);
  return trouble_;
}

void StoreKeeper::require_writable() const {
  if (is_read_only()) {
    throw http::Refusal(http::Status::forbidden, "this server only reads");
  }
  if (trouble()) {
    throw http::Refusal(http::Status::service_unavailable,
                        "the store is being opened again after a write that failed");
  }
}

void StoreKeeper::write(std::chrono::milliseconds patience, const std::stop_token& stop,
                        const std::function<void(Store&)>& change) {
  const WriteQueue::Turn turn(queue_, patience, stop);
  require_writable();
  Store store = current();
  try {
    change(store);
  } catch (const IoError& error) {
    if (source_.directory) {
      set_trouble(error.what());
    }
    throw;
  }
}

void StoreKeeper::tend(const std::stop_token& stop) {
  std::mutex own_mutex;
  std::unique_lock lock(own_mutex);
  std::condition_variable_any stopping;
  while (!stopping.wait_for(lock, stop, tending_interval, [&] { return stop.stop_requested(); })) {
    try {
      if (is_read_only()) {
        follow_writer();
      } else if (trouble()) {
        recover();
      }
    } catch (const std::exception& error) {
      set_trouble(error.what());
    }
  }
}

void StoreKeeper::follow_writer() {
  std::string listing = sizes_of_files(source_.directory);
  if (listing != listing_ || trouble()) {
    replace_store(source_.open(OpenMode::read_only));
    listing_ = std::move(listing);
    set_trouble(std::nullopt);
  }
}

/// The old writer closes when its last query ends, and until then no new one can open. Reads go on
/// meanwhile, from a store that is opened for them alone.
void StoreKeeper::recover() {
  if (!has_let_go_of_writer_) {
    replace_store(source_.open(OpenMode::read_only));
    has_let_go_of_writer_ = true;
  }
  replace_store(source_.open(OpenMode::read_write));
  has_let_go_of_writer_ = false;
  set_trouble(std::nullopt);
}

void StoreKeeper::replace_store(Store store) {
  // The old one closes after the lock is released.
  const std::lock_guard lock(mutex_);
  std::swap(store_, store);
}

void StoreKeeper::set_trouble(std::optional<std::string> trouble) {
  std::unique_lock lock(mutex_);
  const bool is_news = trouble.has_value() != trouble_.has_value();
  trouble_ = trouble;
  lock.unlock();
  if (is_news) {
    report_(trouble ? "the store must be opened again: " + *trouble : "the store is open again");
  }
}

}  // namespace quadrille::server
