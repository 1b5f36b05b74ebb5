#pragma once

#include <memory>
#include <typeinfo>
#include <vector>

#include "storage/bytes.hpp"
#include "storage/commits/database.hpp"
#include "storage/pages/node.hpp"

namespace quadrille::storage {

class PendingPages;

/// A root and the pages that it reaches: a snapshot. Immutable, and safe to share between threads.
class State {
 public:
  /// `root` must be the database's latest, or a draft's with the `pending` pages that it needs.
  State(std::shared_ptr<Database> database, Root root,
        std::vector<std::shared_ptr<const PendingPages>> pending = {});
  /// A root that reaches only the pages of `base`, which may be any state, and `pending` ones.
  State(const State& base, Root root, std::shared_ptr<const PendingPages> pending);

  [[nodiscard]] const Root& root() const { return root_; }
  [[nodiscard]] const std::shared_ptr<Database>& database() const { return database_; }

  /// A page as a kind of Block, from the cache if it is there.
  template <typename Kind>
  [[nodiscard]] std::shared_ptr<const Kind> read(PageNumber number) const {
    std::shared_ptr<const Block> cached = database_->cache().find(number);
    if (cached == nullptr) {
      std::shared_ptr<const Kind> block = decode<Kind>(number);
      database_->cache().insert(number, block);
      return block;
    }
    const Block& block = *cached;
    if (typeid(block) != typeid(Kind)) {
      throw_corruption("a page is of the wrong kind");
    }
    return std::static_pointer_cast<const Kind>(std::move(cached));
  }

  /// The same for a record. Null if there is none.
  template <typename Kind = RecordBytes>
  [[nodiscard]] std::shared_ptr<const Kind> read(RecordNumber record) const {
    const PageNumber number = root_.record(record);
    return number == PageNumber{} ? nullptr : read<Kind>(number);
  }

  /// Visits every page that RocksDB has in this state, reachable or not.
  void for_each_page(const std::function<void(PageNumber)>& visit) const {
    database_->for_each_page(*pin_, visit);
  }

 private:
  template <typename Kind>
  [[nodiscard]] std::shared_ptr<const Kind> decode(PageNumber number) const {
    std::string bytes = read_bytes(number);
    if constexpr (std::is_base_of_v<Node, Kind>) {
      std::unique_ptr<const Patch> patch = apply_if_patch(bytes);
      return std::make_shared<const Kind>(std::move(bytes), std::move(patch));
    } else {
      return std::make_shared<const Kind>(std::move(bytes));
    }
  }
  [[nodiscard]] std::string read_bytes(PageNumber number) const;
  /// Replaces the bytes of a patch with those of the page that it stands for, and returns it.
  [[nodiscard]] std::unique_ptr<const Patch> apply_if_patch(std::string& bytes) const;

  std::shared_ptr<Database> database_;
  std::shared_ptr<Pin> pin_;
  Root root_;
  std::vector<std::shared_ptr<const PendingPages>> pending_;
};

}  // namespace quadrille::storage
