#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "storage/table_shape.hpp"

namespace quadrille::storage {

/// The values that the layers above keep, each in a page of its own. The numbers are part of the
/// format.
enum class RecordNumber : std::uint8_t {
  dictionary = 0,
  table_definitions = 1,
  layout = 2,
  prefixes = 3,
  rules = 4,
  text_index = 5,
};

/// A record as it is stored.
struct RecordBytes final : Block {
  std::string bytes;

  explicit RecordBytes(std::string stored) : bytes(std::move(stored)) {}
  [[nodiscard]] std::size_t memory() const override { return sizeof(*this) + bytes.capacity(); }
};

/// The one value in RocksDB that changes: everything else in a store is reached from it.
struct Root {
  /// Pages from this number on belong to no commit.
  PageNumber next_page{1};
  /// Those with rows, in the order of their numbers.
  std::vector<std::pair<TableNumber, TableRoot>> tables;
  /// By their numbers, with 0 for one that is absent.
  std::array<PageNumber, 6> records{};

  [[nodiscard]] TableRoot table(TableNumber number) const;
  void set_table(TableNumber number, TableRoot table);
  [[nodiscard]] PageNumber record(RecordNumber number) const {
    return records[static_cast<std::size_t>(number)];
  }
  [[nodiscard]] bool has(RecordNumber number) const { return record(number) != PageNumber{}; }

  [[nodiscard]] std::string encode() const;
  static Root decode(std::string_view bytes);
};

}  // namespace quadrille::storage
