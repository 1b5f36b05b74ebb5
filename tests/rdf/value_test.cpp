#include "rdf/value.hpp"

#include <gtest/gtest.h>

#include "tests/rdf/term_notation.hpp"

namespace quadrille::testing {
namespace {

using rdf::Value;
using rdf::ValueType;

struct LexicalSpace {
  std::string datatype;
  std::vector<std::string> valid;
  std::vector<std::string> invalid;
};

void expect_lexical_spaces(const std::vector<LexicalSpace>& spaces) {
  for (const auto& [datatype, valid, invalid] : spaces) {
    for (const std::string& text : valid) {
      const Value parsed = Value::owning(xsd_term(datatype, text));
      EXPECT_LT(parsed.type(), ValueType::ill_typed) << datatype << ' ' << text;
      EXPECT_EQ(parsed.to_term(), xsd_term(datatype, text));
    }
    for (const std::string& text : invalid) {
      const Value parsed = Value::owning(xsd_term(datatype, text));
      EXPECT_EQ(parsed.type(), ValueType::ill_typed) << datatype << ' ' << text;
      EXPECT_EQ(parsed.to_term(), xsd_term(datatype, text));
    }
  }
}

TEST(Value, KnowsTheLexicalFormsOfNumbers) {
  const std::string longest(rdf::xsd::Decimal::max_digits, '9');
  expect_lexical_spaces({
      {"boolean", {"true", "false", "1", "0"}, {"", "TRUE", "2", " true"}},
      {"integer",
       {"0", "-0", "+007", longest, "00" + longest},
       {"", "+", "1.", "1.0", "1e1", " 1", "--1", longest + '9'}},
      {"decimal", {"1", "1.", ".5", "-0.0", "+1.50"}, {"", ".", "1.2.3", "1e1", "1,5", "INF"}},
      {"double",
       {"1", "1.", ".5e-3", "+1E+3", "INF", "+INF", "-INF", "NaN", "1e999", "1e-999"},
       {"", ".", "e1", "1e", "inf", "nan", "-NaN", "Infinity", "0x10", "+-1", "1f", "1 "}},
      {"float", {"1e39", "-0"}, {"1d"}},
      {"byte", {"-128", "127"}, {"-129", "128"}},
      {"short", {"-32768"}, {"32768"}},
      {"int", {"2147483647"}, {"2147483648"}},
      {"long", {"-9223372036854775808"}, {"9223372036854775808"}},
      {"unsignedByte", {"255", "-0"}, {"256", "-1"}},
      {"unsignedShort", {"65535"}, {"65536"}},
      {"unsignedInt", {"4294967295"}, {"4294967296"}},
      {"unsignedLong", {"18446744073709551615"}, {"18446744073709551616", longest}},
      {"positiveInteger", {"1", longest}, {"0"}},
      {"nonNegativeInteger", {"0"}, {"-1", '-' + longest}},
      {"negativeInteger", {"-1"}, {"-0"}},
      {"nonPositiveInteger", {"+0"}, {"1"}},
  });
}

TEST(Value, KnowsTheLexicalFormsOfDatesAndDurations) {
  expect_lexical_spaces({
      {"dateTime",
       {"2000-02-29T23:59:59.999Z", "-0044-03-15T12:00:00+14:00", "0000-01-01T24:00:00.0",
        "999999999-12-31T00:00:00-00:00", "2000-01-01T00:00:00." + std::string(100, '1')},
       {"", "2000-01-01", "1900-02-29T00:00:00", "2000-01-01T24:00:01", "2000-01-01T00:00:60",
        "2000-01-01 00:00:00", "2000-01-01T00:00", "2000-01-01T00:00:00.", "2000-01-01T0:00:00",
        "2000-01-01T00:00:00+14:01", "2000-01-01T00:00:00+0100", "2000-01-01T00:00:00Zx",
        "1000000000-01-01T00:00:00", "99999999999999999999-01-01T00:00:00"}},
      {"dateTimeStamp", {"2000-01-01T00:00:00Z"}, {"2000-01-01T00:00:00"}},
      {"date",
       {"2004-02-29", "12345-01-01-05:00"},
       {"2001-02-29", "2001-13-01", "2001-00-01", "2001-04-31", "02001-01-01", "+2001-01-01",
        "201-01-01"}},
      {"time", {"24:00:00", "00:00:00.5-13:59"}, {"25:00:00", "12:60:00", "T12:00:00"}},
      {"gYear", {"2001", "-0001Z", "2001-05:00"}, {"01", "2001-05"}},
      {"gYearMonth", {"2001-12"}, {"2001-13", "2001"}},
      {"gMonthDay", {"--02-29"}, {"--02-30", "-02-01"}},
      {"gMonth", {"--12Z"}, {"--13", "--12--"}},
      {"gDay", {"---31"}, {"---32", "--31"}},
      {"duration",
       {"P1Y2M3DT4H5M6.7S", "-P0D", "PT1M", "P1M"},
       {"", "P", "PT", "P1YT", "P1", "P1S", "PT1D", "P1M1Y", "P1.5Y", "P-1D", "+P1D", "PTS", "P1W",
        "P9999999999Y", "PT99999999999999999999S"}},
      {"yearMonthDuration", {"P1Y", "-P13M"}, {"P1D", "P1YT0S"}},
      {"dayTimeDuration", {"P1D", "PT90M"}, {"P1M", "P0Y1D"}},
  });
}

TEST(Value, GivesBackEveryKindOfTermAfterItsSourceIsGone) {
  for (const char* notation :
       {"<e:a>", "_:b", "'a'", "'a'@en-GB--rtl", "int:01", "1.50", "anyURI:x",
        "date:2001-01-01+00:00", "(<e:s> <e:p> (_:s <e:p> 'o'))"}) {
    auto source = std::make_unique<Term>(term(notation));
    const Value kept = Value::of(rdf::view_of(*source)).owned();
    *source = Term::literal("overwritten");
    source.reset();
    EXPECT_EQ(kept.to_term(), term(notation));
    EXPECT_EQ(kept.datatype(), term(notation).datatype());
  }
}

TEST(Value, SpellsWhatItComputes) {
  const std::vector<std::pair<Value, std::string>> cases = {
      {Value(), "''"},
      {Value::boolean(false), "false"},
      {Value::integer(std::numeric_limits<std::int64_t>::min()), "-9223372036854775808"},
      {Value::decimal(200, 2), "2.0"},
      {Value::decimal(200, 0), "200.0"},
      {Value::decimal(-50, 3), "-0.05"},
      {Value::decimal(0, 5), "0.0"},
      {Value::fixed_decimal(150, 2), "1.50"},
      {Value::fixed_decimal(0, 2), "0.00"},
      {Value::fixed_decimal(20, 0), "decimal:20"},
      {Value::float32(0.1F), "float:1.0E-1"},
      {Value::float64(-1234.5), "-1.2345E3"},
      {Value::moment(ValueType::date_time, {rdf::xsd::Decimal(-1, 3), -90}),
       "dateTime:1969-12-31T23:59:59.999-01:30"}};
  for (const auto& [computed, notation] : cases) {
    EXPECT_EQ(shown(computed), expected(notation));
  }
}

TEST(Value, ProbesOnlyCanonicalBooleansAndIntegers) {
  EXPECT_EQ(value("false").as_boolean(), false);
  EXPECT_EQ(Value::boolean(true).as_boolean(), true);
  EXPECT_EQ(value("0").as_int64(), 0);
  EXPECT_EQ(value("-9223372036854775808").as_int64(), std::numeric_limits<std::int64_t>::min());
  for (const char* notation :
       {"boolean:1", "boolean:yes", "'true'", "01", "+1", "-0", "int:1", "decimal:1", "integer:x",
        "9223372036854775808", "1000000000000000000000000000000000000000"}) {
    EXPECT_EQ(value(notation).as_boolean(), std::nullopt) << notation;
    EXPECT_EQ(value(notation).as_int64(), std::nullopt) << notation;
  }
}

TEST(Calendar, CountsEveryDayAcrossErasAndYearZero) {
  using rdf::xsd::CalendarDate;
  EXPECT_EQ(rdf::xsd::day_number({2000, 3, 1}), 11017);
  for (const std::int64_t first_year : {-999'999'999, -402, -2, 1898, 1998, 2368, 999'999'990}) {
    CalendarDate date = {first_year, 1, 1};
    for (std::int64_t day = rdf::xsd::day_number(date); date.year < first_year + 5; ++day) {
      const CalendarDate found = rdf::xsd::date_of_day(day);
      ASSERT_EQ(std::tie(found.year, found.month, found.day),
                std::tie(date.year, date.month, date.day));
      if (++date.day > rdf::xsd::days_in_month(date.year, date.month)) {
        date = rdf::xsd::add_months({date.year, date.month, 1}, 1);
      }
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
