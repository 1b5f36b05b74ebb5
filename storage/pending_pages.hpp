#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "storage/block.hpp"

namespace quadrille::storage {

/// Pages that a Draft has written but RocksDB does not have yet. It only grows, so that a State
/// taken from the draft can go on reading it.
class PendingPages {
 public:
  void add(PageNumber number, std::string bytes) {
    const std::lock_guard lock(mutex_);
    pages_.emplace_hint(pages_.end(), number, std::move(bytes));
  }

  /// The bytes stay where they are for as long as this object lives.
  [[nodiscard]] const std::string* find(PageNumber number) const {
    const std::lock_guard lock(mutex_);
    const auto page = pages_.find(number);
    return page == pages_.end() ? nullptr : &page->second;
  }

 private:
  mutable std::mutex mutex_;
  std::map<PageNumber, std::string> pages_;
};

}  // namespace quadrille::storage
