#include "exec/keys/key_table.hpp"

#include <bit>

#include "exec/context/worker.hpp"
#include "quadrille/error.hpp"

namespace quadrille::exec {
namespace {

constexpr std::size_t slots_between_polls = 1 << 16;

constexpr std::array<Id, batch_rows> unbound_column{};

/// Calls `use` with the number of columns as a constant if it is a common one, and else with 0.
template <typename Use>
void with_width(std::size_t width, const Use& use) {
  if (width == 1) {
    use(std::integral_constant<std::size_t, 1>());
  } else if (width == 2) {
    use(std::integral_constant<std::size_t, 2>());
  } else {
    use(std::integral_constant<std::size_t, 0>());
  }
}

}  // namespace

KeyColumns key_columns(const Batch& batch, std::span<const Variable> variables, std::size_t first) {
  KeyColumns columns;
  columns.reserve(variables.size());
  for (const Variable variable : variables) {
    const Id* ids = batch.find(variable);
    columns.push_back(ids != nullptr ? ids + first : unbound_column.data());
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
  return (dense_ != nullptr ? dense_->memory() : 0) + slots_.size() * sizeof(Slot) +
         keys_.size() * rows * sizeof(Id);
}

template <std::size_t Width>
void KeyTable::hash_rows(const KeyColumns& columns, std::span<RowIndex> hashes) const {
  const std::size_t width = Width != 0 ? Width : columns.size();
  for (std::size_t row = 0; row < hashes.size(); ++row) {
    std::uint64_t hash = 0;
    for (std::size_t column = 0; column < width; ++column) {
      hash = hash_of(columns[column][row], hash);
    }
    // One round leaves consecutive ids in clusters, which linear probing makes much worse.
    hashes[row] = static_cast<std::uint32_t>(hash * 0xD6E8FEB86659FD93U >> 32U);
  }
  // A table beyond the cache is fetched for all the rows at once.
  if (slots_.size() > (1U << 16U)) {
    for (const std::uint32_t hash : hashes) {
      __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
    }
  }
}

template <std::size_t Width>
inline std::size_t KeyTable::place_of(const KeyColumns& columns, std::size_t row,
                                      std::uint32_t hash) const {
  const std::size_t width = Width != 0 ? Width : columns.size();
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot slot = slots_[place];
    if (slot.number == absent) {
      return place;
    }
    bool is_equal = slot.hash == hash;
    for (std::size_t column = 0; is_equal && column < width; ++column) {
      is_equal = keys_[column][slot.number] == columns[column][row];
    }
    if (is_equal) {
      return place;
    }
  }
}

void KeyTable::make_room(std::size_t more) {
  if (size_ + more >= absent / 2) {
    throw LimitError("the query has more than two billion different keys in one place");
  }
  // A table that is small is kept sparse, so that few searches take a second step.
  constexpr std::size_t sparse_slots = 1 << 14;
  const std::size_t least = std::max(2 * (size_ + more), std::min(8 * size_, sparse_slots));
  if (dense_ != nullptr) {
    constexpr std::size_t max_cells_per_key = 32;
    if (dense_->capacity() > max_cells_per_key * std::max(size_, 4 * batch_rows)) {
      make_slots(least);
    }
  } else if (least > slots_.size()) {
    if (has_runs()) {
      make_dense();
    } else {
      make_slots(least);
    }
  }
}

void KeyTable::make_slots(std::size_t least) {
  const std::size_t count = std::bit_ceil(least);
  MemoryCharge charge(execution_->environment().memory);
  charge.set(count * sizeof(Slot));
  std::vector<Slot> slots;
  slots.reserve(count);
  while (slots.size() < count) {
    execution_->poll();
    slots.resize(std::min(slots.size() + slots_between_polls, count));
  }
  const auto place = [&](Slot slot) {
    std::size_t free = slot.hash & (count - 1);
    while (slots[free].number != absent) {
      free = (free + 1) & (count - 1);
    }
    slots[free] = slot;
  };
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    if ((index + 1) % slots_between_polls == 0) {
      execution_->poll();
    }
    if (slots_[index].number != absent) {
      place(slots_[index]);
    }
  }
  for (RowIndex number = 0; dense_ != nullptr && number < size_; ++number) {
    if ((number + 1) % slots_between_polls == 0) {
      execution_->poll();
    }
    Slot slot{.number = number};
    hash_rows<1>(columns(number), {&slot.hash, 1});
    place(slot);
  }
  slots_ = std::move(slots);
  dense_.reset();
}

