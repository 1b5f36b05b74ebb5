#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "apps/server/store/store_source.hpp"
#include "apps/server/store/write_queue.hpp"

namespace quadrille::server {

/// Keeps a store open and of use for as long as a server runs. A thread of its own opens the store
/// again after a write has failed, or, if it is only read, after another process has written.
class StoreKeeper {
 public:
  /// `report` hears when trouble begins and ends.
  StoreKeeper(StoreSource source, std::function<void(std::string_view)> report);

  [[nodiscard]] bool is_read_only() const { return source_.is_read_only; }
  /// For reading. It is to be held for one request at most.
  [[nodiscard]] Store current() const;

  /// Throws a Refusal if no write could succeed now.
  void require_writable() const;
  /// Waits for the turn to write, as WriteQueue does, and hands the store to `change`.
  void write(std::chrono::milliseconds patience, const std::stop_token& stop,
             const std::function<void(Store&)>& change);
  [[nodiscard]] std::size_t writers() const { return queue_.size(); }

  /// Why writes are refused, or why a store that is only read is out of date.
  [[nodiscard]] std::optional<std::string> trouble() const;

 private:
  void tend(const std::stop_token& stop);
  void follow_writer();
  void recover();
  void replace_store(Store store);
  void set_trouble(std::optional<std::string> trouble);

  StoreSource source_;
  std::function<void(std::string_view)> report_;
  WriteQueue queue_;
  /// What the directory held before the store was last opened for reading.
  std::string listing_;
  bool has_let_go_of_writer_ = false;

  mutable std::mutex mutex_;
  Store store_;
  std::optional<std::string> trouble_;
  std::jthread tender_;
};

}  // namespace quadrille::server
