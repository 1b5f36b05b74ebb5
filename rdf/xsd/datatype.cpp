#include "rdf/xsd/datatype.hpp"

#include <array>
#include <limits>

#include "rdf/vocabulary.hpp"

namespace quadrille::rdf::xsd {
namespace {

constexpr Datatype integer_range(std::string_view iri, std::optional<Int128> minimum,
                                 std::optional<Int128> maximum) {
  return {.iri = iri,
          .type = ValueType::integer,
          .is_derived = true,
          .minimum = minimum,
          .maximum = maximum};
}

template <typename Integer>
constexpr Datatype sized_integer(std::string_view iri) {
  return integer_range(iri, std::numeric_limits<Integer>::min(),
                       std::numeric_limits<Integer>::max());
}

// The commonest come first, and each base comes before what derives from it.
constexpr auto known_datatypes = std::to_array<Datatype>({
    {vocabulary::xsd_integer, ValueType::integer},
    {vocabulary::xsd_double, ValueType::float64},
    {vocabulary::xsd_decimal, ValueType::decimal},
    {vocabulary::xsd_float, ValueType::float32},
    {vocabulary::xsd_date_time, ValueType::date_time},
    {vocabulary::xsd_date, ValueType::date},
    {vocabulary::xsd_boolean, ValueType::boolean},
    {vocabulary::xsd_string, ValueType::string},
    sized_integer<std::int32_t>("http://www.w3.org/2001/XMLSchema#int"),
    sized_integer<std::int64_t>("http://www.w3.org/2001/XMLSchema#long"),
    sized_integer<std::int16_t>("http://www.w3.org/2001/XMLSchema#short"),
    sized_integer<std::int8_t>("http://www.w3.org/2001/XMLSchema#byte"),
    sized_integer<std::uint64_t>("http://www.w3.org/2001/XMLSchema#unsignedLong"),
    sized_integer<std::uint32_t>("http://www.w3.org/2001/XMLSchema#unsignedInt"),
    sized_integer<std::uint16_t>("http://www.w3.org/2001/XMLSchema#unsignedShort"),
    sized_integer<std::uint8_t>("http://www.w3.org/2001/XMLSchema#unsignedByte"),
    integer_range("http://www.w3.org/2001/XMLSchema#nonNegativeInteger", 0, std::nullopt),
    integer_range("http://www.w3.org/2001/XMLSchema#positiveInteger", 1, std::nullopt),
    integer_range("http://www.w3.org/2001/XMLSchema#nonPositiveInteger", std::nullopt, 0),
    integer_range("http://www.w3.org/2001/XMLSchema#negativeInteger", std::nullopt, -1),
    {.iri = "http://www.w3.org/2001/XMLSchema#dateTimeStamp",
     .type = ValueType::date_time,
     .is_derived = true,
     .needs_timezone = true},
    {"http://www.w3.org/2001/XMLSchema#time", ValueType::time},
    {"http://www.w3.org/2001/XMLSchema#gYear", ValueType::g_year},
    {"http://www.w3.org/2001/XMLSchema#gYearMonth", ValueType::g_year_month},
    {"http://www.w3.org/2001/XMLSchema#gMonthDay", ValueType::g_month_day},
    {"http://www.w3.org/2001/XMLSchema#gDay", ValueType::g_day},
    {"http://www.w3.org/2001/XMLSchema#gMonth", ValueType::g_month},
    {"http://www.w3.org/2001/XMLSchema#duration", ValueType::duration},
    {"http://www.w3.org/2001/XMLSchema#yearMonthDuration", ValueType::year_month_duration},
    {"http://www.w3.org/2001/XMLSchema#dayTimeDuration", ValueType::day_time_duration},
});

}  // namespace

const Datatype* find_datatype(std::string_view iri) {
  if (!iri.starts_with(vocabulary::xsd_namespace)) {
    return nullptr;
  }
  for (const Datatype& datatype : known_datatypes) {
    if (datatype.iri.size() == iri.size() && datatype.iri.back() == iri.back() &&
        datatype.iri == iri) {
      return &datatype;
    }
  }
  return nullptr;
}

std::string_view datatype_iri(ValueType type) {
  for (const Datatype& datatype : known_datatypes) {
    if (datatype.type == type) {
      return datatype.iri;
    }
  }
  return {};
}

}  // namespace quadrille::rdf::xsd
