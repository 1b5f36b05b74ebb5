#pragma once

#include <functional>
#include <memory>

#include "exec/expressions/compiled_expression.hpp"

namespace quadrille::exec {

/// A batch of an aggregate's arguments.
struct Arguments {
  /// The group of each.
  RowList groups;
  /// no_id for an error or an unbound variable, and deferred_id where only value() can tell.
  IdSpan ids;
  /// The value of one, or nothing for an error. It holds until the next call.
  std::function<std::optional<rdf::Value>(std::size_t row)> value;
  /// All of them as numbers, where they are. It may be empty.
  std::function<std::span<const Number>()> numbers;
};

/// One aggregate's running results for all the groups, which are numbered from 0.
class Accumulator {
 public:
  virtual ~Accumulator() = default;

  virtual void grow(std::size_t groups) = 0;
  virtual void add(const Arguments& arguments) = 0;
  /// Takes in another of the same aggregate, whose group `n` is `groups[n]` here.
  virtual void absorb(Accumulator& other, RowList groups) = 0;
  /// no_id for an error.
  virtual Id result(std::size_t group) = 0;
  [[nodiscard]] virtual std::size_t memory() const = 0;
};

std::unique_ptr<Accumulator> make_count();
/// SUM, or AVG.
std::unique_ptr<Accumulator> make_sum(bool is_average, Worker& worker);
/// MIN, MAX or SAMPLE.
std::unique_ptr<Accumulator> make_choice(algebra::AggregateFunction function, Worker& worker);
std::unique_ptr<Accumulator> make_group_concat(std::string separator, Worker& worker);

}  // namespace quadrille::exec
