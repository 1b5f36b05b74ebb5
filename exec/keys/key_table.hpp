#pragma once

#include <memory>
#include <vector>

#include "exec/keys/dense_keys.hpp"

namespace quadrille::exec {

class Execution;

/// Some columns of ids.
using KeyColumns = std::vector<const Id*>;

/// The columns of some variables, from row `first` on. One that the batch lacks is a batch of
/// unbound cells.
KeyColumns key_columns(const Batch& batch, std::span<const Variable> variables,
                       std::size_t first = 0);

/// A hash set of rows of ids, which numbers them in the order that they come: the heart of joins,
/// grouping and DISTINCT. Single ids that turn out to come in runs are kept as DenseKeys instead.
class KeyTable {
 public:
  static constexpr RowIndex absent = no_row;

  /// While it grows it polls the execution, and is charged for holding its slots twice.
  KeyTable(std::size_t width, const Execution& execution) : execution_(&execution), keys_(width) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  /// One column of the keys, by their numbers.
  [[nodiscard]] IdSpan column(std::size_t index) const { return keys_[index]; }
  /// All of them, from key `first` on, as another table would take them.
  [[nodiscard]] KeyColumns columns(std::size_t first) const;
  [[nodiscard]] std::size_t memory() const;

  /// Sets `numbers` to those of `count` rows, at most a batch, adding the ones that are new.
  void insert(const KeyColumns& columns, std::size_t count, std::vector<RowIndex>& numbers);
  /// The same, giving `absent` for those. Safe from several threads.
  void find(const KeyColumns& columns, std::size_t count, std::vector<RowIndex>& numbers) const;

  /// Makes room at once for so many keys of several columns, which saves growing by steps.
  void reserve(std::size_t keys);
  void clear();

 private:
  struct Slot {
    std::uint32_t hash = 0;
    RowIndex number = absent;
  };

  // A `Width` of 0 stands for any.
  template <std::size_t Width>
  void hash_rows(const KeyColumns& columns, std::span<RowIndex> hashes) const;
  template <std::size_t Width>
  [[nodiscard]] std::size_t place_of(const KeyColumns& columns, std::size_t row,
                                     std::uint32_t hash) const;
  template <std::size_t Width>
  void insert_hashed(const KeyColumns& columns, std::span<RowIndex> numbers);
  template <std::size_t Width>
  void find_hashed(const KeyColumns& columns, std::span<RowIndex> numbers) const;
  void insert_dense(const Id* ids, std::span<RowIndex> numbers);

  void make_room(std::size_t more);
  /// Hashes the keys anew, into at least `least` slots.
  void make_slots(std::size_t least);
  [[nodiscard]] bool has_runs() const;
  void make_dense();

  const Execution* execution_;
  std::vector<IdArray> keys_;
  std::vector<Slot> slots_ = std::vector<Slot>(8);  // A power of two.
  std::unique_ptr<DenseKeys> dense_;                // In place of the slots.
  bool has_been_dense_ = false;
  std::size_t size_ = 0;
};

}  // namespace quadrille::exec
