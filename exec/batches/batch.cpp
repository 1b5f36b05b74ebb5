#include "exec/batches/batch.hpp"

#include <numeric>

namespace quadrille::exec {

VariableSet Batch::variables() const {
  VariableSet variables;
  for (const Column& each : columns()) {
    variables.add(each.variable);
  }
  return variables;
}

std::size_t Batch::memory() const {
  std::size_t total = 0;
  for (const Column& each : columns_) {
    total += each.ids.capacity() * sizeof(Id);
  }
  return total;
}

const Id* Batch::find(Variable variable) const {
  for (const Column& each : columns()) {
    if (each.variable == variable) {
      return each.ids.data();
    }
  }
  return nullptr;
}

std::span<Id> Batch::column(Variable variable) {
  std::size_t index = 0;
  while (index < in_use_ && columns_[index].variable != variable) {
    ++index;
  }
  if (index == in_use_ && ++in_use_ > columns_.size()) {
    columns_.emplace_back();
  }
  Column& found = columns_[index];
  found.variable = variable;
  if (found.ids.size() < size_) {
    found.ids.resize(size_);
  }
  return {found.ids.data(), size_};
}

std::span<Id> Batch::column_or_unbound(Variable variable) {
  const std::size_t before = in_use_;
  const std::span<Id> ids = column(variable);
  if (in_use_ != before) {
    std::fill(ids.begin(), ids.end(), no_id);
  }
  return ids;
}

void Batch::swap_column(Variable variable, IdArray& ids) {
  column(variable);
  std::swap(std::ranges::find(columns_, variable, &Column::variable)->ids, ids);
}

void Batch::reset(std::size_t size) {
  in_use_ = 0;
  size_ = size;
}

void Batch::keep_only(const VariableSet& keep) {
  for (std::size_t index = 0; index < in_use_;) {
    if (keep.contains(columns_[index].variable)) {
      ++index;
    } else {
      std::swap(columns_[index], columns_[--in_use_]);
    }
  }
}

void Batch::select(RowList rows, const VariableSet& keep) {
  keep_only(keep);
  for (Column& each : std::span(columns_).first(rows.size() < size_ ? in_use_ : 0)) {
    Id* const ids = each.ids.data();
    for (std::size_t row = 0; row < rows.size(); ++row) {
      ids[row] = ids[rows[row]];
    }
  }
  size_ = rows.size();
}

void Batch::gather(const Batch& from, RowList rows, const VariableSet& keep) {
  for (const Column& source : from.columns()) {
    if (keep.contains(source.variable) && find(source.variable) == nullptr) {
      const std::span<Id> ids = column(source.variable);
      const Id* const cells = source.ids.data();
      for (std::size_t row = 0; row < ids.size(); ++row) {
        ids[row] = cells[rows[row]];
      }
    }
  }
}

void Batch::repeat(const Batch& from, std::size_t row, const VariableSet& keep) {
  for (const Column& source : from.columns()) {
    if (keep.contains(source.variable) && find(source.variable) == nullptr) {
      const std::span<Id> ids = column(source.variable);
      std::fill(ids.begin(), ids.end(), source.ids[row]);
    }
  }
}

void Batch::assign(const Batch& from, RowRange rows) {
  reset(rows.size());
  for (const Column& source : from.columns()) {
    std::copy_n(source.ids.data() + rows.begin, size_, column(source.variable).data());
  }
}

void Batch::append(const Batch& other, RowRange rows) {
  for (const Column& source : other.columns()) {
    column_or_unbound(source.variable);
  }
  for (Column& target : std::span(columns_).first(in_use_)) {
    target.ids.resize(size_ + rows.size());
    if (const Id* ids = other.find(target.variable)) {
      std::copy_n(ids + rows.begin, rows.size(), target.ids.data() + size_);
    } else {
      std::fill_n(target.ids.data() + size_, rows.size(), no_id);
    }
  }
  size_ += rows.size();
}

void select_all(std::size_t count, std::vector<RowIndex>& rows) {
  static constexpr auto in_order = [] {
    std::array<RowIndex, batch_rows> all{};
    std::iota(all.begin(), all.end(), 0);
    return all;
  }();
  rows.assign(in_order.begin(), in_order.begin() + count);
}

}  // namespace quadrille::exec
