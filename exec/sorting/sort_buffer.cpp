#include "exec/sorting/sort_buffer.hpp"

#include "exec/expressions/id_kernels.hpp"
#include "exec/keys/key_table.hpp"
#include "exec/pipelines/parallel_input.hpp"
#include "exec/sorting/parallel_sort.hpp"
#include "exec/sorting/run_merge.hpp"

namespace quadrille::exec {
namespace {

struct RankedRow {
  std::uint64_t first_rank = 0;
  RowIndex row = 0;
};

}  // namespace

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
    keys_[key].add(evaluators_[key], batch, worker_);
  }
  solutions_.append(batch);
  if (sort_.limit && solutions_.size() >= 2 * *sort_.limit + batch_rows / 2) {
    prune();
  }
  // Most of the charge is for ranking, so a buffer can outgrow it by a batch and still be sorted.
  if (solutions_.size() >= batch_rows / 2 && !charge_.can_be(memory())) {
    spill();
  }
  update_charge();
  constexpr std::size_t max_run_rows = no_row / 4;
  if ((charge_.should_spill() && solutions_.size() >= batch_rows) ||
      solutions_.size() > max_run_rows) {
    spill();
  }
}

void SortBuffer::drop_beyond_cutoff(Batch& batch) {
  const algebra::OrderKey& first = sort_.keys.front();
  const IdSpan ids = evaluators_.front().ids_or_deferred(batch);
  const std::optional<rdf::Value>& last = cutoff_->value;
  const bool is_text = last && rdf::is_text(last->type());
  std::vector<RowIndex> kept;
  select_rows(ids.size(), kept, [&](RowIndex row) {
    using dictionary::IdKind;
    std::optional<std::weak_ordering> order = compare_inline(ids[row], cutoff_->id);
    const IdKind kind = dictionary::kind_of(ids[row]);
    if (is_text && (kind == IdKind::string || kind == IdKind::language_string)) {
      order = worker_.terms().text(ids[row]) <=> last->text();
    } else if (!order) {
      order = order_keys(evaluators_.front().value(batch, row), last);
    }
    return first.descending ? *order >= 0 : *order <= 0;
  });
  batch.select(kept, batch.variables());
}

void SortBuffer::absorb(SortBuffer& other) {
  if (!runs_.empty() || !other.runs_.empty() ||
      other.solutions_.size() > no_row / 2 - solutions_.size()) {
    other.spill();
    std::ranges::move(other.runs_, std::back_inserter(runs_));
    spilled_variables_.add(other.spilled_variables_);
    return;
  }
  append_all(other.solutions_, solutions_, worker_);
  for (std::size_t key = 0; key < keys_.size(); ++key) {
    for (std::size_t row = 0; row < other.solutions_.size(); ++row) {
      worker_.poll_rarely(batch_rows);
      keys_[key].add_from(other.keys_[key], row);
    }
  }
  other.forget();
  update_charge();
}

std::vector<RowIndex> SortBuffer::order(Worker& worker) {
  std::vector<std::vector<std::uint64_t>> ranks;
  for (std::size_t key = 0; key < keys_.size(); ++key) {
    for (std::uint64_t& place : ranks.emplace_back(keys_[key].ranks(worker))) {
      place = sort_.keys[key].descending ? ~place : place;
    }
  }
  const KeyColumns tie_breakers = key_columns(solutions_, solutions_.variables().list());
  const auto is_before = [&](const RankedRow& left, const RankedRow& right) {
    if (left.first_rank != right.first_rank) {
      return left.first_rank < right.first_rank;
    }
    for (const std::vector<std::uint64_t>& places : std::span(ranks).subspan(1)) {
      if (places[left.row] != places[right.row]) {
        return places[left.row] < places[right.row];
      }
    }
    const auto differing = std::ranges::find_if(
        tie_breakers, [&](const Id* ids) { return ids[left.row] != ids[right.row]; });
    return differing != tie_breakers.end() && (*differing)[left.row] < (*differing)[right.row];
  };
  std::vector<RankedRow> ranked(solutions_.size());
  for (RowIndex row = 0; row < ranked.size(); ++row) {
    ranked[row] = {ranks.front()[row], row};
  }
  parallel_sort(std::span(ranked), is_before, worker);
  std::vector<RowIndex> rows(
      std::min<std::uint64_t>(ranked.size(), sort_.limit.value_or(ranked.size())));
  std::ranges::transform(std::span(ranked).first(rows.size()), rows.begin(), &RankedRow::row);
  return rows;
}

Batches SortBuffer::read_in_order(Worker& worker) {
  const std::vector<RowIndex> rows = order(worker);
  const VariableSet variables = solutions_.variables();
  Batch batch;
  for (std::size_t first = 0; first < rows.size(); first += batch_rows) {
    worker.poll();
    batch.reset(std::min(batch_rows, rows.size() - first));
    batch.gather(solutions_, RowList(rows).subspan(first), variables);
    co_yield batch;
  }
}

Batches SortBuffer::sorted(Worker& worker) {
  if (runs_.empty()) {
    return read_in_order(worker);
  }
  spill();
  return merge_runs(std::move(runs_), sort_, spilled_variables_, worker);
}

void SortBuffer::prune() {
  const std::vector<RowIndex> wanted = order(worker_);
  Batch kept(wanted.size());
  kept.gather(solutions_, wanted, solutions_.variables());
  solutions_ = std::move(kept);
  for (SortKeyColumn& key : keys_) {
    const SortKeyColumn all = std::exchange(key, {});
    for (const RowIndex row : wanted) {
      key.add_from(all, row);
    }
  }
  if (!wanted.empty()) {
    const Id last = keys_.front().cell(wanted.size() - 1);
    const std::optional<rdf::Value> value = keys_.front().value_of(last, worker_);
    cutoff_ = Cutoff{last, value ? std::optional(value->owned()) : std::nullopt};
  }
}

void SortBuffer::spill() {
  if (file_ == nullptr) {
    file_ = std::make_shared<ScratchFile>(worker_.execution());
  }
  SpilledBatches& run = runs_.emplace_back(file_);
  for (Batches batches = read_in_order(worker_); const Batch* batch = batches.next();) {
    run.add(*batch);
  }
  run.flush();
  spilled_variables_.add(solutions_.variables());
  forget();
}

void SortBuffer::forget() {
  solutions_ = Batch();
  keys_ = std::vector<SortKeyColumn>(keys_.size());
  update_charge();
}

std::size_t SortBuffer::memory() const {
  std::size_t bytes =
      solutions_.memory() + solutions_.size() * (sizeof(RankedRow) + sizeof(RowIndex));
  for (const SortKeyColumn& key : keys_) {
    bytes += key.memory();
  }
  return bytes;
}

}  // namespace quadrille::exec
