#pragma once

#include <vector>

#include "storage/directory.hpp"
#include "storage/draft.hpp"

namespace quadrille::storage {

/// Builds a table's tree from left to right, out of rows and of subtrees that exist already.
///
/// Every page and directory is at least a quarter full, those on the right edge aside.
class TableBuilder {
 public:
  TableBuilder(Draft& draft, const TableShape& shape);

  /// Appends whole rows.
  void add_rows(IdSpan rows) { append(0, rows); }

  /// Appends a subtree with `height` levels of directories, unless that would strand too few rows
  /// or entries on its left. The caller must then offer its children, which those can join.
  bool try_add_subtree(const DirectoryEntry& subtree, unsigned height);

  TableRoot finish();

 private:
  /// What waits for a page: rows at level 0, and above that the entries of the level below.
  struct Level {
    std::size_t width = 0;
    std::size_t least = 0;
    std::size_t most = 0;
    std::vector<Id> ids;

    [[nodiscard]] std::size_t size() const { return ids.size() / width; }
  };

  void append(std::size_t level, IdSpan ids);
  void write_page(std::size_t level, std::size_t count);
  void flush(std::size_t level);

  Draft& draft_;
  TableShape shape_;
  std::vector<Level> levels_;
};

}  // namespace quadrille::storage
