#pragma once

#include <compare>
#include <optional>

#include "dictionary/inline_value.hpp"
#include "exec/expressions/compiled_expression.hpp"

namespace quadrille::exec {

/// Evaluates an expression for a whole batch as far as that needs no general values.
/// Each result is an id, no_id for an error, or deferred_id. They hold until the next call.
const Id* evaluate_ids(CompiledExpression& expression, const Batch& batch, Worker& worker);

/// The order of two inline values, where their ids tell it.
inline std::optional<std::strong_ordering> compare_inline(Id left, Id right) {
  using dictionary::IdKind;
  const IdKind kind = dictionary::kind_of(left);
  if (kind != dictionary::kind_of(right)) {
    return std::nullopt;
  }
  if (kind == IdKind::integer || kind == IdKind::boolean) {
    return left <=> right;
  }
  if (kind == IdKind::decimal) {
    return dictionary::millionths_of(left) <=> dictionary::millionths_of(right);
  }
  if ((kind == IdKind::date || kind == IdKind::date_time) &&
      dictionary::has_time_zone(left) == dictionary::has_time_zone(right)) {
    return dictionary::instant_of(left) <=> dictionary::instant_of(right);
  }
  return std::nullopt;
}

/// The same, and that of an integer and a decimal.
inline std::optional<std::strong_ordering> compare_exactly(Id left, Id right) {
  using dictionary::IdKind;
  const auto millionths = [](Id id) {
    return dictionary::kind_of(id) == IdKind::integer
               ? static_cast<__int128_t>(dictionary::integer_of(id)) * 1'000'000
               : dictionary::millionths_of(id);
  };
  const auto [lesser, greater] =
      std::minmax({dictionary::kind_of(left), dictionary::kind_of(right)});
  const bool is_mixed = lesser == IdKind::integer && greater == IdKind::decimal;
  return is_mixed ? millionths(left) <=> millionths(right) : compare_inline(left, right);
}

/// What a strict function gives when its kernel does not apply.
inline Id undecided(Id left, Id right) {
  return left == no_id || right == no_id ? no_id : deferred_id;
}

/// The sum, difference or product of two inline integers. Anything else is undecided.
inline Id calculate_inline(algebra::Function function, Id left, Id right) {
  using algebra::Function;
  if (dictionary::kind_of(left) != dictionary::IdKind::integer ||
      dictionary::kind_of(right) != dictionary::IdKind::integer || function == Function::divide) {
    return undecided(left, right);
  }
  // They have 60 bits, so only a product can overflow.
  const std::int64_t first = dictionary::integer_of(left);
  const std::int64_t second = dictionary::integer_of(right);
  std::int64_t result = function == Function::add ? first + second : first - second;
  if (function == Function::multiply && __builtin_mul_overflow(first, second, &result)) {
    return deferred_id;
  }
  return dictionary::fits_inline(result) ? dictionary::integer_id(result) : deferred_id;
}

/// ABS or the unary minus of an inline integer. Anything else is undecided.
inline Id change_sign_inline(algebra::Function function, Id id) {
  if (dictionary::kind_of(id) != dictionary::IdKind::integer) {
    return undecided(id, id);
  }
  const std::int64_t value = dictionary::integer_of(id);
  const std::int64_t result = function == algebra::Function::abs ? std::abs(value) : -value;
  return dictionary::fits_inline(result) ? dictionary::integer_id(result) : deferred_id;
}

}  // namespace quadrille::exec
