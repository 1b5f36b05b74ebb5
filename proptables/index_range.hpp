#pragma once

#include <array>
#include <optional>

#include "storage/quads/layer.hpp"
#include "storage/tables/cursor.hpp"

namespace quadrille::proptables {

/// The matches of a pattern in an index of one layer. For one thread; the state must outlive it.
class IndexRange {
 public:
  IndexRange(const storage::State& state, storage::Layer layer) : state_(&state), layer_(layer) {}

  /// The pattern's bound positions must come first in the order, which must outlive the matches.
  void find(const storage::QuadOrder& order, const IdQuad& pattern) {
    const auto index = static_cast<std::size_t>(order.shape.number);
    if (!cursors_[index]) {
      cursors_[index].emplace(*state_, storage::in_layer(order, layer_).shape);
    }
    const IdQuad row = order.to_row(pattern);
    order_ = &order;
    cursor_ = &*cursors_[index];
    rows_ = cursor_->find(IdSpan(row.begin(), std::find(row.begin(), row.end(), no_id)));
  }
  void clear() { rows_ = {}; }

  /// Their positions in the index.
  [[nodiscard]] RowRange rows() const { return rows_; }
  [[nodiscard]] std::uint64_t size() const { return rows_.size(); }

  void read(std::uint64_t first, std::size_t position, std::span<Id> out) {
    cursor_->read(rows_.begin + first, order_->column_of(position), out);
  }
  IdQuad at(std::uint64_t match) {
    const std::uint64_t row = rows_.begin + match;
    return order_->to_quad(
        {cursor_->at(row, 0), cursor_->at(row, 1), cursor_->at(row, 2), cursor_->at(row, 3)});
  }

 private:
  const storage::State* state_;
  storage::Layer layer_;
  std::array<std::optional<storage::Cursor>, 8> cursors_;  // By the asserted table's number.
  const storage::QuadOrder* order_ = nullptr;
  storage::Cursor* cursor_ = nullptr;
  RowRange rows_;
};

}  // namespace quadrille::proptables
