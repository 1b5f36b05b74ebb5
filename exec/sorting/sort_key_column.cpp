#include "exec/sorting/sort_key_column.hpp"

#include "exec/keys/key_table.hpp"
#include "exec/sorting/parallel_sort.hpp"
#include "exec/sorting/value_ranks.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::exec {
namespace {

bool is_computed(Id cell) {
  return dictionary::kind_of(cell) == dictionary::IdKind::special && cell != no_id;
}

bool has_text(Id cell) {
  return dictionary::kind_of(cell) != dictionary::IdKind::special && !dictionary::is_inline(cell);
}

}  // namespace

std::weak_ordering order_keys(const std::optional<rdf::Value>& left,
                              const std::optional<rdf::Value>& right) {
  return left && right ? rdf::total_order(*left, *right) : left.has_value() <=> right.has_value();
}

void SortKeyColumn::add(Evaluator& key, const Batch& batch, Worker& worker) {
  constexpr std::size_t cells_per_sample = 256;
  const IdSpan ids = key.ids_or_deferred(batch);
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (ids[row] != deferred_id) {
      cells_.push_back(ids[row]);
    } else if (const std::optional<rdf::Value> value = key.value(batch, row)) {
      add_computed(value->owned());
    } else {
      cells_.push_back(no_id);
    }
    if (has_text(ids[row]) && ++long_cells_ % cells_per_sample == 0) {
      ++sampled_cells_;
      sampled_bytes_ += worker.terms().text(ids[row]).size();
    }
  }
}

void SortKeyColumn::add_computed(rdf::Value value) {
  cells_.push_back(dictionary::make_id(dictionary::IdKind::special, dictionary::provisional_stream,
                                       computed_.size()));
  computed_text_bytes_ += value.has_text() ? sizeof(Term) + value.text().size() : 0;
  computed_.push_back(std::move(value));
}

void SortKeyColumn::add_from(const SortKeyColumn& other, std::size_t row) {
  const Id cell = other.cells_[row];
  if (is_computed(cell)) {
    add_computed(other.computed_[dictionary::ordinal_of(cell)]);
    return;
  }
  cells_.push_back(cell);
  long_cells_ += has_text(cell) ? 1 : 0;
  if (sampled_cells_ == 0) {
    sampled_cells_ = other.sampled_cells_;
    sampled_bytes_ = other.sampled_bytes_;
  }
}

std::size_t SortKeyColumn::memory() const {
  constexpr std::size_t bytes_to_rank = sizeof(std::optional<rdf::Value>) + 48;
  const std::size_t text_bytes = sampled_bytes_ / std::max<std::size_t>(sampled_cells_, 1);
  return 2 * cells_.capacity() * sizeof(Id) + long_cells_ * (bytes_to_rank + text_bytes) +
         computed_.size() * (sizeof(rdf::Value) + bytes_to_rank) + computed_text_bytes_;
}

std::optional<rdf::Value> SortKeyColumn::value_of(Id cell, Worker& worker) const {
  if (cell == no_id) {
    return std::nullopt;
  }
  return is_computed(cell) ? computed_[dictionary::ordinal_of(cell)] : worker.value_of(cell);
}

/// If the ids themselves are in the order of their values, how many low bits only tell spellings
/// apart.
std::optional<unsigned> SortKeyColumn::spelling_bits_if_inline() const {
  using dictionary::IdKind;
  const Id* const first = std::ranges::find_if(cells_, [](Id cell) { return cell != no_id; });
  if (first == cells_.end() || !dictionary::is_inline(*first)) {
    return first == cells_.end() ? std::optional(0U) : std::nullopt;
  }
  const IdKind kind = dictionary::kind_of(*first);
  std::uint64_t alike = ~std::uint64_t{0} << id_payload_bits;
  if (kind == IdKind::date || kind == IdKind::date_time) {
    alike |= (1U << dictionary::temporal_spelling_bits) - 1;
  }
  if (!std::ranges::all_of(cells_, [&](Id cell) {
        return cell == no_id || ((bits_of(cell) ^ bits_of(*first)) & alike) == 0;
      })) {
    return std::nullopt;
  }
  return kind == IdKind::decimal ? dictionary::decimal_spelling_bits : 0;
}

/// Stored texts are read a page at a time, and copied: a value that borrowed its text would keep a
/// whole page in memory.
std::vector<std::optional<rdf::Value>> SortKeyColumn::values_of(IdSpan cells,
                                                                std::pmr::memory_resource& texts,
                                                                Worker& worker) const {
  std::vector<std::array<Id, 2>> in_order(cells.size());
  for (std::size_t index = 0; index < cells.size(); ++index) {
    in_order[index] = {cells[index], Id{index}};
  }
  if (cells.size() > batch_rows) {
    parallel_sort(
        std::span(in_order), [](auto& left, auto& right) { return left[0] < right[0]; }, worker);
  }
  std::vector<std::optional<rdf::Value>> values(cells.size());
  for (const auto& [cell, index] : in_order) {
    worker.poll_rarely(batch_rows);
    if (!has_text(cell) || dictionary::is_provisional(cell) ||
        dictionary::kind_of(cell) == dictionary::IdKind::triple) {
      values[bits_of(index)] = value_of(cell, worker);
      continue;
    }
    rdf::TermView term = worker.terms().view_without_text(cell);
    const std::string_view text = worker.terms().text(cell);
    auto* const copy = static_cast<char*>(texts.allocate(text.size() + 1, 1));
    term.value = {copy, text.copy(copy, text.size())};
    values[bits_of(index)] = rdf::Value::of(term);
  }
  return values;
}

std::vector<std::uint64_t> SortKeyColumn::ranks(Worker& worker) const {
  std::vector<std::uint64_t> ranks(cells_.size());
  if (const std::optional<unsigned> spelling_bits = spelling_bits_if_inline()) {
    std::ranges::transform(cells_, ranks.begin(),
                           [&](Id cell) { return bits_of(cell) >> *spelling_bits; });
    return ranks;
  }

  // Each different term is read and compared once, however many solutions have it.
  KeyTable distinct(1, worker.execution());
  std::vector<RowIndex> numbers;
  for (std::size_t first = 0; first < ranks.size(); first += batch_rows) {
    worker.poll();
    distinct.insert({&cells_[first]}, std::min(batch_rows, ranks.size() - first), numbers);
    std::ranges::copy(numbers, &ranks[first]);
  }
  std::pmr::monotonic_buffer_resource texts;
  const std::vector<std::optional<rdf::Value>> values =
      values_of(distinct.column(0), texts, worker);
  const std::vector<RowIndex> rank_of = rank_values(values, worker);
  worker.terms().release();
  std::ranges::transform(ranks, ranks.begin(),
                         [&](std::uint64_t number) { return rank_of[number]; });
  return ranks;
}

}  // namespace quadrille::exec
