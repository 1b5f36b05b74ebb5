#pragma once

#include <compare>
#include <optional>

#include "dictionary/inline_value.hpp"
#include "exec/expressions/compiled_expression.hpp"

namespace quadrille::exec {

/// Evaluates an expression for a whole batch as far as ids alone allow, without reading any text.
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

}  // namespace quadrille::exec
