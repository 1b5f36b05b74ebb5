#include "exec/sort_buffer.hpp"

#include <numeric>

#include "exec/expressions/id_kernels.hpp"
#include "exec/key_table.hpp"
#include "exec/parallel_input.hpp"
#include "quadrille/error.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::exec {
namespace {

constexpr std::uint32_t comparisons_between_polls = 1 << 12;

bool is_computed(Id cell) {
  return dictionary::kind_of(cell) == dictionary::IdKind::special && cell != no_id;
}

/// An unbound key comes before every value.
std::weak_ordering order_of(const std::optional<rdf::Value>& left,
                            const std::optional<rdf::Value>& right) {
  return left && right ? rdf::total_order(*left, *right) : left.has_value() <=> right.has_value();
}

}  // namespace

void SortBuffer::KeyColumn::add_computed(rdf::Value value) {
  cells.push_back(dictionary::make_id(dictionary::IdKind::special, dictionary::provisional_stream,
                                      computed.size()));
  text_bytes += value.has_text() ? sizeof(Term) + value.text().size() : 0;
  computed.push_back(std::move(value));
}

void SortBuffer::KeyColumn::add_from(const KeyColumn& other, std::size_t row) {
  if (const Id cell = other.cells[row]; is_computed(cell)) {
    add_computed(other.computed[dictionary::ordinal_of(cell)]);
  } else {
    cells.push_back(cell);
  }
}

SortBuffer::SortBuffer(Worker& worker, const planner::Sort& sort)
    : worker_(worker), sort_(sort), charge_(worker.memory()), keys_(sort.keys.size()) {
  for (const algebra::OrderKey& key : sort.keys) {
    evaluators_.emplace_back(key.expression, worker);
  }
}

void SortBuffer::add(Batch& batch) {
  if (cutoff_) {
    drop_beyond_cutoff(batch);
  }
  for (std::size_t key = 0; key < keys_.size() && batch.size() > 0; ++key) {
    const IdSpan ids = evaluators_[key].ids_or_deferred(batch);
    for (std::size_t row = 0; row < ids.size(); ++row) {
      if (ids[row] != deferred_id) {
        keys_[key].cells.push_back(ids[row]);
      } else if (const std::optional<rdf::Value> value = evaluators_[key].value(batch, row)) {
        keys_[key].add_computed(value->owned());
      } else {
        keys_[key].cells.push_back(no_id);
      }
    }
  }
  solutions_.append(batch);
  update_charge();
  if (sort_.limit && solutions_.size() >= 2 * *sort_.limit + batch_rows / 2) {
    prune();
  }
}

void SortBuffer::drop_beyond_cutoff(Batch& batch) {
  const algebra::OrderKey& first = sort_.keys.front();
  const IdSpan ids = evaluators_.front().ids_or_deferred(batch);
  std::vector<RowIndex> kept;
  select_rows(ids.size(), kept, [&](RowIndex row) {
    std::optional<std::weak_ordering> order = compare_inline(ids[row], cutoff_->id);
    if (!order) {
      order = order_of(evaluators_.front().value(batch, row), cutoff_->value);
    }
    return first.descending ? *order >= 0 : *order <= 0;
  });
  batch.select(kept, batch.variables());
}

void SortBuffer::absorb(const SortBuffer& other) {
  append_all(other.solutions_, solutions_, worker_);
  for (std::size_t key = 0; key < keys_.size(); ++key) {
    for (std::size_t row = 0; row < other.solutions_.size(); ++row) {
      worker_.poll_rarely(comparisons_between_polls);
      keys_[key].add_from(other.keys_[key], row);
    }
  }
  update_charge();
}

rdf::Value SortBuffer::value_of(const KeyColumn& key, Id cell) {
  return is_computed(cell) ? key.computed[dictionary::ordinal_of(cell)] : worker_.value_of(cell);
}

