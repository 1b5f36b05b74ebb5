#include "exec/expressions/id_kernels.hpp"

#include "exec/expressions/number_kernels.hpp"
#include "exec/expressions/value_evaluation.hpp"

namespace quadrille::exec {
namespace {

using algebra::Function;
using dictionary::boolean_id;
using dictionary::false_id;
using dictionary::IdKind;
using dictionary::kind_of;
using dictionary::true_id;

bool is_integer(Id id) {
  return kind_of(id) == IdKind::integer;
}

/// The effective boolean value, as an id.
Id truth_of(Id id) {
  if (kind_of(id) == IdKind::boolean) {
    return id;
  }
  return is_integer(id) ? boolean_id(dictionary::integer_of(id) != 0) : undecided(id, id);
}

Id negation_of(Id truth) {
  return kind_of(truth) == IdKind::boolean ? boolean_id(truth == false_id) : truth;
}

/// `||` or `&&`, which `decisive` settles whatever the other operand.
Id combine_truths(Id left, Id right, Id decisive) {
  if (left == decisive || right == decisive) {
    return decisive;
  }
  if (left == deferred_id || right == deferred_id) {
    return deferred_id;
  }
  return left == no_id ? no_id : right;
}

Id equality_of(Id left, Id right) {
  if (kind_of(left) == IdKind::special || kind_of(right) == IdKind::special) {
    return undecided(left, right);
  }
  if (dictionary::is_resource(left) || dictionary::is_resource(right) ||
      (dictionary::equals_only_itself(left) && dictionary::equals_only_itself(right))) {
    return boolean_id(left == right);
  }
  const std::optional<std::strong_ordering> order = compare_exactly(left, right);
  return order ? boolean_id(*order == 0) : deferred_id;
}

/// A list has no limit to its length, so only its first operands keep their memory between batches.
constexpr std::size_t max_buffered_operands = 256;

void release_results(CompiledExpression& expression) {
  expression.results = std::vector<Id>();
  expression.numbers = std::vector<Number>();
  std::for_each(expression.arguments.begin(), expression.arguments.end(), release_results);
}

/// Applies kernels to the columns of one call's arguments.
class KernelCall {
 public:
  KernelCall(CompiledExpression& call, const Batch& batch, Worker& worker)
      : call_(call), batch_(batch), worker_(worker), results_(call.results) {}

  void run() {
    if (call_.annotated_variable) {
      run_by_annotation(*call_.annotated_variable);
    } else if (!run_form() && !run_operator() && !run_accessor()) {
      fill(deferred_id);
    }
  }

 private:
  /// All the literals of a stream have one language or datatype, so one of them speaks for all.
  void run_by_annotation(Variable variable) {
    const OperandReader ids(batch_, variable);
    for (std::size_t row = 0; row < results_.size(); ++row) {
      const Id id = ids[row];
      const Id stream = dictionary::stream_of(id);
      if (!dictionary::is_literal(id) || dictionary::is_inline(id) ||
          dictionary::is_provisional(id)) {
        results_[row] = deferred_id;
      } else if (row > 0 && dictionary::stream_of(ids[row - 1]) == stream) {
        results_[row] = results_[row - 1];
      } else if (const Id* known = call_.by_annotation.find(stream)) {
        results_[row] = *known;
      } else {
        const std::optional<rdf::Value> value = evaluate_value(call_, batch_, row, worker_);
        results_[row] = value ? worker_.id_of(*value) : no_id;
        call_.by_annotation.add(stream, results_[row]);
      }
    }
  }

  bool run_form() {
    switch (call_.function) {
      case Function::logical_or:
      case Function::logical_and: {
        const Id decisive = boolean_id(call_.function == Function::logical_or);
        return fold(0, negation_of(decisive), [=](Id result, Id operand, std::size_t /*row*/) {
          return combine_truths(result, truth_of(operand), decisive);
        });
      }
      case Function::logical_not:
        return map([](Id id) { return negation_of(truth_of(id)); });
      case Function::bound:
        return map([](Id id) { return boolean_id(id != no_id); });
      case Function::coalesce:
        return fold(0, no_id, [](Id result, Id operand, std::size_t /*row*/) {
          return result == no_id ? operand : result;
        });
      case Function::in:
        return fold(1, false_id, [tested = argument(0)](Id result, Id member, std::size_t row) {
          return combine_truths(result, equality_of(tested[row], member), true_id);
        });
      case Function::if_then_else:
        return choose();
      default:
        return false;
    }
  }

  bool run_operator() {
    using Order = std::strong_ordering;
    switch (call_.function) {
      case Function::equal:
        return zip_comparing([](Id left, Id right) { return equality_of(left, right); });
      case Function::not_equal:
        return zip_comparing(
            [](Id left, Id right) { return negation_of(equality_of(left, right)); });
      case Function::same_term:
        return zip([](Id left, Id right) {
          const bool are_known =
              kind_of(left) != IdKind::special && kind_of(right) != IdKind::special;
          return are_known ? boolean_id(left == right) : undecided(left, right);
        });
      case Function::less:
        return compare([](Order order) { return order < 0; });
      case Function::less_or_equal:
        return compare([](Order order) { return order <= 0; });
      case Function::greater:
        return compare([](Order order) { return order > 0; });
      case Function::greater_or_equal:
        return compare([](Order order) { return order >= 0; });
      case Function::add:
        return calculate<Function::add>();
      case Function::subtract:
        return calculate<Function::subtract>();
      case Function::multiply:
        return calculate<Function::multiply>();
      case Function::divide:
        return calculate<Function::divide>();
      case Function::abs:
        return map([](Id id) { return change_sign_inline(Function::abs, id); });
      case Function::unary_minus:
        return map([](Id id) { return change_sign_inline(Function::unary_minus, id); });
      default:
        return false;
    }
  }

