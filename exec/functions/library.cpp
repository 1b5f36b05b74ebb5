#include "exec/functions/library.hpp"

#include <array>
#include <type_traits>

#include <fmt/core.h>

#include "exec/functions/builtins.hpp"
#include "quadrille/error.hpp"
#include "rdf/arithmetic.hpp"
#include "rdf/comparison.hpp"

namespace quadrille::exec {
namespace {

using algebra::Function;
using builtins::Arguments;
using builtins::Result;
using rdf::Value;
using rdf::ValueType;

struct LibraryEntry {
  Function function;
  Result (*call)(Arguments, FunctionContext&);
};

Result to_result(Result result) {
  return result;
}

Result to_result(std::optional<bool> truth) {
  return truth ? Result(Value::boolean(*truth)) : std::nullopt;
}

/// Passes a body the arguments in the form that it asks for.
template <auto body>
Result call_body([[maybe_unused]] Arguments arguments, [[maybe_unused]] FunctionContext& context) {
  using Body = decltype(body);
  if constexpr (std::is_invocable_v<Body, const Value&>) {
    return to_result(body(arguments[0]));
  } else if constexpr (std::is_invocable_v<Body, const Value&, const Value&>) {
    return to_result(body(arguments[0], arguments[1]));
  } else if constexpr (std::is_invocable_v<Body, FunctionContext&>) {
    return body(context);
  } else if constexpr (std::is_invocable_v<Body, Arguments>) {
    return body(arguments);
  } else {
    return body(arguments, context);
  }
}

template <auto body>
constexpr LibraryEntry entry(Function function) {
  return {function, call_body<body>};
}

std::optional<bool> logical_not(const Value& operand) {
  const auto truth = rdf::effective_boolean_value(operand);
  return truth ? std::optional(!*truth) : std::nullopt;
}

std::optional<bool> not_equal(const Value& left, const Value& right) {
  const auto truth = rdf::equal(left, right);
  return truth ? std::optional(!*truth) : std::nullopt;
}

template <typename Relation>
std::optional<bool> is_related(const Value& left, const Value& right) {
  const auto order = rdf::compare(left, right);
  if (!order) {
    return std::nullopt;
  }
  if (*order == std::partial_ordering::unordered) {
    return false;
  }
  return std::is_eq(*order) ? Relation()(0, 0) : Relation()(std::is_lt(*order) ? -1 : 1, 0);
}

Result unary_plus(const Value& operand) {
  return rdf::is_numeric(operand.type()) ? Result(operand) : std::nullopt;
}

bool is_same_term(const Value& left, const Value& right) {
  return rdf::same_term(left, right);
}

template <ValueType type>
bool has_type(const Value& term) {
  return term.type() == type;
}

bool is_literal_term(const Value& term) {
  return term.is_literal();
}

bool is_number(const Value& term) {
  return rdf::is_numeric(term.type());
}

bool has_direction(const Value& term) {
  return term.direction() != Direction::none;
}

Result query_time(FunctionContext& context) {
  return context.now();
}

Result make_triple(Arguments parts) {
  return Value::triple(parts[0], parts[1], parts[2]);
}

template <Term Triple::*part>
Result part_of_triple(const Value& triple) {
  return builtins::triple_part(triple, part);
}

constexpr auto library_entries = std::to_array<LibraryEntry>({
    entry<logical_not>(Function::logical_not),
    entry<rdf::equal>(Function::equal),
    entry<not_equal>(Function::not_equal),
    entry<is_related<std::less<>>>(Function::less),
    entry<is_related<std::less_equal<>>>(Function::less_or_equal),
    entry<is_related<std::greater<>>>(Function::greater),
    entry<is_related<std::greater_equal<>>>(Function::greater_or_equal),
    entry<rdf::add>(Function::add),
    entry<rdf::subtract>(Function::subtract),
    entry<rdf::multiply>(Function::multiply),
    entry<rdf::divide>(Function::divide),
    entry<unary_plus>(Function::unary_plus),
    entry<rdf::negate>(Function::unary_minus),

    entry<is_same_term>(Function::same_term),
    entry<has_type<ValueType::iri>>(Function::is_iri),
    entry<has_type<ValueType::blank_node>>(Function::is_blank),
    entry<is_literal_term>(Function::is_literal),
    entry<is_number>(Function::is_numeric),
    entry<builtins::str>(Function::str),
    entry<builtins::lang>(Function::lang),
    entry<builtins::langdir>(Function::langdir),
    entry<has_type<ValueType::language_string>>(Function::has_lang),
    entry<has_direction>(Function::has_langdir),
    entry<builtins::datatype>(Function::datatype),
    entry<builtins::iri>(Function::iri),
    entry<builtins::strdt>(Function::strdt),
    entry<builtins::strlang>(Function::strlang),
    entry<builtins::strlang>(Function::strlangdir),
    entry<builtins::uuid>(Function::uuid),
    entry<builtins::struuid>(Function::struuid),

    entry<builtins::strlen>(Function::strlen),
    entry<builtins::substr>(Function::substr),
    entry<builtins::ucase>(Function::ucase),
    entry<builtins::lcase>(Function::lcase),
    entry<builtins::strstarts>(Function::strstarts),
    entry<builtins::strends>(Function::strends),
    entry<builtins::contains>(Function::contains),
    entry<builtins::strbefore>(Function::strbefore),
    entry<builtins::strafter>(Function::strafter),
    entry<builtins::encode_for_uri>(Function::encode_for_uri),
    entry<builtins::concat>(Function::concat),
    entry<builtins::lang_matches>(Function::lang_matches),
    entry<builtins::regex>(Function::regex),
    entry<builtins::replace>(Function::replace),

    entry<builtins::abs>(Function::abs),
    entry<builtins::round>(Function::round),
    entry<builtins::ceil>(Function::ceil),
    entry<builtins::floor>(Function::floor),
    entry<builtins::rand>(Function::rand),

    entry<query_time>(Function::now),
    entry<builtins::year>(Function::year),
    entry<builtins::month>(Function::month),
    entry<builtins::day>(Function::day),
    entry<builtins::hours>(Function::hours),
    entry<builtins::minutes>(Function::minutes),
    entry<builtins::seconds>(Function::seconds),
    entry<builtins::timezone>(Function::timezone),
    entry<builtins::tz>(Function::tz),

    entry<builtins::md5>(Function::md5),
    entry<builtins::sha1>(Function::sha1),
    entry<builtins::sha256>(Function::sha256),
    entry<builtins::sha384>(Function::sha384),
    entry<builtins::sha512>(Function::sha512),

    entry<make_triple>(Function::triple),
    entry<part_of_triple<&Triple::subject>>(Function::subject),
    entry<part_of_triple<&Triple::predicate>>(Function::predicate),
    entry<part_of_triple<&Triple::object>>(Function::object),
    entry<has_type<ValueType::triple>>(Function::is_triple),
});

}  // namespace

ScalarFunction find_function(Function function, std::size_t argument_count) {
  for (const LibraryEntry& candidate : library_entries) {
    if (candidate.function != function) {
      continue;
    }
    const auto [least, most] = arity(function);
    // The parser gives IRI the base as one more argument.
    if (argument_count < least || argument_count > most + (function == Function::iri ? 1 : 0)) {
      throw RequestError(fmt::format("{} does not take {} argument{}", spelling(function),
                                     argument_count, argument_count == 1 ? "" : "s"));
    }
    return candidate.call;
  }
  throw RequestError(fmt::format("{} is not a function of values", spelling(function)));
}

}  // namespace quadrille::exec
