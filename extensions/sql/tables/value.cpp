#include "extensions/sql/tables/value.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "parser/results/format_readers.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/value.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::sql {
namespace {

/// The number that a literal of a numeric or boolean datatype stands for, or Null.
ValueView number_of_literal(const rdf::TermView& literal) {
  const rdf::Value value = rdf::Value::of(literal);
  if (value.type() == rdf::ValueType::boolean) {
    return std::int64_t{value.truth() ? 1 : 0};
  }
  if (value.type() == rdf::ValueType::integer) {
    if (const std::optional<std::int64_t> integer = value.to_decimal().floor_to_int64()) {
      return *integer;
    }
  }
  if (!rdf::is_numeric(value.type())) {
    return Null();
  }
  // Read from its digits, the float 0.1 is SQL's 0.1 and not 0.10000000149. SQL has no NaN.
  const double number = rdf::xsd::parse_double(literal.value).value_or(value.to_double());
  return std::isnan(number) ? ValueView() : number;
}

}  // namespace

Value to_value(const ValueView& view) {
  return std::visit(Overloaded{[](std::string_view text) { return Value(std::string(text)); },
                               [](auto other) { return Value(other); }},
                    view);
}

std::string_view text_of(const rdf::TermView& term, std::string& scratch) {
  if (term.kind == TermKind::iri || term.kind == TermKind::literal) {
    return term.value;
  }
  scratch.clear();
  rdf::append_ntriples(scratch, term);
  return scratch;
}

ValueView value_of(const rdf::TermView& term, Affinity affinity, std::string& scratch) {
  if (affinity == Affinity::text || term.kind != TermKind::literal) {
    return text_of(term, scratch);
  }
  ValueView number = term.datatype.empty() ? Null() : number_of_literal(term);
  if (std::holds_alternative<Null>(number) && affinity != Affinity::none) {
    number = number_in(term.value);
  }
  if (const auto* integer = std::get_if<std::int64_t>(&number)) {
    return with_affinity(*integer, affinity);
  }
  if (const auto* real = std::get_if<double>(&number)) {
    return with_affinity(*real, affinity);
  }
  return term.value;
}

ValueView with_affinity(std::int64_t number, Affinity affinity) {
  return affinity == Affinity::real ? ValueView(static_cast<double>(number)) : number;
}

ValueView with_affinity(double number, Affinity affinity) {
  if (affinity == Affinity::real && number == 0) {
    return 0.0;  // Without its sign, as in SQLite's own REAL columns.
  }
  const bool is_whole = std::abs(number) < 0x1p63 && number == std::trunc(number);
  return affinity == Affinity::integer && is_whole ? ValueView(static_cast<std::int64_t>(number))
                                                   : number;
}

ValueView number_in(std::string_view text) {
  constexpr std::string_view spaces = " \t\n\v\f\r";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  text = text.substr(0, text.find_last_not_of(spaces) + 1);
  if (text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) {
    return Null();
  }
  const std::optional<double> real = rdf::xsd::parse_double(text);
  if (!real) {
    return Null();
  }
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  std::int64_t integer = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), integer);
  return error == std::errc() && end == text.end() ? ValueView(integer) : *real;
}

std::optional<double> as_double(const ValueView& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    return static_cast<double>(*integer);
  }
  const auto* real = std::get_if<double>(&value);
  return real != nullptr ? std::optional(*real) : std::nullopt;
}

std::string real_text(double number) {
  if (std::isinf(number)) {
    return number > 0 ? "Inf" : "-Inf";
  }
  const bool is_moderate = std::abs(number) < 1e15 && (std::abs(number) >= 1e-4 || number == 0);
  const auto format = is_moderate ? std::chars_format::fixed : std::chars_format::scientific;
  std::array<char, 40> digits{};
  std::string text(digits.begin(), std::to_chars(digits.begin(), digits.end(), number, format).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

bool sorts_before(const Value& left, const Value& right) {
  return std::visit(
      [&]<typename Left, typename Right>(const Left& first, const Right& second) {
        if constexpr (std::is_arithmetic_v<Left> && std::is_arithmetic_v<Right>) {
          return static_cast<long double>(first) < static_cast<long double>(second);
        } else {
          return left < right;
        }
      },
      left, right);
}

std::optional<Term> parse_term(std::string_view text) {
  try {
    return results::read_tsv_term(text);
  } catch (const SyntaxError&) {
    return std::nullopt;
  }
}

}  // namespace quadrille::sql
