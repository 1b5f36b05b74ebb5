#include "extensions/infer/language/builtins.hpp"

#include <algorithm>
#include <mutex>
#include <span>

#include <fmt/core.h>
#include <xxhash.h>

#include "exec/functions/regex.hpp"
#include "extensions/infer/language/datatypes.hpp"
#include "quadrille/infer.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::infer {
namespace {

using algebra::Expression;
using algebra::Function;
using Arguments = std::vector<Expression>;

constexpr std::size_t any_number = algebra::Arity::unbounded;

Expression negation(Expression operand) {
  return call_of(Function::logical_not, {std::move(operand)});
}

Expression text_of(const Expression& operand) {
  return call_of(Function::str, {operand});
}

Expression concatenation(Arguments parts) {
  for (Expression& part : parts) {
    part = call_of(Function::coalesce, {text_of(part), {algebra::IriCall{"blank label", {part}}}});
  }
  return call_of(Function::concat, std::move(parts));
}

/// As in Java, the quotient of two integers is an integer.
Expression quotient(Arguments operands) {
  const std::string integer(vocabulary::xsd_integer);
  const Expression exact = call_of(Function::divide, operands);
  const Expression datatype =
      call_of(Function::datatype, {call_of(Function::add, std::move(operands))});
  return call_of(Function::if_then_else,
                 {call_of(Function::same_term, {datatype, {Term::iri(integer)}}),
                  {algebra::IriCall{integer, {exact}}},
                  exact});
}

std::optional<Term> skolem_node(std::span<const Term> arguments) {
  std::string key;
  for (const Term& argument : arguments) {
    key.append(argument.to_string()).push_back('\n');
  }
  const XXH128_hash_t hash = XXH3_128bits(key.data(), key.size());
  return Term::blank_node(fmt::format("sk{:016x}{:016x}", hash.high64, hash.low64));
}

struct Builtin {
  /// Which argument takes the value of the expression. Without one, that is a condition.
  enum class Result : std::uint8_t { none, first, last };

