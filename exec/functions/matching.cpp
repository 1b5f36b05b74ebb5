#include "exec/functions/builtins.hpp"
#include "exec/functions/regex.hpp"
#include "exec/functions/text.hpp"

namespace quadrille::exec::builtins {
namespace {

/// The regular expression of a call whose text and pattern come first. Null for an argument of
/// the wrong type, or a malformed pattern.
const Regex* regex_of_call(Arguments arguments, std::size_t flags_position,
                           FunctionContext& context) {
  if (!rdf::is_text(arguments[0].type())) {
    return nullptr;
  }
  for (const Value& argument : arguments.subspan(1)) {
    if (argument.type() != ValueType::string) {
      return nullptr;
    }
  }
  const std::string_view flags =
      flags_position < arguments.size() ? arguments[flags_position].text() : "";
  const Regex& compiled = context.regexes().find(arguments[1].text(), flags);
  return compiled.is_valid() ? &compiled : nullptr;
}

}  // namespace

Result regex(Arguments arguments, FunctionContext& context) {
  const Regex* compiled = regex_of_call(arguments, 2, context);
  if (compiled == nullptr) {
    return std::nullopt;
  }
  return Value::boolean(compiled->matches(arguments[0].text()));
}

Result replace(Arguments arguments, FunctionContext& context) {
  const Regex* compiled = regex_of_call(arguments, 3, context);
  if (compiled == nullptr) {
    return std::nullopt;
  }
  auto replaced = compiled->replace(arguments[0].text(), arguments[2].text(), context.poll());
  return replaced ? Result(string_like(arguments[0], std::move(*replaced))) : std::nullopt;
}

}  // namespace quadrille::exec::builtins
