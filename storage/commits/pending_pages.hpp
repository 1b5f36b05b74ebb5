#pragma once

#include <algorithm>
#include <deque>
#include <mutex>
#include <string>

#include "storage/block.hpp"

namespace quadrille::storage {

/// Pages that a Draft has written but RocksDB does not have yet. It only grows, so that a State
/// taken from the draft can go on reading it. The bytes stay where they are for as long as it
/// lives.
class PendingPages {
 public:
  /// Pages come in the order of their numbers.
  std::string_view add(PageNumber number, std::string bytes) {
    const std::lock_guard lock(mutex_);
    return pages_.emplace_back(number, std::move(bytes)).second;
  }

  [[nodiscard]] const std::string* find(PageNumber number) const {
    const std::lock_guard lock(mutex_);
    const auto page = std::ranges::lower_bound(pages_, number, {}, &Numbered::first);
    return page != pages_.end() && page->first == number ? &page->second : nullptr;
  }

 private:
  using Numbered = std::pair<PageNumber, std::string>;

  mutable std::mutex mutex_;
  std::deque<Numbered> pages_;
};

}  // namespace quadrille::storage
