#pragma once

#include "exec/expressions/compiled_expression.hpp"

// What ids alone leave undecided is mostly a matter of floats, doubles and kinds of integer such as
// xsd:int. These kernels do that for a batch. Each follows evaluate_ids() of the same expression.
namespace quadrille::exec {

/// The results as numbers, where they are. Others keep their ids. They hold until the next call.
std::span<const Number> evaluate_numbers(CompiledExpression& expression, const Batch& batch,
                                         Worker& worker);

/// Settles the deferred results of a comparison whose operands are numbers.
void compare_numbers(CompiledExpression& comparison, const Batch& batch, Worker& worker);

}  // namespace quadrille::exec
