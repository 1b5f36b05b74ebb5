#pragma once

#include <functional>
#include <string>
#include <vector>

#include "storage/commits/state.hpp"
#include "storage/sorting/row_sorter.hpp"

namespace quadrille::storage {

/// An order-independent sum of rows, by which two tables are shown to hold the same ones.
struct RowDigest {
  std::uint64_t rows = 0;
  std::uint64_t sum = 0;

  void add(IdSpan row) {
    std::uint64_t hash = 0x51ED270B;
    for (const Id id : row) {
      hash = hash_of(id, hash);
    }
    sum += hash_of(Id{hash});
    ++rows;
  }

  friend bool operator==(const RowDigest&, const RowDigest&) = default;
};

/// One examination of a state: what has been found wrong, and which pages have been reached.
class StoreCheck {
 public:
  StoreCheck(const State& state, Workspace workspace)
      : state_(state), workspace_(std::move(workspace)) {}

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const std::vector<std::string>& problems() const { return problems_; }

  /// Notes a problem, unless the condition holds. Of a flood, only the first are kept.
  void expect(bool condition, std::string_view part, std::string_view problem) {
    if (!condition) {
      report(part, problem);
    }
  }
  /// Runs one step, and notes damage that stops it as a problem. Returns whether it finished.
  bool attempt(std::string_view part, const std::function<void()>& step);

  /// Checks a table's tree against its rows, and shows each row to `visit`. Returns whether it
  /// could be read to the end.
  bool walk(const TableShape& shape, std::string_view name,
            const std::function<void(IdSpan)>& visit);
  void note_page(PageNumber number);

  /// After all the walks: that they covered every table, and reached every page exactly once.
  void check_pages();

 private:
  void report(std::string_view part, std::string_view problem);

  const State& state_;
  Workspace workspace_;
  std::vector<std::string> problems_;
  std::vector<PageNumber> reached_;
  std::vector<TableNumber> walked_;
  bool is_complete_ = true;
};

}  // namespace quadrille::storage
