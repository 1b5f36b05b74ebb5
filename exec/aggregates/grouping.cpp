#include "exec/aggregates/grouping.hpp"

#include "exec/spill/partitions.hpp"

namespace quadrille::exec {
namespace {

std::unique_ptr<Accumulator> make_accumulator(const algebra::Aggregate& aggregate, Worker& worker) {
  using enum algebra::AggregateFunction;
  switch (aggregate.function) {
    case count:
      return make_count();
    case sum:
    case avg:
      return make_sum(aggregate.function == avg, worker);
    case group_concat:
      return make_group_concat(aggregate.separator, worker);
    default:
      return make_choice(aggregate.function, worker);
  }
}

}  // namespace

Grouping::Grouping(Worker& worker, const planner::Group& group)
    : worker_(worker),
      group_(group),
      keys_(group.keys.size(), worker.execution()),
      charge_(worker.memory()) {
  for (const algebra::Aggregate& aggregate : group.aggregates) {
    Aggregation& aggregation = aggregations_.emplace_back();
    aggregation.accumulator = make_accumulator(aggregate, worker);
    if (aggregate.argument) {
      aggregation.argument.emplace(*aggregate.argument, worker);
    }
    if (aggregate.distinct) {
      const std::size_t width = aggregate.argument ? 1 : group.solution.size();
      aggregation.distinct =
          std::make_unique<DistinctArguments>(width + (group.keys.empty() ? 0 : 1), worker);
    }
  }
  // Without keys there is one group, even of no solutions.
  if (group.keys.empty()) {
    assign_groups({}, 1);
  }
}

void Grouping::assign_groups(const KeyColumns& keys, std::size_t count) {
  if (keys.empty() && keys_.size() == 1) {
    groups_.resize(count);
    return;
  }
  keys_.insert(keys, count, groups_);
  for (Aggregation& aggregation : aggregations_) {
    aggregation.accumulator->grow(keys_.size());
  }
}

void Grouping::add(Batch& batch) {
  if (overflow_.empty()) {
    assign_groups(key_columns(batch, group_.keys), batch.size());
  } else {
    overflow_.back().add(take_strangers(batch));
  }
  accumulate(batch);
  if (overflow_.empty() && !group_.keys.empty() && charge_.should_spill()) {
    overflow_.emplace_back(worker_.execution());
  }
}

Batch Grouping::take_strangers(Batch& batch) {
  const VariableSet variables = batch.variables();
  std::vector<RowIndex> rows;
  keys_.find(key_columns(batch, group_.keys), batch.size(), groups_);
  select_rows(batch.size(), rows, [&](RowIndex row) { return groups_[row] == no_row; });
  Batch strangers(rows.size());
  strangers.gather(batch, rows, variables);
  select_rows(batch.size(), rows, [&](RowIndex row) { return groups_[row] != no_row; });
  batch.select(rows, variables);
  std::erase(groups_, no_row);
  return strangers;
}

void Grouping::accumulate(const Batch& batch) {
  if (batch.size() == 0) {
    return;
  }
  stars_.resize(batch.size(), dictionary::true_id);
  for (Aggregation& aggregation : aggregations_) {
    std::optional<Evaluator>& argument = aggregation.argument;
    if (aggregation.distinct) {
      add_distinct(*aggregation.distinct, argument ? KeyColumns{argument->ids(batch).data()}
                                                   : key_columns(batch, group_.solution.list()));
    } else {
      aggregation.accumulator->add({groups_, argument ? argument->ids_or_deferred(batch) : stars_,
                                    [&](std::size_t row) { return argument->value(batch, row); },
                                    [&] { return argument->numbers(batch); }});
    }
  }
  update_charge();
}

void Grouping::add_distinct(DistinctArguments& distinct, KeyColumns columns) {
  std::vector<Id> groups(group_.keys.empty() ? 0 : groups_.size());
  if (!group_.keys.empty()) {
    std::ranges::transform(groups_, groups.begin(), [](RowIndex group) { return Id{group}; });
    columns.push_back(groups.data());
  }
  distinct.add(columns, groups_.size());
}

KeyColumns Grouping::split_distinct(const DistinctArguments& distinct, const Batch& entries) {
  KeyColumns columns = distinct.columns_of(entries);
  groups_.assign(entries.size(), 0);
  if (!group_.keys.empty()) {
    std::transform(columns.back(), columns.back() + groups_.size(), groups_.begin(),
                   [](Id group) { return static_cast<RowIndex>(bits_of(group)); });
    columns.pop_back();
  }
  return columns;
}

void Grouping::absorb(Grouping& other) {
  std::vector<RowIndex> own_group_of;
  for (std::size_t first = 0; first < other.size(); first += batch_rows) {
    worker_.poll();
    assign_groups(other.keys_.columns(first), std::min(batch_rows, other.size() - first));
    own_group_of.insert(own_group_of.end(), groups_.begin(), groups_.end());
    update_charge();
  }
  std::ranges::move(other.overflow_, std::back_inserter(overflow_));
  for (std::size_t index = 0; index < aggregations_.size(); ++index) {
    const Aggregation& theirs = other.aggregations_[index];
    aggregations_[index].accumulator->absorb(*theirs.accumulator, own_group_of);
    for (Batches batches = theirs.distinct ? theirs.distinct->take_with_duplicates() : Batches();
         const Batch* entries = batches.next();) {
      worker_.poll();
      KeyColumns columns = split_distinct(*theirs.distinct, *entries);
      for (RowIndex& group : groups_) {
        group = own_group_of[group];
      }
      add_distinct(*aggregations_[index].distinct, std::move(columns));
    }
  }
}

std::vector<SpilledBatches> Grouping::finish(unsigned depth) {
  std::uint64_t set_aside = 0;
  for (const SpilledBatches& each : overflow_) {
    set_aside += each.size();
  }
  Partitions parts(group_.keys, set_aside, size(), depth, worker_);
  // What one thread had no group for, another may have had.
  for (Batches batches = read_all(std::move(overflow_)); Batch* batch = batches.next();) {
    parts.add(take_strangers(*batch));
    accumulate(*batch);
  }
  for (Aggregation& aggregation : aggregations_) {
    if (aggregation.distinct) {
      finish_distinct(aggregation);
    }
  }
  return parts.finish();
}

void Grouping::finish_distinct(Aggregation& aggregation) {
  for (Batches batches = aggregation.distinct->take(); const Batch* entries = batches.next();) {
    const KeyColumns columns = split_distinct(*aggregation.distinct, *entries);
    stars_.resize(groups_.size(), dictionary::true_id);
    const IdSpan ids = aggregation.argument ? IdSpan(columns[0], groups_.size()) : stars_;
    const auto value = [&](std::size_t row) {
      worker_.terms().release();
      return ids[row] == no_id ? std::nullopt : std::optional(worker_.value_of(ids[row]));
    };
    aggregation.accumulator->add({groups_, ids, value});
    update_charge();
  }
}

void Grouping::write(std::size_t first, Batch& output) {
  const KeyColumns keys = keys_.columns(first);
  for (std::size_t key = 0; key < keys.size(); ++key) {
    std::copy_n(keys[key], output.size(), output.column(group_.keys[key]).begin());
  }
  for (std::size_t index = 0; index < aggregations_.size(); ++index) {
    const std::span<Id> results = output.column(group_.aggregates[index].result);
    for (std::size_t row = 0; row < results.size(); ++row) {
      results[row] = aggregations_[index].accumulator->result(first + row);
    }
  }
}

void Grouping::update_charge() {
  std::size_t bytes = keys_.memory();
  for (const Aggregation& aggregation : aggregations_) {
    bytes += aggregation.accumulator->memory();
  }
  charge_.set(bytes);
}

}  // namespace quadrille::exec