  algebra::Arity arity;
  Result result = Result::none;
  /// Is given the other arguments. If it is empty, the expression is a call of `function`.
  std::function<Expression(Arguments)> expression;
  CustomFunction function;
};

using Builtins = std::map<std::string, Builtin, std::less<>>;

Builtin test_by(Function function, std::size_t arguments, bool is_negated = false) {
  return {{arguments, arguments}, Builtin::Result::none, [=](Arguments operands) {
            Expression test = call_of(function, std::move(operands));
            return is_negated ? negation(std::move(test)) : test;
          }};
}

Builtin test_by(Test test, algebra::Arity arity) {
  return {arity, Builtin::Result::none, {}, [test = std::move(test)](std::span<const Term> terms) {
            return Term::literal(test(terms));
          }};
}

Builtin operation_by(std::function<Expression(Arguments)> expression,
                     algebra::Arity arity = {3, 3}) {
  return {arity, Builtin::Result::last, std::move(expression)};
}

Builtin operation_by(Function function) {
  return operation_by([=](Arguments operands) { return call_of(function, std::move(operands)); });
}

Builtin choice_by(Function comparison) {
  return operation_by([=](Arguments operands) {
    return call_of(Function::if_then_else,
                   {call_of(comparison, operands), operands[0], operands[1]});
  });
}

Builtins standard_builtins() {
  const auto is_of_type = [](std::span<const Term> terms) {
    return is_value_of(terms[0], terms[1].value());
  };
  const auto is_out_of_type = [=](std::span<const Term> terms) {
    const auto is_known = is_known_datatype;
    return terms[0].is_literal() && is_known(terms[0].datatype()) && is_known(terms[1].value()) &&
           !is_of_type(terms);
  };
  const auto is_ill_typed = [](std::span<const Term> terms) {
    return terms[0].is_literal() && !is_value_of(terms[0], terms[0].datatype());
  };
  const auto differ = [](const Arguments& pair) {
    const Expression are_equal =
        call_of(Function::coalesce, {call_of(Function::equal, pair), {Term::literal(false)}});
    return negation(call_of(Function::logical_or, {call_of(Function::same_term, pair), are_equal}));
  };
  return {
      {"isLiteral", test_by(Function::is_literal, 1)},
      {"notLiteral", test_by(Function::is_literal, 1, true)},
      {"isBNode", test_by(Function::is_blank, 1)},
      {"notBNode", test_by(Function::is_blank, 1, true)},
      {"isDType", test_by(is_of_type, {2, 2})},
      {"notDType", test_by(std::not_fn(is_of_type), {2, 2})},
      {"outsideDType", test_by(is_out_of_type, {2, 2})},
      {"isIllTyped", test_by(is_ill_typed, {1, 1})},
      {"equal", test_by(Function::equal, 2)},
      {"notEqual", {{2, 2}, Builtin::Result::none, differ}},
      {"lessThan", test_by(Function::less, 2)},
      {"greaterThan", test_by(Function::greater, 2)},
      {"le", test_by(Function::less_or_equal, 2)},
      {"ge", test_by(Function::greater_or_equal, 2)},
      {"sum", operation_by(Function::add)},
      {"difference", operation_by(Function::subtract)},
      {"product", operation_by(Function::multiply)},
      {"quotient", operation_by(quotient)},
      {"min", choice_by(Function::less_or_equal)},
      {"max", choice_by(Function::greater_or_equal)},
      {"addOne", operation_by(
                     [](Arguments one) {
                       return call_of(Function::add, {one[0], {Term::literal(1)}});
                     },
                     {2, 2})},
      {"strConcat", operation_by(concatenation, {1, any_number})},
      {"uriConcat", operation_by(
                        [](Arguments parts) {
                          return call_of(Function::iri, {concatenation(std::move(parts))});
                        },
                        {2, any_number})},
      {"makeSkolem", {{1, any_number}, Builtin::Result::first, {}, skolem_node}},
      {"makeInstance", {{3, 4}, Builtin::Result::last, {}, skolem_node}},
  };
}

class Registry {
 public:
  static Registry& of_process() {
    static Registry registry;
    return registry;
  }

  void add(const std::string& name, Builtin builtin) {
    const std::lock_guard lock(mutex_);
    if (is_special(name) || !builtins_.emplace(name, std::move(builtin)).second) {
      throw RequestError("there is a built-in called " + name + " already");
    }
  }

  Builtin find(const BuiltinCall& call) {
    const std::lock_guard lock(mutex_);
    if (const auto known = builtins_.find(call.name); known != builtins_.end()) {
      return known->second;
    }
    if (call.name == "now") {
      throw call.place.error("now() would make the inferences depend on when they were made");
    }
    throw call.place.error("there is no built-in called " + call.name);
  }

 private:
  /// Those that a rule's compiler handles itself.
  static bool is_special(std::string_view name) {
    constexpr std::array names{"regex", "noValue",      "makeTemp",        "bound",     "unbound",
                               "print", "listContains", "listNotContains", "listLength"};
    return std::ranges::count(names, name) > 0;
  }

