#include "tests/exec/functions/calls.hpp"

namespace quadrille::testing {
namespace {

using algebra::Function;

TEST(Operators, TakeTheEffectiveBooleanValue) {
  expect_calls(Function::logical_not, {{"true", "false"},
                                       {"boolean:0", "true"},
                                       {"0.00", "true"},
                                       {"-1", "false"},
                                       {"double:NaN", "true"},
                                       {"-0E0", "true"},
                                       {"''", "true"},
                                       {"'false'", "false"},
                                       {"'a'@en", "error"},
                                       {"boolean:z", "error"},
                                       {"<e:a>", "error"},
                                       {"date:2000-01-01", "error"}});
}

TEST(Operators, EquateByValueInAnOpenWorld) {
  expect_calls(Function::equal, {{"01", "1.0", "true"},
                                 {"0.1", "float:0.1", "true"},
                                 {"1E-1", "float:0.1", "false"},
                                 {"9007199254740993", "9007199254740992", "false"},
                                 {"double:NaN", "double:NaN", "false"},
                                 {"boolean:1", "true", "true"},
                                 {"1", "true", "false"},
                                 {"1", "'1'", "false"},
                                 {"'a'@en", "'a'@EN", "true"},
                                 {"'a'@en", "'a'", "false"},
                                 {"'a'@en", "'a'@en--ltr", "false"},
                                 {"<a>", "_:a", "false"},
                                 {"integer:x", "integer:x", "true"},
                                 {"integer:x", "integer:y", "error"},
                                 {"other:x", "'x'", "error"},
                                 {"other:x", "1", "error"},
                                 {"other:x", "'x'@en", "false"},
                                 {"other:x", "<x>", "false"},
                                 {"(_:s <e:p> 1)", "(_:s <e:p> 1E0)", "true"},
                                 {"(_:s <e:p> 1)", "(_:t <e:p> 1)", "false"},
                                 {"(_:s <e:p> 1)", "(_:s <e:p> other:1)", "error"}});
  expect_calls(Function::not_equal, {{"double:NaN", "double:NaN", "true"},
                                     {"1", "1.0", "false"},
                                     {"other:x", "other:y", "error"}});
}

TEST(Operators, EquateDatesAndDurations) {
  expect_calls(
      Function::equal,
      {{"dateTime:2002-04-02T23:00:00-04:00", "dateTime:2002-04-03T02:00:00.0-01:00", "true"},
       {"dateTime:1999-12-31T24:00:00", "dateTime:2000-01-01T00:00:00", "true"},
       {"date:2006-08-23Z", "date:2006-08-23", "error"},
       {"date:2001-01-01Z", "date:2006-08-23", "false"},
       {"date:2006-08-23", "dateTime:2006-08-23T00:00:00", "false"},
       {"time:08:00:00+09:00", "time:17:00:00-06:00", "false"},
       {"gMonthDay:--12-25-14:00", "gMonthDay:--12-26+10:00", "true"},
       {"duration:P1Y", "yearMonthDuration:P12M", "true"},
       {"duration:P1M", "duration:P30D", "false"},
       {"dayTimeDuration:PT0S", "yearMonthDuration:-P0Y", "true"}});
}

TEST(Operators, CompareWhatHasAnOrder) {
  expect_calls(Function::less,
               {{"9", "10.0", "true"},
                {"1", "1E0", "false"},
                {"double:NaN", "1", "false"},
                {"false", "true", "true"},
                {"'Z'", "'a'", "true"},
                {"'z'", "'é'", "true"},
                {"'a'@en", "'b'@en", "true"},
                {"'a'@en", "'b'@de", "error"},
                {"1", "'2'", "error"},
                {"<e:a>", "<e:b>", "error"},
                {"integer:a", "integer:b", "error"},
                {"dateTime:2000-01-01T00:00:00Z", "dateTime:2000-01-01T14:00:00", "error"},
                {"dateTime:2000-01-01T00:00:00Z", "dateTime:2000-01-01T14:00:01", "true"},
                {"date:2000-01-01", "dateTime:2001-01-01T00:00:00", "error"},
                {"gYear:-0001", "gYear:0001", "true"},
                {"duration:P1M", "duration:P32D", "true"},
                {"duration:P1M", "duration:P31D", "error"}});
  expect_calls(Function::less_or_equal, {{"1", "1.0", "true"},
                                         {"2", "1", "false"},
                                         {"float:NaN", "float:NaN", "false"},
                                         {"<e:a>", "<e:a>", "error"}});
  expect_calls(
      Function::greater,
      {{"2", "1", "true"}, {"1", "1", "false"}, {"date:2006-08-23Z", "date:2006-08-22", "true"}});
  expect_calls(Function::greater_or_equal,
               {{"1", "1", "true"}, {"1", "2", "false"}, {"1", "double:NaN", "false"}});
}

TEST(Operators, ComputeExactlyAndPromote) {
  expect_calls(Function::add, {{"byte:127", "byte:01", "128"},
                               {"9223372036854775807", "1", "9223372036854775808"},
                               {"99999999999999999999999999999999999999", "1",
                                "100000000000000000000000000000000000000"},
                               {"0.1", "0.2", "0.3"},
                               {"1.0", "2", "3.0"},
                               {"16777216", "float:1", "float:1.6777216E7"},
                               {"1E-1", "0.2", "3.0000000000000004E-1"},
                               {"float:1", "1E0", "2.0E0"},
                               {"1", "'1'", "error"},
                               {"1", "byte:128", "error"}});
  expect_calls(Function::subtract, {{"-9223372036854775808", "1", "-9223372036854775809"},
                                    {"1.5", "1.5", "0.0"},
                                    {"double:INF", "double:INF", "double:NaN"}});
  expect_calls(Function::multiply, {{"18446744073709551616", "-18446744073709551616",
                                     "-340282366920938463463374607431768211456"},
                                    {"1.5", "1.5", "2.25"},
                                    {"1E308", "10", "double:INF"}});
  expect_calls(Function::divide, {{"4", "2", "2.0"},
                                  {"-2", "3", "-0.666666666666666667"},
                                  {"1", "3000", "0.000333333333333333333"},
                                  {"1.000000000000000001", "2", "0.5"},
                                  {"1.000000000000000003", "2", "0.500000000000000002"},
                                  {"1", "0.0", "error"},
                                  {"1", "-0E0", "double:-INF"},
                                  {"0", "float:0", "float:NaN"}});
  expect_calls(Function::unary_minus, {{"byte:-128", "128"},
                                       {"0.0", "0.0"},
                                       {"0E0", "-0.0E0"},
                                       {"float:1", "float:-1.0E0"},
                                       {"duration:P1Y1D", "duration:-P1Y1D"},
                                       {"'1'", "error"}});
  expect_calls(Function::unary_plus, {{"1.5", "1.5"}, {"'1'", "error"}});
}

TEST(Operators, ComputeWithDatesAndDurations) {
  expect_calls(Function::add,
               {{"date:2000-01-31", "yearMonthDuration:P1M", "date:2000-02-29"},
                {"duration:P1Y2M3DT1H15M", "dateTime:2000-10-30T11:12:00-05:00",
                 "dateTime:2002-01-02T12:27:00-05:00"},
                {"time:23:30:00", "dayTimeDuration:P1DT1H", "time:00:30:00"},
                {"time:23:30:00", "yearMonthDuration:P1M", "error"},
                {"date:999999999-12-31", "duration:P1D", "error"},
                {"gYear:2000", "duration:P1Y", "error"},
                {"1", "duration:P1Y", "error"},
                {"date:2000-01-01", "date:2000-01-01", "error"},
                {"yearMonthDuration:P11M", "yearMonthDuration:P2M", "yearMonthDuration:P1Y1M"},
                {"yearMonthDuration:P1M", "dayTimeDuration:PT60.5S", "duration:P1MT1M0.5S"}});
  expect_calls(Function::subtract,
               {{"date:2000-03-01Z", "dayTimeDuration:PT1S", "date:2000-02-29Z"},
                {"date:0000-01-01", "duration:P1D", "date:-0001-12-31"},
                {"date:2000-01-01", "date:2001-01-01", "dayTimeDuration:-P366D"},
                {"dateTime:2000-01-01T00:00:00Z", "dateTime:2000-01-01T00:00:00.25+01:00",
                 "dayTimeDuration:PT59M59.75S"},
                {"time:12:00:00", "time:12:00:00", "dayTimeDuration:PT0S"},
                {"time:12:00:00Z", "time:12:00:00", "error"},
                {"time:00:00:01", "duration:PT0.0000000000000000000000000000000000000001S",
                 "time:00:00:00.9999999999999999999999999999999999999999"},
                {"duration:P1M", "duration:P1D", "error"},
                {"duration:P1D", "date:2000-01-01", "error"}});
}

}  // namespace
}  // namespace quadrille::testing
