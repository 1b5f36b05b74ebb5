#pragma once

#include <memory>
#include <typeinfo>
#include <vector>

#include "storage/bytes.hpp"
#include "storage/database.hpp"

namespace quadrille::storage {

class PendingPages;

/// A root and the pages that it reaches: a snapshot. Immutable, and safe to share between threads.
class State {
 public:
  /// `root` must be the database's latest, or a draft's with the `pending` pages that it needs.
  State(std::shared_ptr<Database> database, Root root,
        std::vector<std::shared_ptr<const PendingPages>> pending = {});

  [[nodiscard]] const Root& root() const { return root_; }
  [[nodiscard]] const std::shared_ptr<Database>& database() const { return database_; }

  /// A page as a kind of Block, from the cache if it is there.
  template <typename Kind>
  [[nodiscard]] std::shared_ptr<const Kind> read(PageNumber number) const {
    std::shared_ptr<const Block> cached = database_->cache().find(number);
    if (cached == nullptr) {
      auto block = std::make_shared<const Kind>(read_bytes(number));
      database_->cache().insert(number, block);
      return block;
    }
    const Block& block = *cached;
    if (typeid(block) != typeid(Kind)) {
      throw_corruption("a page is of the wrong kind");
    }
    return std::static_pointer_cast<const Kind>(std::move(cached));
  }

  /// Visits every page that RocksDB has in this state, reachable or not.
  void for_each_page(const std::function<void(PageNumber)>& visit) const {
    database_->for_each_page(pin_, visit);
  }

 private:
  [[nodiscard]] std::string read_bytes(PageNumber number) const;

  std::shared_ptr<Database> database_;
  Database::Pin pin_;
  Root root_;
  std::vector<std::shared_ptr<const PendingPages>> pending_;
};

}  // namespace quadrille::storage
