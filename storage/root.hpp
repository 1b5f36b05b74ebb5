#pragma once

#include <map>
#include <string>
#include <string_view>

#include "storage/table_shape.hpp"

namespace quadrille::storage {

/// The one value in RocksDB that changes: everything else in a store is reached from it.
struct Root {
  /// Pages from this number on belong to no commit.
  PageNumber next_page{1};
  std::map<TableNumber, TableRoot> tables;
  /// Small values that the layers above keep, by name.
  std::map<std::string, std::string, std::less<>> records;

  [[nodiscard]] TableRoot table(TableNumber number) const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view record(std::string_view name) const;

  [[nodiscard]] std::string encode() const;
  static Root decode(std::string_view bytes);
};

}  // namespace quadrille::storage
