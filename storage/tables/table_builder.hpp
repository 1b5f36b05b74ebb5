#pragma once

#include <optional>
#include <vector>

#include "storage/commits/draft.hpp"
#include "storage/pages/directory.hpp"

namespace quadrille::storage {

/// A page or a directory of a table's old tree.
struct OldNode {
  PageNumber number{};
  std::shared_ptr<const Node> node;
  std::size_t rows = 0;   ///< Of a directory, its entries.
  std::vector<Id> entry;  ///< Its parent's description of it. Empty for the top.
};

/// Builds a table's tree from left to right, out of new rows and the parts of an old tree. Level 0
/// has the pages, and each level above it the directories of the one below.
///
/// Every page and directory is at least a quarter full, those on the right edge aside. One that is
/// edited may grow by a quarter before it is split, and is stored as a Patch if little has changed.
class TableBuilder {
 public:
  TableBuilder(Draft& draft, const TableShape& shape);

  /// Appends whole rows.
  void add_rows(IdSpan rows) { append(0, rows); }

  /// Starts on the next old node of a level, which is dropped in favour of what is built from it.
  void open(std::size_t level, OldNode source);
  /// Appends rows of the open page.
  void keep_rows(RowRange rows) { keep(0, rows); }
  /// Appends children of a level's open directory, unless that would strand too few rows or entries
  /// on their left. The caller must then open the first of them, which those can join.
  bool try_keep_children(std::size_t level, RowRange children);

  TableRoot finish();

 private:
  struct Level {
    std::size_t least = 0;
    std::size_t most = 0;
    /// What waits for a page: rows at level 0, and above that the entries of the level below.
    Splice waiting;
    std::optional<OldNode> source;
  };

  Level& reach(std::size_t level);
  void append(std::size_t level, IdSpan ids);
  void keep(std::size_t level, RowRange rows);
  void flatten(std::size_t level);
  void write_full_pages(std::size_t level);
  void write_page(std::size_t level, std::size_t count);
  [[nodiscard]] std::unique_ptr<const Patch> worthwhile_patch(std::size_t level) const;
  void write_patch(std::size_t level, std::unique_ptr<const Patch> patch);
  void flush(std::size_t level);
  bool try_flush_below(std::size_t level);
  void drop_source(std::size_t level);

  Draft& draft_;
  TableShape shape_;
  std::vector<Level> levels_;
};

}  // namespace quadrille::storage
