#pragma once

#include <deque>
#include <memory_resource>
#include <optional>
#include <vector>

#include "exec/expressions/evaluator.hpp"

namespace quadrille::exec {

/// An unbound key comes before every value.
std::weak_ordering order_keys(const std::optional<rdf::Value>& left,
                              const std::optional<rdf::Value>& right);

/// One sort key of many solutions.
class SortKeyColumn {
 public:
  void add(Evaluator& key, const Batch& batch, Worker& worker);
  void add_from(const SortKeyColumn& other, std::size_t row);

  [[nodiscard]] Id cell(std::size_t row) const { return cells_[row]; }
  /// Nothing for an unbound one. It may borrow from the worker's terms.
  [[nodiscard]] std::optional<rdf::Value> value_of(Id cell, Worker& worker) const;

  /// A number for each solution, in the order of their keys.
  [[nodiscard]] std::vector<std::uint64_t> ranks(Worker& worker) const;
  /// What it holds, and what ranks() will need if all the terms differ.
  [[nodiscard]] std::size_t memory() const;

 private:
  std::vector<std::optional<rdf::Value>> values_of(IdSpan cells, std::pmr::memory_resource& texts,
                                                   Worker& worker) const;
  void add_computed(rdf::Value value);
  [[nodiscard]] std::optional<unsigned> spelling_bits_if_inline() const;

  /// A computed value is not made into a term. Its cell holds its index in `computed_`, as a
  /// provisional id of no kind.
  IdArray cells_;
  std::deque<rdf::Value> computed_;
  std::size_t computed_text_bytes_ = 0;
  /// The cells that are not inline, and the length of a sample of their texts.
  std::size_t long_cells_ = 0;
  std::size_t sampled_cells_ = 0;
  std::size_t sampled_bytes_ = 0;
};

}  // namespace quadrille::exec
