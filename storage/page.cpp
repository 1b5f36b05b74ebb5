#include "storage/page.hpp"

namespace quadrille::storage {

std::string Page::encode(IdSpan rows, std::size_t width) {
  std::vector<Id> values(rows.size() / width);
  std::string bytes;
  append_number(bytes, values.size() - 1);
  append_number(bytes, width);
  for (std::size_t column = 0; column < width; ++column) {
    for (std::size_t row = 0; row < values.size(); ++row) {
      values[row] = rows[row * width + column];
    }
    PackedColumn::encode(values, bytes);
  }
  bytes.append(PackedColumn::padding, '\0');
  return bytes;
}

Page::Page(std::string bytes) : bytes_(std::move(bytes)) {
  ByteReader reader(bytes_);
  rows_ = reader.number_up_to(max_rows - 1) + 1;
  const std::size_t width = reader.number_up_to(max_columns);
  columns_.reserve(width);
  for (std::size_t column = 0; column < width; ++column) {
    columns_.emplace_back(reader, rows_);
  }
  if (reader.rest().size() != PackedColumn::padding) {
    throw_corruption("a page has the wrong length");
  }
}

RowRange Page::equal_range(IdSpan key) const {
  RowRange range{0, rows_};
  for (std::size_t column = 0; column < key.size() && !range.empty(); ++column) {
    range = columns_[column].equal_range(range, key[column]);
  }
  return range;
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
  std::size_t total = sizeof(*this) + bytes_.capacity();
  for (const PackedColumn& column : columns_) {
    total += column.memory();
  }
  return total;
}

}  // namespace quadrille::storage
