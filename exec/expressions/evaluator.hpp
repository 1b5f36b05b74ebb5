#pragma once

#include "exec/expressions/text_search.hpp"

namespace quadrille::exec {

/// Evaluates one expression over batches, on one thread: on ids for the whole batch where they
/// suffice, and on values, row by row, for the rest.
class Evaluator {
 public:
  /// The expression has no EXISTS, and must outlive this. Throws RequestError.
  Evaluator(const algebra::Expression& expression, Worker& worker);

  /// The result for each solution, no_id for an error. They hold until the next call.
  IdSpan ids(const Batch& batch);
  /// The same, but deferred_id where that saves making a term of a value. See value().
  IdSpan ids_or_deferred(const Batch& batch);
  /// The results that ids_or_deferred() has just given, as numbers where they are.
  std::span<const Number> numbers(const Batch& batch);
  /// The result for one solution. It holds until the worker next evaluates anything.
  std::optional<rdf::Value> value(const Batch& batch, std::size_t row);

  /// Sets `rows` to the solutions for which the expression is true.
  void select(const Batch& batch, std::vector<RowIndex>& rows);

 private:
  bool is_true(const Batch& batch, std::size_t row);
  Id resolve(const Batch& batch, std::size_t row);

  Worker* worker_;
  CompiledExpression expression_;
  std::optional<TextSearch> search_;
  RecentResults<Id> recent_;
  std::vector<Id> resolved_;
};

}  // namespace quadrille::exec
