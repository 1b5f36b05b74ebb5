#include "exec/key_table.hpp"

#include <bit>

#include "exec/execution.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {
namespace {

constexpr std::size_t slots_between_polls = 1 << 16;

Id cell_of(const Id* column, std::size_t row) {
  return column != nullptr ? column[row] : no_id;
}

}  // namespace

KeyColumns key_columns(const Batch& batch, std::span<const Variable> variables, std::size_t first) {
  KeyColumns columns;
  columns.reserve(variables.size());
  for (const Variable variable : variables) {
    const Id* ids = batch.find(variable);
    columns.push_back(ids != nullptr ? ids + first : nullptr);
  }
  return columns;
}

KeyColumns KeyTable::columns(std::size_t first) const {
  KeyColumns columns;
  columns.reserve(keys_.size());
  for (const IdArray& ids : keys_) {
    columns.push_back(ids.data() + first);
  }
  return columns;
}

std::size_t KeyTable::memory() const {
  const std::size_t rows = keys_.empty() ? 0 : keys_.front().capacity();
  return slots_.size() * sizeof(Slot) + keys_.size() * rows * sizeof(Id);
}

void KeyTable::hash_rows(const KeyColumns& columns, std::vector<RowIndex>& hashes) const {
  std::fill(hashes.begin(), hashes.end(), 0);
  for (const Id* column : columns) {
    for (std::size_t row = 0; row < hashes.size(); ++row) {
      const std::uint64_t seed = std::uint64_t{hashes[row]} << 16U;
      hashes[row] = static_cast<std::uint32_t>(hash_of(cell_of(column, row), seed) >> 20U);
    }
  }
  // A table beyond the cache is fetched for all the rows at once.
  if (slots_.size() > (1U << 14U)) {
    for (const std::uint32_t hash : hashes) {
      __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
    }
  }
}

inline std::size_t KeyTable::place_of(const KeyColumns& columns, std::size_t row,
                                      std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot slot = slots_[place];
    if (slot.number == absent) {
      return place;
    }
    bool is_equal = slot.hash == hash;
    for (std::size_t column = 0; is_equal && column < columns.size(); ++column) {
      is_equal = keys_[column][slot.number] == cell_of(columns[column], row);
    }
    if (is_equal) {
      return place;
    }
  }
}

void KeyTable::make_room(std::size_t more) {
  if (2 * (size_ + more) <= slots_.size()) {
    return;
  }
  if (size_ + more >= absent / 2) {
    throw LimitError("the query has more than two billion different keys in one place");
  }
  const std::size_t mask = std::bit_ceil(2 * (size_ + more)) - 1;
  MemoryCharge charge(execution_->environment().memory);
  charge.set((mask + 1) * sizeof(Slot));
  std::vector<Slot> grown;
  grown.reserve(mask + 1);
  while (grown.size() <= mask) {
    execution_->poll();
    grown.resize(std::min(grown.size() + slots_between_polls, mask + 1));
  }
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    if ((index + 1) % slots_between_polls == 0) {
      execution_->poll();
    }
    if (const Slot slot = slots_[index]; slot.number != absent) {
      std::size_t place = slot.hash & mask;
      while (grown[place].number != absent) {
        place = (place + 1) & mask;
      }
      grown[place] = slot;
    }
  }
  slots_ = std::move(grown);
}

void KeyTable::insert(const KeyColumns& columns, std::size_t count,
                      std::vector<RowIndex>& numbers) {
  make_room(count);
  numbers.resize(count);
  hash_rows(columns, numbers);
  for (std::size_t row = 0; row < count; ++row) {
    Slot& slot = slots_[place_of(columns, row, numbers[row])];
    if (slot.number == absent) {
      slot = {numbers[row], static_cast<RowIndex>(size_++)};
      for (std::size_t column = 0; column < columns.size(); ++column) {
        keys_[column].push_back(cell_of(columns[column], row));
      }
    }
    numbers[row] = slot.number;
  }
}

void KeyTable::find(const KeyColumns& columns, std::size_t count,
                    std::vector<RowIndex>& numbers) const {
  numbers.resize(count);
  hash_rows(columns, numbers);
  for (std::size_t row = 0; row < count; ++row) {
    numbers[row] = slots_[place_of(columns, row, numbers[row])].number;
  }
}

void KeyTable::clear() {
  *this = KeyTable(keys_.size(), *execution_);
}

}  // namespace quadrille::exec
