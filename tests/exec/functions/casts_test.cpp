#include "tests/exec/functions/calls.hpp"

namespace quadrille::testing {
namespace {

void expect_casts(std::string_view datatype, std::initializer_list<Call> calls) {
  const exec::ScalarFunction cast =
      exec::find_cast(std::string(vocabulary::xsd_namespace).append(datatype));
  exec::FunctionContext context;
  for (const Call& row : calls) {
    const std::array arguments = {value(row.front())};
    EXPECT_EQ(shown(cast(arguments, context)), expected(row.back()))
        << row.front() << " to " << datatype;
  }
}

TEST(Casts, ToStringsAsXPathSpellsThem) {
  expect_casts("string", {{"<e:a>", "'e:a'"},
                          {"'a'@en", "'a'"},
                          {"other:1.50", "'1.50'"},
                          {"boolean:0", "'false'"},
                          {"int:+01", "'1'"},
                          {"1.0", "'1'"},
                          {"-0E0", "'-0'"},
                          {"float:1.25", "'1.25'"},
                          {"1E-6", "'0.000001'"},
                          {"1E6", "'1.0E6'"},
                          {"double:+INF", "'INF'"},
                          {"dateTime:1999-12-31T24:00:00.00+00:00", "'2000-01-01T00:00:00Z'"},
                          {"duration:P13MT36H", "'P1Y1M1DT12H'"},
                          {"integer:x", "error"},
                          {"_:a", "error"},
                          {"(_:s <e:p> 1)", "error"}});
}

TEST(Casts, ToBooleansAndIntegers) {
  expect_casts("boolean", {{"' 1\n'", "true"},
                           {"'yes'", "error"},
                           {"0.0", "false"},
                           {"double:NaN", "false"},
                           {"-2", "true"},
                           {"date:2000-01-01", "error"}});
  expect_casts("integer", {{"' +013 '", "13"},
                           {"'1.5'", "error"},
                           {"''", "error"},
                           {"-7.875", "-7"},
                           {"float:-0.5", "0"},
                           {"9223372036854775808E0", "9223372036854775808"},
                           {"double:INF", "error"},
                           {"true", "1"},
                           {"'1'@en", "error"},
                           {"<e:a>", "error"},
                           {"other:1", "error"}});
  expect_casts(
      "byte",
      {{"127.9", "byte:127"}, {"'-0128'", "byte:-128"}, {"128", "error"}, {"'128'", "error"}});
  expect_casts("positiveInteger", {{"true", "positiveInteger:1"}, {"0", "error"}});
}

TEST(Casts, ToFractions) {
  expect_casts("decimal", {{"'+33.3300'", "33.33"},
                           {"'1E0'", "error"},
                           {"1", "1.0"},
                           {"float:0.1", "0.1"},
                           {"1.5E40", "15000000000000000000000000000000000000000.0"},
                           {"double:NaN", "error"}});
  expect_casts("float",
               {{"'-10.2E3'", "float:-1.02E4"}, {"1E300", "float:INF"}, {"false", "float:0.0E0"}});
  expect_casts("double", {{"'-1e-999'", "-0.0E0"},
                          {"'0.001e312'", "double:INF"},
                          {"float:0.1", "1.0000000149011612E-1"},
                          {"'one'", "error"}});
}

TEST(Casts, ToDatesAndDurations) {
  expect_casts("dateTime", {{"'2002-10-10T17:00:00.50Z'", "dateTime:2002-10-10T17:00:00.5Z"},
                            {"date:2002-10-10-05:00", "dateTime:2002-10-10T00:00:00-05:00"},
                            {"'2002-10-10'", "error"},
                            {"time:12:00:00", "error"},
                            {"1", "error"}});
  expect_casts("dateTimeStamp", {{"date:2002-10-10Z", "dateTimeStamp:2002-10-10T00:00:00Z"},
                                 {"date:2002-10-10", "error"}});
  expect_casts("date", {{"dateTime:1902-10-10T23:00:00-05:00", "date:1902-10-10-05:00"},
                        {"gYear:2002", "error"}});
  expect_casts("time", {{"dateTime:2002-10-10T23:00:01.5Z", "time:23:00:01.5Z"},
                        {"date:2002-10-10", "error"}});
  expect_casts("gYear", {{"date:-0044-03-15", "gYear:-0044"}});
  expect_casts("gYearMonth", {{"date:2004-02-29", "gYearMonth:2004-02"}});
  expect_casts("gMonthDay", {{"date:2004-02-29", "gMonthDay:--02-29"}});
  expect_casts("gMonth", {{"date:2004-02-29Z", "gMonth:--02Z"}});
  expect_casts("gDay", {{"date:2004-03-31", "gDay:---31"}});
  expect_casts("duration",
               {{"yearMonthDuration:P0M", "duration:PT0S"}, {"date:2004-03-31", "error"}});
  expect_casts("yearMonthDuration", {{"duration:-P14M3D", "yearMonthDuration:-P1Y2M"},
                                     {"duration:P3D", "yearMonthDuration:P0M"}});
  expect_casts("dayTimeDuration", {{"duration:P1Y3D", "dayTimeDuration:P3D"}});
}

TEST(Casts, ExistOnlyForKnownDatatypesAndOneArgument) {
  EXPECT_FALSE(exec::find_cast("http://www.w3.org/2001/XMLSchema#nothing"));
  EXPECT_FALSE(exec::find_cast("http://example.org/integer"));
  exec::FunctionContext context;
  EXPECT_EQ(shown(exec::find_cast(vocabulary::xsd_integer)({}, context)), "error");
}

}  // namespace
}  // namespace quadrille::testing
