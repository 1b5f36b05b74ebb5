#pragma once

#include <memory>
#include <vector>

#include "storage/pages/page.hpp"
#include "storage/tables/table_builder.hpp"

namespace quadrille::storage {

/// Changes a sorted table by copy-on-write, in one pass: the changes must come in strictly rising
/// key order. Subtrees that no change falls into are kept as they are, so one row costs a path of
/// pages and a million rows cost a merge.
class TableEditor {
 public:
  TableEditor(Draft& draft, const TableShape& shape);

  /// Adds a row, or replaces the one with its key.
  void put(IdSpan row);
  void put(std::initializer_list<Id> row) { put(IdSpan(row.begin(), row.size())); }
  /// Puts several rows, given one after another.
  void put_all(IdSpan rows);
  /// Removes the row with this key, if there is one.
  void erase(IdSpan key);
  void erase(std::initializer_list<Id> key) { erase(IdSpan(key.begin(), key.size())); }

  /// Gives the draft the changed table. Nothing else may be called afterwards.
  void finish();

 private:
  /// A directory of the old tree, and the first of its children that has not been passed.
  struct OpenDirectory {
    std::shared_ptr<const Directory> directory;
    std::size_t next = 0;
    unsigned height = 0;
  };

  [[nodiscard]] bool is_past_old_rows() const;
  void open(PageNumber number, unsigned height, IdSpan entry);
  /// Keeps the last open directory's children before `end` whole, if there are any and the builder
  /// agrees. Otherwise opens the next.
  void pass_children(std::size_t end);
  /// The end of its children that lie wholly before a key.
  [[nodiscard]] std::size_t end_of_children_before(IdSpan key) const;
  /// Carries over the old rows before a key, and leaves out the one with it.
  void advance_past(IdSpan key);
  void carry_rows(std::uint64_t end);

  Draft& draft_;
  TableShape shape_;
  std::shared_ptr<const State> old_;
  TableBuilder builder_;
  bool started_ = false;
  std::vector<OpenDirectory> path_;   // Each has children left.
  std::shared_ptr<const Page> page_;  // The last that was opened.
  RowRange rows_;                     // Those of it that have not been passed.
};

void drop_table(Draft& draft, TableNumber table);

}  // namespace quadrille::storage
