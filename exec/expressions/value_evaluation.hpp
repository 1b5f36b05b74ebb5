#pragma once

#include "exec/expressions/compiled_expression.hpp"

namespace quadrille::exec {

/// Evaluates an expression for one solution. Nothing stands for an error. The value may borrow
/// from the worker's terms.
std::optional<rdf::Value> evaluate_value(CompiledExpression& expression, const Batch& batch,
                                         std::size_t row, Worker& worker);

}  // namespace quadrille::exec
