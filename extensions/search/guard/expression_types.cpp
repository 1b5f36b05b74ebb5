#include "extensions/search/guard/expression_types.hpp"

#include <algorithm>

#include "extensions/search/dates/historical_date.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "parser/algebra/traverse.hpp"
#include "quadrille/error.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::search {
namespace {

using algebra::Function;

Type truth_type() {
  return Type::of_datatype(vocabulary::xsd_boolean);
}

/// What a function takes as each argument, `t` for a text and `n` for a number, and what it gives.
/// The last letter of the first stands for all further arguments.
struct Signature {
  std::string_view arguments;
  std::optional<Type> result;
};

Signature signature_of(Function function) {
  switch (function) {
    case Function::strstarts:
    case Function::strends:
    case Function::contains:
    case Function::regex:
    case Function::lang_matches:
      return {"t", truth_type()};
    case Function::ucase:
    case Function::lcase:
    case Function::strbefore:
    case Function::strafter:
    case Function::concat:
    case Function::replace:
    case Function::encode_for_uri:
    case Function::lang:
    case Function::strlang:
      return {"t", Type::text()};
    case Function::substr:
      return {"tn", Type::text()};
    case Function::strlen:
      return {"t", Type::number()};
    case Function::abs:
    case Function::round:
    case Function::ceil:
    case Function::floor:
    case Function::multiply:
    case Function::divide:
    case Function::unary_plus:
    case Function::unary_minus:
      return {"n", Type::number()};
    case Function::str:
    case Function::tz:
      return {"", Type::text()};
    case Function::year:
    case Function::month:
    case Function::day:
    case Function::hours:
    case Function::minutes:
    case Function::seconds:
      return {"", Type::number()};
    case Function::iri:
    case Function::datatype:
      return {"", Type::resource()};
    case Function::now:
      return {"", Type::of_datatype(vocabulary::xsd_date_time)};
    default:
      return {};
  }
}

bool is_comparison(Function function) {
  return (function >= Function::equal && function <= Function::greater_or_equal) ||
         function == Function::in || function == Function::same_term;
}

}  // namespace

TypeTable::Slot ExpressionTypes::slot_of(Variable variable) {
  const auto [entry, is_new] = variables_.try_emplace(variable);
  return is_new ? entry->second = table_.add(query_.text_of(algebra::PatternTerm(variable)))
                : entry->second;
}

TypeTable::Slot ExpressionTypes::slot_of(const algebra::PatternTerm& term) {
  if (const auto* variable = std::get_if<Variable>(&term)) {
    return slot_of(*variable);
  }
  const auto* constant = std::get_if<Term>(&term);
  if (constant == nullptr) {
    throw RequestError(
        "a search has no patterns within triple terms; match the whole term with a variable");
  }
  if (constant->datatype() == date_datatype && !days_of(constant->value())) {
    throw RequestError(
        query_.text_of(term) +
        " is no date; write one such as \"GREGORIAN:1700-01-31 CE\" or \"JULIAN:1700:1702\"");
  }
  if (rdf::Value::of(rdf::view_of(*constant)).type() == rdf::ValueType::ill_typed) {
    throw RequestError(query_.text_of(term) + " is no value of its datatype");
  }
  const Slot slot = table_.add(query_.text_of(term));
  table_.declare(slot, Type::of(*constant), "");
  return slot;
}

TypeTable::Slot ExpressionTypes::slot_of(const algebra::Expression& expression) {
  if (const auto* variable = std::get_if<Variable>(&expression.node)) {
    return slot_of(*variable);
  }
  if (const auto* constant = std::get_if<Term>(&expression.node)) {
    return slot_of(algebra::PatternTerm(*constant));
  }
  const auto* call = std::get_if<algebra::Call>(&expression.node);
  const auto* extension = std::get_if<algebra::IriCall>(&expression.node);
  std::vector<Slot> arguments;
  if (call == nullptr || call->function != Function::bound) {
    for_each_argument(expression,
                      [&](const algebra::Expression& each) { arguments.push_back(slot_of(each)); });
  }
  constexpr std::size_t most_shown = 120;
  std::string text = query_.text_of(expression);
  text.resize(rdf::utf8::prefix_size(text, most_shown));
  const Slot slot = table_.add(text);
  const std::optional<Type> result = call != nullptr        ? add_call(*call, arguments, text)
                                     : extension != nullptr ? add_call(*extension, arguments, text)
                                                            : truth_type();
  if (result) {
    table_.declare(slot, *result, "");
  }
  return slot;
}

