#include "parser/jsonld/native_literal.hpp"

#include <cmath>

#include <fmt/core.h>

#include "rdf/ascii.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::jsonld {
namespace {

/// Whether the number is spelled as a canonical xsd:integer below 10^21.
bool is_spelled_as_integer(std::string_view spelling) {
  constexpr std::size_t max_digits = 21;
  if (spelling == "-0") {
    return false;
  }
  rdf::take_prefix(spelling, "-");
  return rdf::take_digits(spelling).size() <= max_digits && spelling.empty();
}

}  // namespace

NativeLiteral native_literal(const Json& scalar, std::string_view datatype) {
  const auto given_or = [&](std::string_view usual) { return datatype.empty() ? usual : datatype; };
  if (scalar.is_boolean()) {
    return {scalar.text, given_or(vocabulary::xsd_boolean)};
  }
  const bool may_be_integer = datatype != vocabulary::xsd_double;
  if (may_be_integer && is_spelled_as_integer(scalar.text)) {
    return {scalar.text, given_or(vocabulary::xsd_integer)};
  }
  const double number = rdf::xsd::parse_double(scalar.text).value();
  if (may_be_integer && std::abs(number) < 1e21 && std::trunc(number) == number) {
    return {number == 0 ? "0" : fmt::format("{:.0f}", number), given_or(vocabulary::xsd_integer)};
  }
  NativeLiteral literal{.datatype = given_or(vocabulary::xsd_double)};
  rdf::xsd::append_canonical(literal.lexical_form, number);
  return literal;
}

}  // namespace quadrille::jsonld
