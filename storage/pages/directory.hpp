#pragma once

#include <string>
#include <vector>

#include "storage/pages/node.hpp"
#include "storage/table_shape.hpp"

namespace quadrille::storage {

/// A directory's description of one child, which is a page or another directory: a row that holds
/// the child's number, the count of table rows beneath it, their first key, and bounds on the
/// values of each column after the key.
class DirectoryEntry {
 public:
  static std::size_t width(const TableShape& shape) {
    return key_column + shape.key_width + 2 * (shape.width - shape.key_width);
  }
  /// Describes a page of the given table rows.
  static std::vector<Id> of_rows(PageNumber page, IdSpan rows, const TableShape& shape);
  /// Describes a page that was spliced from the one that `source` describes, whose bounds are only
  /// widened. If `source` is empty the page is a table's top, and gets no true bounds.
  static std::vector<Id> of_spliced(PageNumber number, const Page& page, const Splice& splice,
                                    IdSpan source, const TableShape& shape);
  /// Describes a directory of the given entries.
  static std::vector<Id> of_entries(PageNumber page, IdSpan entries, const TableShape& shape);

  explicit DirectoryEntry(IdSpan ids) : ids_(ids) {}

  [[nodiscard]] IdSpan ids() const { return ids_; }
  [[nodiscard]] PageNumber child() const { return PageNumber{bits_of(ids_[0])}; }
  [[nodiscard]] std::uint64_t rows() const { return bits_of(ids_[1]); }
  [[nodiscard]] const Id* first_key() const { return ids_.data() + key_column; }
  [[nodiscard]] IdRange range(std::size_t column, const TableShape& shape) const {
    const std::size_t low = key_column + shape.key_width + 2 * (column - shape.key_width);
    return {ids_[low], ids_[low + 1]};
  }
  /// Whether it says what an exact entry does, but for bounds that may be wider.
  [[nodiscard]] bool covers(const DirectoryEntry& exact, const TableShape& shape) const;

 private:
  static constexpr std::size_t key_column = 2;

  IdSpan ids_;
};

/// An inner node of a sorted table. It is stored as a Page of entries, and kept unpacked.
class Directory final : public Node {
 public:
  explicit Directory(std::string bytes, std::unique_ptr<const Patch> patch = nullptr);
  Directory(std::vector<Id> entries, std::size_t width, std::unique_ptr<const Patch> patch);

  [[nodiscard]] std::size_t size() const { return rows_before_.size() - 1; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] DirectoryEntry entry(std::size_t child) const {
    return DirectoryEntry({entries_.data() + child * width_, width_});
  }
  /// The table rows beneath the children before this one. `child` may be size().
  [[nodiscard]] std::uint64_t rows_before(std::size_t child) const { return rows_before_[child]; }

  /// The child that holds the row at this position beneath the directory.
  [[nodiscard]] std::size_t child_at(std::uint64_t position) const;
  /// The last child whose first key is below `key`, or with `or_equal` not above it. Failing that,
  /// the first child.
  [[nodiscard]] std::size_t child_before(IdSpan key, bool or_equal) const;

  [[nodiscard]] Splice flatten(const Splice& splice) const override {
    return splice.flattened(entries_);
  }
  [[nodiscard]] std::size_t memory() const override;

 private:
  void count_rows();

  std::size_t width_ = 0;
  std::vector<Id> entries_;
  std::vector<std::uint64_t> rows_before_;
};

/// Each throws CorruptionError unless the node has the columns that its table gives it.
void require_fit(const Page& page, const TableShape& shape);
void require_fit(const Directory& directory, const TableShape& shape);

}  // namespace quadrille::storage
