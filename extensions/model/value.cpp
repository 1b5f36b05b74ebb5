#include "quadrille/model/value.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "rdf/ascii.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"
#include "rdf/xsd/instant.hpp"

namespace quadrille::model {
namespace {

using detail::Scalar;
using detail::ScalarKind;
using rdf::ValueType;

std::string year_text(std::int64_t year) {
  return fmt::format("{:0{}}", year, year < 0 ? 5 : 4);
}

std::string date_text(const Date& date) {
  return fmt::format("{}-{:02}-{:02}", year_text(static_cast<int>(date.year())),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string instant_text(Instant instant) {
  std::string text;
  rdf::xsd::moment_at(instant).append_canonical(text, ValueType::date_time);
  return text;
}

/// Without an exponent, which xsd:decimal does not have.
std::string decimal_text(double number) {
  std::array<char, 400> digits{};
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed).ptr};
}

/// The number that a text starts with, which is all but the time zone of a year.
template <typename Number>
std::optional<Scalar> leading_number(std::string_view text, bool must_be_whole) {
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  Number number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && (!must_be_whole || end == text.end())
             ? std::optional<Scalar>(number)
             : std::nullopt;
}

/// Whether its digits alone show it to be valid, which spares most integers and years a full parse.
bool is_plainly_whole(const Term& literal, bool is_year) {
  return (is_year ? literal.value().size() == 4 : literal.datatype() == vocabulary::xsd_integer) &&
         std::ranges::all_of(literal.value(), rdf::is_digit);
}

std::optional<Scalar> read_date(const rdf::Value& value) {
  const rdf::xsd::CalendarDate date = value.to_moment().fields().date;
  if (std::abs(date.year) > static_cast<int>(std::chrono::year::max())) {
    return std::nullopt;
  }
  return Date(std::chrono::year(static_cast<int>(date.year)), std::chrono::month(date.month),
              std::chrono::day(date.day));
}

std::optional<Scalar> read_instant(const rdf::Value& value) {
  using namespace std::chrono;
  const rdf::xsd::Moment moment = value.to_moment();
  const rdf::xsd::MomentFields fields = moment.fields();
  const std::optional<Scalar> date = read_date(value);
  if (!date) {
    return std::nullopt;
  }
  return Instant(sys_days(std::get<Date>(*date))) + hours(fields.hour) + minutes(fields.minute) -
         minutes(moment.timezone.value_or(0)) +
         microseconds(std::llround(fields.second.to_double() * std::micro::den));
}

}  // namespace

MappingError::MappingError(Term resource, Term property, const std::string& problem)
    : RequestError("the property " + property.to_string() + " of " + resource.to_string() + ' ' +
                   problem),
      resource_(std::move(resource)),
      property_(std::move(property)) {}

Term detail::natural_term(const Scalar& value) {
  return std::visit(Overloaded{[](const Date& date) {
                                 if (!date.ok()) {
                                   throw RequestError("there is no date " + date_text(date));
                                 }
                                 return Term::typed_literal(date_text(date),
                                                            std::string(vocabulary::xsd_date));
                               },
                               [](Instant instant) {
                                 return Term::typed_literal(instant_text(instant),
                                                            std::string(vocabulary::xsd_date_time));
                               },
                               [](const Term& term) { return term; },
                               [](const auto& other) { return Term::literal(other); }},
                    value);
}

std::optional<Term> detail::ValueFormat::write(const Scalar& value) const {
  if (const auto* date = std::get_if<Date>(&value); date != nullptr && !date->ok()) {
    return std::nullopt;
  }
  Term term = natural_term(value);
  if (is_iri) {
    term = Term::iri(term.value());
  } else if (!language.empty()) {
    term = Term::language_literal(term.value(), std::string(language));
  } else if (kind == ScalarKind::integer && datatype == xsd::g_year) {
    term = Term::typed_literal(year_text(std::get<std::int64_t>(value)), std::string(datatype));
  } else if (kind == ScalarKind::real && !datatype.empty() && datatype != vocabulary::xsd_double &&
             datatype != xsd::float32) {
    term = Term::typed_literal(decimal_text(std::get<double>(value)), std::string(datatype));
  } else if (!datatype.empty()) {
    term = Term::typed_literal(term.value(), std::string(datatype));
  }
  const bool is_ill_typed =
      kind != ScalarKind::term && rdf::Value::of(rdf::view_of(term)).type() == ValueType::ill_typed;
  return is_ill_typed || rdf::why_malformed(term) ? std::nullopt : std::optional(std::move(term));
}

std::optional<Scalar> detail::ValueFormat::read(const Term& term) const {
  if (kind == ScalarKind::term) {
    return term;
  }
  if (is_iri ? !term.is_iri()
             : !term.is_literal() || !rdf::equal_ignoring_case(term.language(), language) ||
                   (!datatype.empty() && term.datatype() != datatype)) {
    return std::nullopt;
  }
  if (kind == ScalarKind::text && datatype.empty()) {
    const bool is_text = is_iri || !language.empty() || term.datatype() == vocabulary::xsd_string;
    return is_text ? std::optional<Scalar>(term.value()) : std::nullopt;
  }
  if (kind == ScalarKind::integer && is_plainly_whole(term, datatype == xsd::g_year)) {
    return leading_number<std::int64_t>(term.value(), true);
  }
  const rdf::Value value = rdf::Value::of(rdf::view_of(term));
  const ValueType type = value.type();
  const bool is_declared = !datatype.empty() && type != ValueType::ill_typed;
  switch (kind) {
    case ScalarKind::boolean:
      return type == ValueType::boolean ? std::optional<Scalar>(value.truth()) : std::nullopt;
    case ScalarKind::integer:
      return type == ValueType::integer || is_declared
                 ? leading_number<std::int64_t>(term.value(), type != ValueType::g_year)
                 : std::nullopt;
    case ScalarKind::real:
      if (rdf::is_numeric(type)) {
        return value.to_double();
      }
      return is_declared ? leading_number<double>(term.value(), true) : std::nullopt;
    case ScalarKind::date:
      return type == ValueType::date ? read_date(value) : std::nullopt;
    case ScalarKind::instant:
      return type == ValueType::date_time ? read_instant(value) : std::nullopt;
    default:
      return is_declared ? std::optional<Scalar>(term.value()) : std::nullopt;
  }
}

bool detail::ValueFormat::passes_over(const Term& term) const {
  return !language.empty() && !rdf::equal_ignoring_case(term.language(), language) &&
         (!term.language().empty() || term.datatype() == vocabulary::xsd_string);
}

std::string detail::ValueFormat::description() const {
  constexpr std::array kinds{"a boolean", "an integer",      "a number", "a string",
                             "a date",    "a date and time", "a term"};
  if (is_iri) {
    return "an IRI";
  }
  return kinds.at(static_cast<std::size_t>(kind)) +
         (datatype.empty() ? "" : fmt::format(" of the datatype <{}>", datatype)) +
         (language.empty() ? "" : fmt::format(" in the language {}", language));
}

}  // namespace quadrille::model
