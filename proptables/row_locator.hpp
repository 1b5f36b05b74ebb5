#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "proptables/layout.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::proptables {

struct RowPlace {
  std::size_t table = 0;
  std::uint64_t position = 0;
};

/// Finds the row of a subject, for one thread. The state and the layout must outlive it.
class RowLocator {
 public:
  RowLocator(const storage::State& state, const TableLayout& layout);

  std::optional<RowPlace> locate(Id graph, Id subject);

  storage::Cursor& cursor(std::size_t table);
  Id cell(RowPlace row, std::size_t column) {
    return cursor(row.table).at(row.position, first_cell + column);
  }

 private:
  const storage::State* state_;
  const TableLayout* layout_;
  storage::Cursor homes_;
  std::vector<std::unique_ptr<storage::Cursor>> cursors_;
  std::optional<std::size_t> likely_table_;
};

}  // namespace quadrille::proptables