bool ExpressionTypes::is_of_xsd(Slot slot) const {
  const std::optional<Type>& type = table_.type_of(slot);
  return type && type->is_of_xsd;
}

std::optional<Type> ExpressionTypes::add_call(const algebra::Call& call,
                                              std::span<const Slot> arguments,
                                              const std::string& text) {
  if (is_comparison(call.function)) {
    for (const Slot other : arguments.subspan(1)) {
      table_.equate(arguments.front(), other, text);
    }
    const bool is_ordering =
        call.function >= Function::less && call.function <= Function::greater_or_equal;
    if (is_ordering && table_.type_of(arguments.front()) == Type::resource()) {
      throw RequestError("resources have no order, so " + text + " is never true");
    }
    return truth_type();
  }
  const auto is_date = [&](Slot slot) {
    return table_.type_of(slot) == Type::of_datatype(date_datatype);
  };
  if (call.function >= Function::year && call.function <= Function::tz &&
      is_date(arguments.front())) {
    throw RequestError(text +
                       " needs a date of XSD, and has a qd:date; compare that with one such as "
                       "\"GREGORIAN:1700\"^^qd:date");
  }
  Signature signature = signature_of(call.function);
  // Dates and durations of XSD can be added too.
  if (call.function == Function::add || call.function == Function::subtract ||
      signature.arguments == "n") {
    signature = std::ranges::any_of(arguments, [&](Slot slot) { return is_of_xsd(slot); })
                    ? Signature()
                    : Signature{"n", Type::number()};
  }
  for (std::size_t index = 0; !signature.arguments.empty() && index < arguments.size(); ++index) {
    const char letter = signature.arguments[std::min(index, signature.arguments.size() - 1)];
    table_.declare(arguments[index], letter == 't' ? Type::text() : Type::number(),
                   "the search has " + text);
  }
  return signature.result;
}

std::optional<Type> ExpressionTypes::add_call(const algebra::IriCall& call,
                                              std::span<const Slot> arguments,
                                              const std::string& text) {
  const std::string reason = "the search has " + text;
  if (call.iri.starts_with(vocabulary::xsd_namespace)) {
    return Type::of_datatype(call.iri);
  }
  if (searches_for_words(call.iri)) {
    const bool is_in_tag = arguments.size() == 3;
    if (!is_in_tag || table_.type_of(arguments[0]) != Type::resource()) {
      table_.declare(arguments[0], Type::text(), reason);
    }
    table_.declare(arguments[1], is_in_tag ? Type::resource() : Type::text(), reason);
    table_.declare(arguments.back(), Type::text(), reason);
    return call.iri == text_score_function ? Type::number() : truth_type();
  }
  if (!is_of_xsd(arguments[0])) {
    table_.declare(arguments[0], Type::of_datatype(date_datatype), reason);
  }
  if (call.iri != to_calendar_function) {
    return call.iri == calendar_function ? Type::text() : Type::number();
  }
  if (const auto* calendar = std::get_if<Term>(&call.arguments[1].node);
      calendar != nullptr && !calendar_named(calendar->value())) {
    throw RequestError("in " + text +
                       ", the calendar must be GREGORIAN, JULIAN, ISLAMIC or HEBREW");
  }
  return Type::of_datatype(date_datatype);
}

void ExpressionTypes::add_expressions(const algebra::Pattern& pattern) {
  if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
    computed_.add(extend->variable);
    const Slot target = slot_of(extend->variable);
    const std::string binding = "the BIND of " + table_.name_of(target);
    table_.equate(target, slot_of(extend->expression), binding);
  } else if (const auto* values = std::get_if<algebra::Values>(&pattern.node)) {
    for (const auto& row : values->rows) {
      for (std::size_t column = 0; column < row.size(); ++column) {
        if (row[column]) {
          table_.equate(slot_of(values->variables[column]),
                        slot_of(algebra::PatternTerm(*row[column])), "VALUES");
        }
      }
    }
  } else {
    for_each_expression(pattern, [&](const algebra::Expression& each) { slot_of(each); });
  }
}

}  // namespace quadrille::search
