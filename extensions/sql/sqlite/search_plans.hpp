#pragma once

#include <memory>
#include <span>
#include <vector>

#include "extensions/sql/sqlite/api.hpp"
#include "extensions/sql/tables/table.hpp"

namespace quadrille::sql {

/// The sets of conditions that a table has offered to take from SQLite's planner, by number.
class SearchPlans {
 public:
  /// Answers xBestIndex.
  void offer(sqlite3_index_info& request, Table& table, const std::shared_ptr<Reader>& reader);
  /// A plan's conditions, with the values that xFilter was given.
  [[nodiscard]] std::vector<Condition> conditions(int plan,
                                                  std::span<sqlite3_value*> arguments) const;

 private:
  int number_of(std::vector<Condition> conditions);

  std::vector<std::vector<Condition>> plans_;
};

}  // namespace quadrille::sql
