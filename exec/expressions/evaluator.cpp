#include "exec/expressions/evaluator.hpp"

#include "exec/expressions/id_kernels.hpp"
#include "exec/expressions/number_kernels.hpp"
#include "exec/expressions/value_evaluation.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::exec {

Evaluator::Evaluator(const algebra::Expression& expression, Worker& worker)
    : worker_(&worker),
      expression_(CompiledExpression::of(expression, worker)),
      search_(TextSearch::of(expression_)) {}

IdSpan Evaluator::ids_or_deferred(const Batch& batch) {
  return {evaluate_ids(expression_, batch, *worker_), batch.size()};
}

std::span<const Number> Evaluator::numbers(const Batch& batch) {
  return evaluate_numbers(expression_, batch, *worker_);
}

std::optional<rdf::Value> Evaluator::value(const Batch& batch, std::size_t row) {
  // One row can take long, as with a regular expression on a large text.
  worker_->poll_rarely(4);
  worker_->terms().release();
  return evaluate_value(expression_, batch, row, *worker_);
}

IdSpan Evaluator::ids(const Batch& batch) {
  const IdSpan results = ids_or_deferred(batch);
  resolved_.resize(results.size());
  for (std::size_t row = 0; row < results.size(); ++row) {
    resolved_[row] = results[row] == deferred_id ? resolve(batch, row) : results[row];
  }
  return resolved_;
}

Id Evaluator::resolve(const Batch& batch, std::size_t row) {
  const std::optional<Variable> deciding = expression_.deciding_variable;
  const Id key = deciding ? OperandReader(batch, *deciding)[row] : no_id;
  if (const Id* known = recent_.find(key)) {
    return *known;
  }
  const std::optional<rdf::Value> result = value(batch, row);
  const Id id = result ? worker_->id_of(*result) : no_id;
  if (deciding) {
    recent_.add(key, id);
  }
  return id;
}

bool Evaluator::is_true(const Batch& batch, std::size_t row) {
  const std::optional<rdf::Value> result = value(batch, row);
  return result && rdf::effective_boolean_value(*result).value_or(false);
}

void Evaluator::select(const Batch& batch, std::vector<RowIndex>& rows) {
  if (search_) {
    const OperandReader texts(batch, search_->variable());
    select_rows(batch.size(), rows, [&, &search = *search_](RowIndex row) {
      const std::optional<bool> is_found = search(texts[row], *worker_);
      return is_found ? *is_found : is_true(batch, row);
    });
    return;
  }
  const IdSpan results = ids_or_deferred(batch);
  select_rows(results.size(), rows, [&](RowIndex row) {
    if (dictionary::kind_of(results[row]) == dictionary::IdKind::boolean || results[row] == no_id) {
      return results[row] == dictionary::true_id;
    }
    return is_true(batch, row);
  });
}

}  // namespace quadrille::exec
