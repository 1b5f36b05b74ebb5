#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "storage/files/file_descriptor.hpp"
#include "storage/sorting/radix_sort.hpp"
#include "storage/workspace.hpp"

namespace quadrille::storage {

/// Sorts any number of rows and removes duplicates, within a workspace: sorted runs that do not
/// fit go to a temporary file. Defined for widths 2 to 4.
template <std::size_t Width>
class RowSorter {
 public:
  using Row = IdRow<Width>;
  using Visitor = std::function<void(std::span<const Row>)>;

  explicit RowSorter(Workspace workspace);

  void add(const Row& row) {
    if (rows_.size() == rows_.capacity()) {
      make_room();
    }
    rows_.push_back(row);
  }

  /// The number of rows, which may count duplicates.
  [[nodiscard]] std::uint64_t size() const { return spilled_rows_ + rows_.size(); }

  /// Ends the adding.
  void sort();

  /// Visits the sorted rows, a block at a time. It can be repeated, by several threads at once.
  void for_each_block(const Visitor& visit) const;

 private:
  void make_room();
  void sort_in_memory();
  void spill();
  void merge_runs(const Visitor& visit) const;

  Workspace workspace_;
  std::size_t run_rows_;
  std::vector<Row> rows_;
  FileDescriptor file_;
  std::vector<RowRange> runs_;
  std::uint64_t spilled_rows_ = 0;
};

/// The rows as TableEditor::put_all takes them.
template <std::size_t Width>
IdSpan flatten(std::span<const IdRow<Width>> rows) {
  return {reinterpret_cast<const Id*>(rows.data()), rows.size() * Width};
}

}  // namespace quadrille::storage
