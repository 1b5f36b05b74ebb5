#pragma once

#include <string>
#include <vector>

#include "storage/pages/node.hpp"
#include "storage/pages/packed_column.hpp"

namespace quadrille::storage {

/// Consecutive rows of a sorted table, packed by column.
class Page final : public Node {
 public:
  static constexpr std::size_t max_rows = 5120;
  static constexpr std::size_t max_columns = 1024;

  /// Encodes one or more rows of `width` ids, given one row after another.
  static std::string encode(IdSpan rows, std::size_t width);
  /// Encodes what a splice makes of this page's rows, mostly without unpacking them.
  [[nodiscard]] std::string encode(const Splice& splice) const;

  explicit Page(std::string bytes, std::unique_ptr<const Patch> patch = nullptr);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t width() const { return columns_.size(); }
  [[nodiscard]] const PackedColumn& column(std::size_t index) const { return columns_[index]; }

  /// The rows that start with `key`, or the place for them.
  [[nodiscard]] RowRange equal_range(IdSpan key) const { return equal_range(key, {0, rows_}); }
  [[nodiscard]] RowRange equal_range(IdSpan key, RowRange within) const;

  /// All rows, one after another.
  [[nodiscard]] std::vector<Id> decode() const;
  [[nodiscard]] Splice flatten(const Splice& splice) const override {
    return splice.flattened(decode());
  }

  [[nodiscard]] std::size_t memory() const override;

 private:
  std::string bytes_;
  std::size_t rows_ = 0;
  std::vector<PackedColumn> columns_;
};

}  // namespace quadrille::storage