/// Judges by how many neighbours of some keys are keys too.
bool KeyTable::has_runs() const {
  constexpr std::size_t samples = 256;
  constexpr std::size_t ids_per_key = 12;
  if (keys_.size() != 1 || size_ < 2 * samples || has_been_dense_) {
    return false;
  }
  std::array<Id, samples> neighbours{};
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const std::uint64_t distance = 1 + sample % (DenseKeys::block_size - 1);
    neighbours[sample] = Id{bits_of(keys_[0][sample * size_ / samples]) ^ distance};
  }
  std::array<RowIndex, samples> numbers{};
  find_hashed<1>({neighbours.data()}, numbers);
  const auto missing = static_cast<std::size_t>(std::ranges::count(numbers, absent));
  return (samples - missing) * ids_per_key >= samples;
}

void KeyTable::make_dense() {
  auto dense = std::make_unique<DenseKeys>();
  for (RowIndex number = 0; number < size_; ++number) {
    if ((number + 1) % slots_between_polls == 0) {
      execution_->poll();
    }
    dense->cell(keys_[0][number]) = number;
  }
  dense_ = std::move(dense);
  slots_ = std::vector<Slot>();
  has_been_dense_ = true;
}

template <std::size_t Width>
void KeyTable::insert_hashed(const KeyColumns& columns, std::span<RowIndex> numbers) {
  const std::size_t width = Width != 0 ? Width : columns.size();
  hash_rows<Width>(columns, numbers);
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    Slot& slot = slots_[place_of<Width>(columns, row, numbers[row])];
    if (slot.number == absent) {
      slot = {numbers[row], static_cast<RowIndex>(size_++)};
      for (std::size_t column = 0; column < width; ++column) {
        keys_[column].push_back(columns[column][row]);
      }
    }
    numbers[row] = slot.number;
  }
}

void KeyTable::insert_dense(const Id* ids, std::span<RowIndex> numbers) {
  DenseKeys& dense = *dense_;
  keys_[0].resize(size_ + numbers.size());
  Id* const keys = keys_[0].data();
  auto next = static_cast<RowIndex>(size_);
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    RowIndex& cell = dense.cell(ids[row]);
    // Whether a key is new cannot be predicted, so it is written either way.
    keys[next] = ids[row];
    numbers[row] = cell = std::min(cell, next);
    next += cell == next ? 1 : 0;
  }
  size_ = next;
  keys_[0].resize(size_);
}

void KeyTable::insert(const KeyColumns& columns, std::size_t count,
                      std::vector<RowIndex>& numbers) {
  make_room(count);
  numbers.resize(count);
  if (dense_ != nullptr) {
    insert_dense(columns[0], numbers);
  } else {
    with_width(columns.size(), [&](auto width) { insert_hashed<width>(columns, numbers); });
  }
}

template <std::size_t Width>
void KeyTable::find_hashed(const KeyColumns& columns, std::span<RowIndex> numbers) const {
  hash_rows<Width>(columns, numbers);
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    numbers[row] = slots_[place_of<Width>(columns, row, numbers[row])].number;
  }
}

void KeyTable::find(const KeyColumns& columns, std::size_t count,
                    std::vector<RowIndex>& numbers) const {
  numbers.resize(count);
  if (dense_ != nullptr) {
    std::transform(columns[0], columns[0] + count, numbers.begin(),
                   [&dense = *dense_](Id id) { return dense.find(id); });
  } else {
    with_width(columns.size(), [&](auto width) { find_hashed<width>(columns, numbers); });
  }
}

void KeyTable::reserve(std::size_t keys) {
  if (keys_.size() > 1) {
    make_room(keys);
  }
}

void KeyTable::clear() {
  *this = KeyTable(keys_.size(), *execution_);
}

}  // namespace quadrille::exec
