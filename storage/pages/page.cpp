#include "storage/pages/page.hpp"

#include "storage/pages/column_packing.hpp"

namespace quadrille::storage {
namespace {

std::string begin_page(std::size_t rows, std::size_t width, std::size_t expected_bytes) {
  std::string bytes;
  bytes.reserve(expected_bytes);
  append_number(bytes, 0);  // It has no base.
  append_number(bytes, rows - 1);
  append_number(bytes, width - 1);
  return bytes;
}

}  // namespace

std::string Page::encode(IdSpan rows, std::size_t width) {
  std::vector<Id> values(rows.size() / width);
  std::string bytes = begin_page(values.size(), width, rows.size() + 16 * (width + 1));
  for (std::size_t column = 0; column < width; ++column) {
    for (std::size_t row = 0; row < values.size(); ++row) {
      values[row] = rows[row * width + column];
    }
    pack_column(values, bytes);
  }
  bytes.append(PackedColumn::padding, '\0');
  return bytes;
}

std::string Page::encode(const Splice& splice) const {
  std::string bytes =
      begin_page(splice.rows(), width(), bytes_.size() + splice.added().size_bytes() + 32);
  for (std::size_t column = 0; column < width(); ++column) {
    splice_column(columns_[column], splice, column, bytes);
  }
  bytes.append(PackedColumn::padding, '\0');
  return bytes;
}

Page::Page(std::string bytes, std::unique_ptr<const Patch> patch)
    : Node(std::move(patch)), bytes_(std::move(bytes)) {
  ByteReader reader(bytes_);
  if (reader.number() != 0) {
    throw_corruption("a patch stands where a whole page belongs");
  }
  rows_ = reader.number_up_to(max_rows - 1) + 1;
  const std::size_t width = reader.number_up_to(max_columns - 1) + 1;
  columns_.reserve(width);
  for (std::size_t column = 0; column < width; ++column) {
    columns_.emplace_back(reader, rows_);
  }
  if (reader.rest().size() != PackedColumn::padding) {
    throw_corruption("a page has the wrong length");
  }
}

RowRange Page::equal_range(IdSpan key, RowRange within) const {
  for (std::size_t column = 0; column < key.size() && !within.empty(); ++column) {
    within = columns_[column].equal_range(within, key[column]);
  }
  return within;
}

std::vector<Id> Page::decode() const {
  std::vector<Id> rows(rows_ * width());
  std::vector<Id> values(rows_);
  for (std::size_t column = 0; column < width(); ++column) {
    columns_[column].decode(0, values);
    for (std::size_t row = 0; row < rows_; ++row) {
      rows[row * width() + column] = values[row];
    }
  }
  return rows;
}

std::size_t Page::memory() const {
  std::size_t total = sizeof(*this) + patch_memory() + bytes_.capacity();
  for (const PackedColumn& column : columns_) {
    total += column.memory();
  }
  return total;
}

}  // namespace quadrille::storage
