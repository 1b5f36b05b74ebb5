#pragma once

#include <string>
#include <vector>

#include "storage/block.hpp"
#include "storage/packed_column.hpp"

namespace quadrille::storage {

/// Consecutive rows of a sorted table, packed by column.
class Page final : public Block {
 public:
  static constexpr std::size_t max_rows = 4096;
  static constexpr std::size_t max_columns = 1024;

  /// Encodes one or more rows of `width` ids, given one row after another.
  static std::string encode(IdSpan rows, std::size_t width);

  explicit Page(std::string bytes);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t width() const { return columns_.size(); }
  [[nodiscard]] const PackedColumn& column(std::size_t index) const { return columns_[index]; }

  /// The rows that start with `key`, or the place for them.
  [[nodiscard]] RowRange equal_range(IdSpan key) const;

  /// All rows, one after another.
  [[nodiscard]] std::vector<Id> decode() const;

  [[nodiscard]] std::size_t memory() const override;

 private:
  std::string bytes_;
  std::size_t rows_ = 0;
  std::vector<PackedColumn> columns_;
};

}  // namespace quadrille::storage
