#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "exec/functions/function_context.hpp"
#include "parser/algebra/function.hpp"
#include "rdf/value.hpp"

namespace quadrille::exec {

/// A function of evaluated arguments. Nothing stands for an expression error.
///
/// The result may borrow the text that an argument borrows, but never from the span itself.
/// Throws LimitError for a string longer than `max_string_size`, and RequestError for a valid
/// regular expression that cannot be run. Safe to call from many threads, each with its context.
using ScalarFunction =
    std::function<std::optional<rdf::Value>(std::span<const rdf::Value>, FunctionContext&)>;

/// The longest string that a function makes, in bytes.
inline constexpr std::size_t max_string_size = std::size_t{256} << 20U;

/// An operator or a built-in function, to be called with exactly `argument_count` arguments.
/// Throws RequestError when it does not take so many, and for the forms that are not functions of
/// their arguments' values: `||`, `&&`, BOUND, IF, COALESCE, IN and BNODE.
ScalarFunction find_function(algebra::Function function, std::size_t argument_count);

/// The cast to an XSD datatype. Empty when `iri` names none. Any number of arguments but one is an
/// expression error.
ScalarFunction find_cast(std::string_view iri);

}  // namespace quadrille::exec