  std::mutex mutex_;
  Builtins builtins_ = standard_builtins();
};

/// As SPARQL takes it: anchored, and with the flags that Java allows at its start set apart.
std::pair<std::string, std::string> whole_pattern(std::string_view pattern) {
  const std::size_t end =
      pattern.starts_with("(?") ? pattern.find_first_not_of("imsx", 2) : std::string_view::npos;
  const bool has_flags = end < pattern.size() && pattern[end] == ')';
  return {"^(?:" + std::string(pattern.substr(has_flags ? end + 1 : 0)) + ")$",
          std::string(has_flags ? pattern.substr(2, end - 2) : "")};
}

/// Of a text, a pattern and the number of a group.
std::optional<Term> regex_group(std::span<const Term> arguments) {
  thread_local exec::RegexCache cache;
  const auto [pattern, flags] = whole_pattern(arguments[1].value());
  const exec::Regex& regex = cache.find(pattern, flags);
  std::optional<std::string> text =
      regex.is_valid() ? regex.group(arguments[0].value(), std::stoul(arguments[2].value()))
                       : std::nullopt;
  return text ? std::optional(Term::literal(std::move(*text))) : std::nullopt;
}

/// The pattern must match the whole text, and further arguments take its groups.
Meaning meaning_of_regex(const BuiltinCall& regex, Functions& functions) {
  if (regex.arguments.size() < 2) {
    throw regex.place.error("regex takes a text and a pattern");
  }
  const Expression text = text_of(expression_of(regex.arguments[0]));
  functions.emplace("regex", regex_group);
  const auto group = [&](std::size_t number) {
    return Expression{algebra::IriCall{
        "regex", {text, expression_of(regex.arguments[1]), {Term::literal(number)}}}};
  };
  Meaning meaning{{call_of(Function::is_literal, {group(0)})}};
  if (const auto* constant = std::get_if<Term>(&regex.arguments[1])) {
    const auto [pattern, flags] = whole_pattern(constant->value());
    try {
      if (!exec::Regex(pattern, flags).is_valid()) {
        throw RequestError("the pattern is not a regular expression as SPARQL has them");
      }
    } catch (const Error& error) {
      throw regex.place.error(error.what());
    }
    meaning.conditions = {
        call_of(Function::regex, {text, {Term::literal(pattern)}, {Term::literal(flags)}})};
  }
  for (std::size_t number = 1; number + 1 < regex.arguments.size(); ++number) {
    meaning.equations.push_back({regex.arguments[number + 1], group(number)});
  }
  return meaning;
}

}  // namespace

Expression expression_of(const PatternTerm& term) {
  const auto* variable = std::get_if<Variable>(&term);
  return variable != nullptr ? Expression{*variable} : Expression{std::get<Term>(term)};
}

Meaning meaning_of(const BuiltinCall& call, Functions& functions) {
  if (call.name == "regex") {
    return meaning_of_regex(call, functions);
  }
  functions.emplace("blank label",
                    [](std::span<const Term> node) { return Term::literal(node[0].value()); });
  const Builtin builtin = Registry::of_process().find(call);
  const auto [least, most] = builtin.arity;
  if (call.arguments.size() < least || call.arguments.size() > most) {
    throw call.place.error(
        fmt::format("{} takes {}{} argument{}", call.name, least == most ? "" : "at least ", least,
                    least == 1 ? "" : "s") +
        (least == most || most == any_number ? "" : fmt::format(" and at most {}", most)));
  }
  std::span<const PatternTerm> inputs = call.arguments;
  const PatternTerm* result = nullptr;
  if (builtin.result != Builtin::Result::none) {
    const bool is_first = builtin.result == Builtin::Result::first;
    result = is_first ? &inputs.front() : &inputs.back();
    inputs = inputs.subspan(is_first ? 1 : 0, inputs.size() - 1);
  }
  Arguments arguments;
  std::ranges::transform(inputs, std::back_inserter(arguments), expression_of);
  if (!builtin.expression) {
    functions.emplace(call.name, builtin.function);
  }
  Expression expression = builtin.expression
                              ? builtin.expression(std::move(arguments))
                              : Expression{algebra::IriCall{call.name, std::move(arguments)}};
  return result != nullptr ? Meaning{{}, {{*result, std::move(expression)}}}
                           : Meaning{{std::move(expression)}};
}

void register_test(std::string_view name, Test test) {
  Registry::of_process().add(std::string(name), test_by(std::move(test), {0, any_number}));
}

void register_computation(std::string_view name, Computation computation) {
  Registry::of_process().add(std::string(name),
                             {{1, any_number}, Builtin::Result::last, {}, std::move(computation)});
}

}  // namespace quadrille::infer
