#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "exec/batches/id_array.hpp"
#include "planner/plan/plan.hpp"

namespace quadrille::exec {

using algebra::Variable;
using planner::VariableSet;

/// The most solutions that one operator passes to the next at a time.
inline constexpr std::size_t batch_rows = 1024;

using RowIndex = std::uint32_t;
using RowList = std::span<const RowIndex>;

inline constexpr RowIndex no_row = ~RowIndex{0};

/// Solutions, as a column of ids for each variable. A variable without a column is unbound, as is
/// a cell that holds no_id. It keeps its memory when it is reused.
class Batch {
 public:
  struct Column {
    Variable variable{};
    IdArray ids;
  };

  Batch() = default;
  explicit Batch(std::size_t size) : size_(size) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const Column> columns() const { return {columns_.data(), in_use_}; }
  [[nodiscard]] VariableSet variables() const;
  [[nodiscard]] std::size_t memory() const;

  /// Null if there is no such column.
  [[nodiscard]] const Id* find(Variable variable) const;
  /// The variable's column, whose cells are unspecified if it is new. It stays where it is until
  /// the batch grows.
  std::span<Id> column(Variable variable);
  /// The same, with the cells of a new column unbound.
  std::span<Id> column_or_unbound(Variable variable);

  /// Trades the cells of a variable's column for at least as many others, without copying.
  void swap_column(Variable variable, IdArray& ids);

  /// Drops the columns and sets the size.
  void reset(std::size_t size);
  void keep_only(const VariableSet& keep);
  /// Keeps only these rows, which are in order, and these columns.
  void select(RowList rows, const VariableSet& keep);

  /// Adds the columns of `from` that are in `keep` and not here yet, with the given rows' values.
  /// There are as many rows as this batch has.
  void gather(const Batch& from, RowList rows, const VariableSet& keep);
  /// The same, with one row's values throughout.
  void repeat(const Batch& from, std::size_t row, const VariableSet& keep);
  /// Becomes a copy of some rows of another batch.
  void assign(const Batch& from, RowRange rows);
  void append(const Batch& other, RowRange rows);
  void append(const Batch& other) { append(other, {0, other.size()}); }

 private:
  std::vector<Column> columns_;
  std::size_t in_use_ = 0;
  std::size_t size_ = 0;
};

/// Reads an operand in each row of a batch.
class OperandReader {
 public:
  OperandReader() = default;
  OperandReader(const Batch& batch, const planner::Operand& operand)
      : ids_(operand.is_variable() ? batch.find(operand.variable) : nullptr),
        constant_(operand.constant) {}
  OperandReader(const Batch& batch, Variable variable) : ids_(batch.find(variable)) {}

  Id operator[](std::size_t row) const { return ids_ != nullptr ? ids_[row] : constant_; }

 private:
  const Id* ids_ = nullptr;
  Id constant_ = no_id;
};

/// The cell that holds a row's number.
inline Id row_cell(std::size_t number) {
  return Id{number + 1};
}

/// Fills a column with rising numbers, by which solutions can be traced back to their seeds.
inline void number_rows(std::span<Id> cells) {
  for (std::size_t row = 0; row < cells.size(); ++row) {
    cells[row] = row_cell(row);
  }
}

inline std::size_t row_number(Id cell) {
  return bits_of(cell) - 1;
}

/// Binds an unbound cell to the other's value. Returns whether the two are compatible.
inline bool unify(Id& cell, Id other) {
  cell = cell == no_id ? other : cell;
  return other == no_id || cell == other;
}

/// Sets `rows` to all those of a batch of `count`.
void select_all(std::size_t count, std::vector<RowIndex>& rows);

/// Sets `rows` to those below `count` that pass a test, without a branch.
template <typename Test>
void select_rows(std::size_t count, std::vector<RowIndex>& rows, const Test& test) {
  rows.resize(count);
  std::size_t kept = 0;
  for (RowIndex row = 0; row < count; ++row) {
    rows[kept] = row;
    kept += test(row) ? 1 : 0;
  }
  rows.resize(kept);
}

/// Removes from `rows` those that fail a test, without a branch.
template <typename Test>
void narrow_rows(std::vector<RowIndex>& rows, const Test& test) {
  std::size_t kept = 0;
  for (const RowIndex row : rows) {
    rows[kept] = row;
    kept += test(row) ? 1 : 0;
  }
  rows.resize(kept);
}

}  // namespace quadrille::exec
