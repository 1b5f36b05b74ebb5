#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "storage/pages/directory.hpp"
#include "storage/pages/page.hpp"
#include "storage/tables/recent_blocks.hpp"

namespace quadrille::storage {

/// Reads a sorted table, by key or by position. It remembers its path through the tree, so that
/// requests in key order cost no more than a merge. For one thread; the state must outlive it.
class Cursor {
 public:
  Cursor(const State& state, const TableShape& shape);

  [[nodiscard]] std::uint64_t rows() const { return root_.rows; }

  /// The rows that start with `key`, or the place for them. It reads at most two pages.
  RowRange find(IdSpan key);
  RowRange find(std::initializer_list<Id> key) { return find(IdSpan(key.begin(), key.size())); }

  Id at(std::uint64_t position, std::size_t column) {
    if (position - page_rows_.begin >= page_rows_.size() || page_ == nullptr) {
      load_page_at(position);
    }
    return page_->column(column).at(position - page_rows_.begin);
  }

  /// Writes a column's values, from `position` on, to `out`.
  void read(std::uint64_t position, std::size_t column, std::span<Id> out);

  /// The rows of the page that holds a position. The page itself is not read.
  RowRange page_around(std::uint64_t position);
  /// The page that holds a position, until the cursor moves.
  const Page& page_at(std::uint64_t position) {
    load_page_at(position);
    return *page_;
  }
  /// Bounds on a column after the key, within the page last moved to, where the directory has them.
  [[nodiscard]] std::optional<IdRange> page_range(std::size_t column) const;

 private:
  /// Moves to a page. `choose(directory, first_row)` picks the child at each level.
  template <typename Choose>
  void descend(const Choose& choose);
  void move_to_key(IdSpan key, bool or_equal);
  void load_page_at(std::uint64_t position);
  void load_page();

  const State* state_;
  TableShape shape_;
  TableRoot root_;
  std::vector<RecentBlocks<Directory>> levels_;
  RecentBlocks<Page> pages_;

  PageNumber page_number_{};
  const Page* page_ = nullptr;  // Null until it is needed.
  RowRange page_rows_;
  std::optional<DirectoryEntry> page_entry_;
  const Id* next_key_ = nullptr;  // The first key of the next page, if there is one.
};

}  // namespace quadrille::storage
