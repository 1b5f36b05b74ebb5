#include "exec/functions/library.hpp"

#include <array>
#include <limits>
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
  std::size_t min_arguments;
  std::size_t max_arguments;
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
constexpr LibraryEntry entry(Function function, std::size_t min_arguments,
                             std::size_t optional_arguments = 0) {
  return {function, min_arguments, min_arguments + optional_arguments, call_body<body>};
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
    entry<logical_not>(Function::logical_not, 1),
    entry<rdf::equal>(Function::equal, 2),
    entry<not_equal>(Function::not_equal, 2),
    entry<is_related<std::less<>>>(Function::less, 2),
    entry<is_related<std::less_equal<>>>(Function::less_or_equal, 2),
    entry<is_related<std::greater<>>>(Function::greater, 2),
    entry<is_related<std::greater_equal<>>>(Function::greater_or_equal, 2),
    entry<rdf::add>(Function::add, 2),
    entry<rdf::subtract>(Function::subtract, 2),
    entry<rdf::multiply>(Function::multiply, 2),
    entry<rdf::divide>(Function::divide, 2),
    entry<unary_plus>(Function::unary_plus, 1),
    entry<rdf::negate>(Function::unary_minus, 1),

    entry<is_same_term>(Function::same_term, 2),
    entry<has_type<ValueType::iri>>(Function::is_iri, 1),
    entry<has_type<ValueType::blank_node>>(Function::is_blank, 1),
    entry<is_literal_term>(Function::is_literal, 1),
    entry<is_number>(Function::is_numeric, 1),
    entry<builtins::str>(Function::str, 1),
    entry<builtins::lang>(Function::lang, 1),
    entry<builtins::langdir>(Function::langdir, 1),
    entry<has_type<ValueType::language_string>>(Function::has_lang, 1),
    entry<has_direction>(Function::has_langdir, 1),
    entry<builtins::datatype>(Function::datatype, 1),
    entry<builtins::iri>(Function::iri, 1, 1),
    entry<builtins::strdt>(Function::strdt, 2),
    entry<builtins::strlang>(Function::strlang, 2),
    entry<builtins::strlang>(Function::strlangdir, 3),
    entry<builtins::uuid>(Function::uuid, 0),
    entry<builtins::struuid>(Function::struuid, 0),

    entry<builtins::strlen>(Function::strlen, 1),
    entry<builtins::substr>(Function::substr, 2, 1),
    entry<builtins::ucase>(Function::ucase, 1),
    entry<builtins::lcase>(Function::lcase, 1),
    entry<builtins::strstarts>(Function::strstarts, 2),
    entry<builtins::strends>(Function::strends, 2),
    entry<builtins::contains>(Function::contains, 2),
    entry<builtins::strbefore>(Function::strbefore, 2),
    entry<builtins::strafter>(Function::strafter, 2),
    entry<builtins::encode_for_uri>(Function::encode_for_uri, 1),
    entry<builtins::concat>(Function::concat, 0, std::numeric_limits<std::size_t>::max()),
    entry<builtins::lang_matches>(Function::lang_matches, 2),
    entry<builtins::regex>(Function::regex, 2, 1),
    entry<builtins::replace>(Function::replace, 3, 1),

    entry<builtins::abs>(Function::abs, 1),
    entry<builtins::round>(Function::round, 1),
    entry<builtins::ceil>(Function::ceil, 1),
    entry<builtins::floor>(Function::floor, 1),
    entry<builtins::rand>(Function::rand, 0),

    entry<query_time>(Function::now, 0),
    entry<builtins::year>(Function::year, 1),
    entry<builtins::month>(Function::month, 1),
    entry<builtins::day>(Function::day, 1),
    entry<builtins::hours>(Function::hours, 1),
    entry<builtins::minutes>(Function::minutes, 1),
    entry<builtins::seconds>(Function::seconds, 1),
    entry<builtins::timezone>(Function::timezone, 1),
    entry<builtins::tz>(Function::tz, 1),

    entry<builtins::md5>(Function::md5, 1),
    entry<builtins::sha1>(Function::sha1, 1),
    entry<builtins::sha256>(Function::sha256, 1),
    entry<builtins::sha384>(Function::sha384, 1),
    entry<builtins::sha512>(Function::sha512, 1),

    entry<make_triple>(Function::triple, 3),
    entry<part_of_triple<&Triple::subject>>(Function::subject, 1),
    entry<part_of_triple<&Triple::predicate>>(Function::predicate, 1),
    entry<part_of_triple<&Triple::object>>(Function::object, 1),
    entry<has_type<ValueType::triple>>(Function::is_triple, 1),
});

}  // namespace

ScalarFunction find_function(Function function, std::size_t argument_count) {
  for (const LibraryEntry& candidate : library_entries) {
    if (candidate.function != function) {
      continue;
    }
    if (argument_count < candidate.min_arguments || argument_count > candidate.max_arguments) {
      throw RequestError(fmt::format("{} does not take {} argument{}", spelling(function),
                                     argument_count, argument_count == 1 ? "" : "s"));
    }
    return candidate.call;
  }
  throw RequestError(fmt::format("{} is not a function of values", spelling(function)));
}

}  // namespace quadrille::exec