  bool run_accessor() {
    using dictionary::CalendarFields;
    switch (call_.function) {
      case Function::is_iri:
        return test_kind([](Id id) { return kind_of(id) == IdKind::iri; });
      case Function::is_blank:
        return test_kind([](Id id) { return kind_of(id) == IdKind::blank_node; });
      case Function::is_literal:
        return test_kind([](Id id) { return dictionary::is_literal(id); });
      case Function::is_triple:
        return test_kind([](Id id) { return kind_of(id) == IdKind::triple; });
      case Function::year:
        return read_field(&CalendarFields::year, true);
      case Function::month:
        return read_field(&CalendarFields::month, true);
      case Function::day:
        return read_field(&CalendarFields::day, true);
      case Function::hours:
        return read_field(&CalendarFields::hour, false);
      case Function::minutes:
        return read_field(&CalendarFields::minute, false);
      default:
        return false;
    }
  }

  const Id* argument(std::size_t index) {
    return evaluate_ids(call_.arguments[index], batch_, worker_);
  }
  void fill(Id id) { std::fill(results_.begin(), results_.end(), id); }

  // Each of these returns true, for the switch above to return.

  bool map(const auto& kernel) {
    const Id* operands = argument(0);
    std::transform(operands, operands + results_.size(), results_.begin(), kernel);
    return true;
  }

  bool zip(const auto& kernel) {
    const Id* left = argument(0);
    std::transform(left, left + results_.size(), argument(1), results_.begin(), kernel);
    return true;
  }

  bool fold(std::size_t first, Id start, const auto& kernel) {
    fill(start);
    for (std::size_t index = first; index < call_.arguments.size(); ++index) {
      const Id* operands = argument(index);
      for (std::size_t row = 0; row < results_.size(); ++row) {
        results_[row] = kernel(results_[row], operands[row], row);
      }
      if (index >= max_buffered_operands) {
        release_results(call_.arguments[index]);
      }
    }
    return true;
  }

  bool choose() {
    const std::array operands{argument(0), argument(1), argument(2)};
    for (std::size_t row = 0; row < results_.size(); ++row) {
      const Id truth = truth_of(operands[0][row]);
      results_[row] =
          kind_of(truth) == IdKind::boolean ? operands[truth == true_id ? 1 : 2][row] : truth;
    }
    return true;
  }

  bool zip_comparing(const auto& kernel) {
    zip(kernel);
    compare_numbers(call_, batch_, worker_);
    return true;
  }

  bool compare(const auto& test) {
    return zip_comparing([&](Id left, Id right) {
      const auto order = is_integer(left) && is_integer(right) ? std::optional(left <=> right)
                                                               : compare_exactly(left, right);
      return order ? boolean_id(test(*order)) : undecided(left, right);
    });
  }

  template <Function Operation>
  bool calculate() {
    return zip([](Id left, Id right) { return calculate_inline(Operation, left, right); });
  }

  bool test_kind(const auto& test) {
    return map([&](Id id) { return kind_of(id) == IdKind::special ? id : boolean_id(test(id)); });
  }

  bool read_field(int dictionary::CalendarFields::*field, bool dates_have_it) {
    Id previous = no_id;
    Id result = no_id;
    return map([&](Id id) {
      if (kind_of(id) != IdKind::date_time && !(dates_have_it && kind_of(id) == IdKind::date)) {
        return undecided(id, id);
      }
      if (std::exchange(previous, id) != id) {
        result = dictionary::integer_id(dictionary::calendar_fields_of(id).*field);
      }
      return result;
    });
  }

  CompiledExpression& call_;
  const Batch& batch_;
  Worker& worker_;
  std::span<Id> results_;
};

}  // namespace

const Id* evaluate_ids(CompiledExpression& expression, const Batch& batch, Worker& worker) {
  // An expression may have any number of operands.
  worker.poll_rarely(64);
  using Kind = CompiledExpression::Kind;
  if (expression.kind == Kind::builtin) {
    expression.results.resize(batch.size());
    expression.last_ids = expression.results.data();
    KernelCall(expression, batch, worker).run();
    return expression.last_ids;
  }
  if (const Id* ids =
          expression.kind == Kind::variable ? batch.find(expression.variable) : nullptr) {
    return expression.last_ids = ids;
  }
  // The same for every row, so what an earlier batch filled in still stands.
  if (expression.results.size() < batch.size()) {
    expression.results.resize(
        batch.size(), expression.kind == Kind::extension ? deferred_id : expression.constant_id);
  }
  return expression.last_ids = expression.results.data();
}

}  // namespace quadrille::exec