std::vector<std::uint64_t> SortBuffer::rank(const KeyColumn& key) {
  std::vector<std::uint64_t> ranks(key.cells.size());
  if (std::all_of(key.cells.begin(), key.cells.end(), [](Id cell) {
        return cell == no_id || dictionary::kind_of(cell) == dictionary::IdKind::integer;
      })) {
    std::transform(key.cells.begin(), key.cells.end(), ranks.begin(), bits_of);
    return ranks;
  }

  // Each different term is read and compared once, however many solutions have it.
  KeyTable distinct(1, worker_.execution());
  std::vector<RowIndex> numbers;
  for (std::size_t first = 0; first < ranks.size(); first += batch_rows) {
    worker_.poll();
    distinct.insert({&key.cells[first]}, std::min(batch_rows, ranks.size() - first), numbers);
    std::copy(numbers.begin(), numbers.end(), &ranks[first]);
  }
  MemoryCharge charge(worker_.memory());
  std::size_t bytes = distinct.memory() + distinct.size() * sizeof(std::optional<rdf::Value>);
  charge.set(bytes);
  std::vector<std::optional<rdf::Value>> values;
  values.reserve(distinct.size());
  for (const Id cell : distinct.column(0)) {
    worker_.poll_rarely(batch_rows);
    values.push_back(cell == no_id ? std::nullopt : std::optional(value_of(key, cell)));
    charge.set(bytes += values.back() ? values.back()->text().size() : 0);
  }

  std::vector<RowIndex> sorted(values.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](RowIndex left, RowIndex right) {
    worker_.poll_rarely(comparisons_between_polls);
    return order_of(values[left], values[right]) < 0;
  });
  std::vector<RowIndex> rank_of(sorted.size());
  for (std::size_t place = 1; place < sorted.size(); ++place) {
    worker_.poll_rarely(comparisons_between_polls);
    const bool is_tied = order_of(values[sorted[place - 1]], values[sorted[place]]) == 0;
    rank_of[sorted[place]] = rank_of[sorted[place - 1]] + (is_tied ? 0 : 1);
  }
  worker_.terms().release();
  std::transform(ranks.begin(), ranks.end(), ranks.begin(),
                 [&](std::uint64_t number) { return rank_of[number]; });
  return ranks;
}

std::vector<RowIndex> SortBuffer::order() {
  std::vector<std::vector<std::uint64_t>> ranks;
  for (std::size_t key = 0; key < keys_.size(); ++key) {
    for (std::uint64_t& place : ranks.emplace_back(rank(keys_[key]))) {
      place = sort_.keys[key].descending ? ~place : place;
    }
  }
  const KeyColumns tie_breakers = key_columns(solutions_, solutions_.variables().list());
  const auto is_before = [&](RowIndex left, RowIndex right) {
    worker_.poll_rarely(comparisons_between_polls);
    for (const std::vector<std::uint64_t>& places : ranks) {
      if (places[left] != places[right]) {
        return places[left] < places[right];
      }
    }
    const auto differing = std::find_if(tie_breakers.begin(), tie_breakers.end(),
                                        [&](const Id* ids) { return ids[left] != ids[right]; });
    return differing != tie_breakers.end() && (*differing)[left] < (*differing)[right];
  };
  std::vector<RowIndex> rows(solutions_.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::sort(rows.begin(), rows.end(), is_before);
  rows.resize(std::min<std::uint64_t>(rows.size(), sort_.limit.value_or(rows.size())));
  return rows;
}

void SortBuffer::prune() {
  const std::vector<RowIndex> wanted = order();
  Batch kept(wanted.size());
  kept.gather(solutions_, wanted, solutions_.variables());
  solutions_ = std::move(kept);
  for (KeyColumn& key : keys_) {
    const KeyColumn all = std::exchange(key, {});
    for (const RowIndex row : wanted) {
      key.add_from(all, row);
    }
  }
  if (!wanted.empty()) {
    const Id last = keys_.front().cells[wanted.size() - 1];
    cutoff_ = Cutoff{.id = last};
    if (last != no_id) {
      cutoff_->value = value_of(keys_.front(), last).owned();
    }
  }
}

void SortBuffer::update_charge() {
  if (solutions_.size() >= KeyTable::absent) {
    throw LimitError("the query sorts more than four billion solutions");
  }
  std::size_t bytes = solutions_.memory() + solutions_.size() * sizeof(RowIndex);
  for (const KeyColumn& key : keys_) {
    // A key's ranks will take as much as its cells.
    bytes += 2 * key.cells.capacity() * sizeof(Id) + key.computed.size() * sizeof(rdf::Value) +
             key.text_bytes;
  }
  charge_.set(bytes);
}

}  // namespace quadrille::exec
