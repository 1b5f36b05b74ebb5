#include <set>

#include <gmock/gmock.h>

#include "quadrille/error.hpp"
#include "rdf/comparison.hpp"
#include "tests/exec/functions/calls.hpp"

namespace quadrille::testing {
namespace {

using algebra::Function;

TEST(TermFunctions, TellKindsApart) {
  expect_calls(Function::same_term, {{"1", "1", "true"},
                                     {"1", "01", "false"},
                                     {"1", "int:1", "false"},
                                     {"double:NaN", "double:NaN", "true"}});
  expect_calls(Function::is_iri, {{"<e:a>", "true"}, {"'e:a'", "false"}});
  expect_calls(Function::is_blank, {{"_:a", "true"}, {"<e:a>", "false"}});
  expect_calls(Function::is_literal, {{"integer:x", "true"}, {"(_:s <e:p> 1)", "false"}});
  expect_calls(Function::is_numeric,
               {{"byte:12", "true"}, {"byte:1200", "false"}, {"'1'", "false"}});
  expect_calls(Function::has_lang, {{"'a'@en--ltr", "true"}, {"<e:a>", "false"}});
  expect_calls(Function::has_langdir, {{"'a'@en--ltr", "true"}, {"'a'@en", "false"}});
  expect_calls(Function::is_triple, {{"(_:s <e:p> 1)", "true"}, {"1", "false"}});
}

TEST(TermFunctions, TakeTermsApart) {
  expect_calls(Function::str, {{"int:01", "'01'"},
                               {"<e:a>", "'e:a'"},
                               {"'a'@en--ltr", "'a'"},
                               {"_:a", "error"},
                               {"(_:s <e:p> 1)", "error"}});
  expect_calls(Function::lang, {{"'a'@en-GB--ltr", "'en-GB'"}, {"1", "''"}, {"<e:a>", "error"}});
  expect_calls(Function::langdir, {{"'a'@ar--rtl", "'rtl'"}, {"'a'@en", "''"}, {"<e:a>", "error"}});
  expect_calls(Function::datatype,
               {{"int:x", "<http://www.w3.org/2001/XMLSchema#int>"},
                {"'a'", "<http://www.w3.org/2001/XMLSchema#string>"},
                {"'a'@en--ltr", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString>"},
                {"_:a", "error"}});
  expect_calls(Function::subject, {{"(_:s <e:p> 01)", "_:s"}, {"<e:a>", "error"}});
  expect_calls(Function::predicate, {{"(_:s <e:p> 01)", "<e:p>"}});
  expect_calls(Function::object, {{"(_:s <e:p> (_:s <e:p> 01))", "(_:s <e:p> 01)"}});
}

TEST(TermFunctions, MakeOnlyWellFormedTerms) {
  expect_calls(Function::iri, {{"'e:a'", "<e:a>"},
                               {"<e:a>", "<http://b/>", "<e:a>"},
                               {"'../x'", "<http://b/c/d>", "<http://b/x>"},
                               {"'x'", "error"},
                               {"'e:a b'", "error"},
                               {"'e:a'@en", "error"}});
  expect_calls(Function::strdt,
               {{"'01'", "<http://www.w3.org/2001/XMLSchema#int>", "int:01"},
                {"'a'", "<http://www.w3.org/2001/XMLSchema#string>", "'a'"},
                {"'a'", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>", "error"},
                {"'a'@en", "<e:t>", "error"},
                {"'a'", "'e:t'", "error"}});
  expect_calls(Function::strlang, {{"'a'", "'en-US'", "'a'@en-US"},
                                   {"'a'", "''", "error"},
                                   {"'a'", "'en US'", "error"},
                                   {"'a'@de", "'en'", "error"}});
  expect_calls(Function::strlangdir, {{"'a'", "'ar'", "'rtl'", "'a'@ar--rtl"},
                                      {"'a'", "'en'", "'LTR'", "error"},
                                      {"'a'", "'en'", "''", "error"}});
  expect_calls(Function::triple, {{"_:s", "<e:p>", "01", "(_:s <e:p> 01)"},
                                  {"1", "<e:p>", "1", "error"},
                                  {"_:s", "_:p", "1", "error"},
                                  {"(_:s <e:p> 1)", "<e:p>", "1", "error"}});
}

TEST(StringFunctions, CountCharactersRatherThanBytes) {
  expect_calls(Function::strlen, {{"'é食👪'@ja", "3"}, {"''", "0"}, {"1", "error"}});
  expect_calls(Function::substr, {{"'é食👪x'@ja--ltr", "2", "2", "'食👪'@ja--ltr"},
                                  {"'é食👪'", "3", "'👪'"},
                                  {"'12345'", "0", "3", "'12'"},
                                  {"'12345'", "-3", "5", "'1'"},
                                  {"'12345'", "5", "-3", "''"},
                                  {"'12345'", "1.5", "2.6", "'234'"},
                                  {"'12345'", "99999999999999999999999", "''"},
                                  {"'12345'", "-42", "double:INF", "'12345'"},
                                  {"'12345'", "double:-INF", "double:INF", "''"},
                                  {"'12345'", "double:NaN", "''"},
                                  {"'12345'", "'1'", "error"},
                                  {"'12345'", "1", "'1'", "error"}});
  expect_calls(Function::ucase,
               {{"'az@[`{'@en", "'AZ@[`{'@en"}, {"'straße i'", "'STRASSE I'"}, {"<e:a>", "error"}});
  expect_calls(Function::lcase, {{"'AZ@[`{'", "'az@[`{'"}, {"'ΟΔΟΣ'@el", "'οδος'@el"}});
  expect_calls(Function::encode_for_uri,
               {{"'a-_.~ /%é'@en", "'a-_.~%20%2F%25%C3%A9'"}, {"1", "error"}});
}

TEST(StringFunctions, SearchOnlyForCompatibleStrings) {
  expect_calls(Function::contains, {{"'abc'@en", "'b'", "true"},
                                    {"'abc'@en", "'b'@EN", "true"},
                                    {"''", "''", "true"},
                                    {"''", "'a'", "false"},
                                    {"'abc'", "'b'@en", "error"},
                                    {"'abc'@en", "'b'@de", "error"},
                                    {"'abc'@en--ltr", "'b'@en", "error"},
                                    {"123", "'2'", "error"}});
  expect_calls(Function::strstarts,
               {{"'abc'", "'ab'", "true"}, {"'abc'", "'bc'", "false"}, {"'1'", "1", "error"}});
  expect_calls(Function::strends,
               {{"'abc'", "'bc'", "true"}, {"'abc'", "'ab'", "false"}, {"'1'", "1", "error"}});
  expect_calls(Function::strbefore, {{"'abcb'@en", "'b'", "'a'@en"},
                                     {"'abc'@en", "''", "''@en"},
                                     {"'abc'@en", "'z'", "''"},
                                     {"'abc'", "'b'@en", "error"}});
  expect_calls(Function::strafter, {{"'abcb'@en", "'b'", "'cb'@en"},
                                    {"'abc'@en", "''", "'abc'@en"},
                                    {"'abc'@en", "'z'", "''"},
                                    {"'abc'", "'b'@en", "error"}});
}

TEST(StringFunctions, MindLanguages) {
  expect_calls(Function::concat, {{"''"},
                                  {"'a'@en--ltr", "'b'@en--ltr", "'ab'@en--ltr"},
                                  {"'a'@en--ltr", "'b'@en", "'ab'"},
                                  {"'a'@en", "'b'", "'c'@en", "'abc'"},
                                  {"'a'", "1", "error"}});
  expect_calls(Function::lang_matches, {{"'en-GB'", "'EN'", "true"},
                                        {"'en'", "'en'", "true"},
                                        {"'eng'", "'en'", "false"},
                                        {"'en'", "'en-GB'", "false"},
                                        {"'en'", "'*'", "true"},
                                        {"''", "'*'", "false"},
                                        {"'en'@en", "'en'", "error"}});
}

TEST(NumberFunctions, RoundWithinTheType) {
  expect_calls(Function::abs,
               {{"int:-01", "1"}, {"-1.50", "1.5"}, {"float:-0", "float:0.0E0"}, {"'1'", "error"}});
  expect_calls(Function::round, {{"2.5", "decimal:3"},
                                 {"-2.5", "decimal:-2"},
                                 {"-2.51", "decimal:-3"},
                                 {"byte:07", "7"},
                                 {"0.49999999999999994E0", "0.0E0"},
                                 {"-0.5E0", "-0.0E0"},
                                 {"float:2.5", "float:3.0E0"},
                                 {"double:INF", "double:INF"},
                                 {"double:NaN", "double:NaN"},
                                 {"99999999999999999999999999999999999999.5",
                                  "decimal:100000000000000000000000000000000000000"},
                                 {"true", "error"}});
  expect_calls(Function::ceil,
               {{"1.1", "decimal:2"}, {"-1.6", "decimal:-1"}, {"-0.5E0", "-0.0E0"}});
  expect_calls(Function::floor, {{"1.9", "decimal:1"},
                                 {"-0.0000000000000000000000000000000000000001", "decimal:-1"},
                                 {"-1.5E0", "-2.0E0"}});
}

TEST(DateFunctions, ReadTheLocalFields) {
  expect_calls(Function::year, {{"dateTime:1999-12-31T24:00:00", "2000"},
                                {"gYear:-0044", "-44"},
                                {"time:12:00:00", "error"},
                                {"'2000'", "error"}});
  expect_calls(Function::month, {{"date:2010-12-31-14:00", "12"}, {"gYear:2000", "error"}});
  expect_calls(Function::day, {{"gMonthDay:--02-29", "29"}});
  expect_calls(Function::hours,
               {{"dateTime:1910-12-21T15:38:02-08:00", "15"}, {"date:2000-01-01", "error"}});
  expect_calls(Function::minutes, {{"time:15:38:02", "38"}});
  expect_calls(Function::seconds,
               {{"time:15:38:02", "decimal:2"}, {"dateTime:1969-12-31T23:59:13.8150", "13.815"}});
  expect_calls(Function::timezone, {{"time:12:00:00-05:30", "dayTimeDuration:-PT5H30M"},
                                    {"date:2000-01-01Z", "dayTimeDuration:PT0S"},
                                    {"date:2000-01-01", "error"}});
  expect_calls(Function::tz, {{"time:12:00:00-05:30", "'-05:30'"},
                              {"date:2000-01-01Z", "'Z'"},
                              {"date:2000-01-01", "''"},
                              {"1", "error"}});
}

TEST(HashFunctions, HashTheUtf8OfPlainStrings) {
  expect_calls(Function::md5, {{"'é'", "'66ddcd97cfdeabb2f6fb8a999b4bc76f'"},
                               {"''", "'d41d8cd98f00b204e9800998ecf8427e'"},
                               {"'a'@en", "error"}});
  expect_calls(Function::sha1, {{"'é'", "'bf15be717ac1b080b4f1c456692825891ff5073d'"}});
  expect_calls(Function::sha256,
               {{"'é'", "'4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c'"}});
  expect_calls(Function::sha384,
               {{"'é'",
                 "'41a2ddb34dca0b400fa9b73a368307acbed758e85ce50527d1655a263a10e20e"
                 "efa18f8116767a128877a97c11160a26'"}});
  expect_calls(Function::sha512,
               {{"'é'",
                 "'9e2ad28633f24451bd4f3c1cb20586a21a44c3aeedbdc01b9cc8fa72917ea7bd"
                 "689c82b8bf1fef89b911cf8cc46fa2c1ccc10087b2094fd4d3350ecd88526a2c'"}});
}

TEST(Library, HasEveryFunctionOfValues) {
  const auto has_some_arity = [](Function function) {
    std::size_t arities = 0;
    for (std::size_t count = 0; count <= 4; ++count) {
      try {
        arities += exec::find_function(function, count) ? 1 : 0;
      } catch (const RequestError& error) {
        EXPECT_THAT(error.what(), ::testing::StartsWith(std::string(spelling(function))));
      }
    }
    return arities > 0;
  };
  for (int number = 0; number <= static_cast<int>(Function::is_triple); ++number) {
    const auto function = static_cast<Function>(number);
    EXPECT_EQ(has_some_arity(function),
              function >= Function::logical_not && function != Function::bnode)
        << spelling(function);
  }
  EXPECT_THROW(exec::find_function(Function::strlen, 2), RequestError);
}

TEST(Library, BorrowsTextInsteadOfCopyingIt) {
  const Term iri = term("<http://example.org/a>");
  const rdf::Value text =
      call(Function::str, {rdf::Value::of(rdf::view_of(iri))}).value_or(rdf::Value());
  EXPECT_EQ(text.text().data(), iri.value().data());
  const rdf::Value rest = call(Function::substr, {text, value("8")}).value_or(rdf::Value());
  EXPECT_EQ(rest.text().data(), iri.value().data() + 7);
}

TEST(Library, SeesTheSpellingOfComputedValues) {
  EXPECT_EQ(shown(call(Function::str, {rdf::Value::float64(15)})), expected("'1.5E1'"));
  EXPECT_EQ(shown(call(Function::same_term, {rdf::Value::integer(1), value("1")})),
            expected("true"));
  EXPECT_EQ(shown(call(Function::datatype, {rdf::Value::decimal(1, 0)})),
            expected("<http://www.w3.org/2001/XMLSchema#decimal>"));
}

TEST(Library, RefusesAStringPastTheLimit) {
  const std::vector mebibytes((exec::max_string_size >> 20U) + 1,
                              rdf::Value::string(std::string(std::size_t{1} << 20U, 'a')));
  EXPECT_THROW(call(Function::concat, mebibytes), LimitError);
}

TEST(Library, TakesNowFromTheContext) {
  const rdf::Value before = exec::current_date_time();
  exec::FunctionContext context(before);
  EXPECT_EQ(shown(exec::find_function(Function::now, 0)({}, context)), shown(before));
  EXPECT_EQ(compare(value("dateTime:2020-01-01T00:00:00Z"), before), std::partial_ordering::less);
}

TEST(Library, DrawsFreshRandomValuesInEachContext) {
  constexpr std::size_t draws = 50;
  const std::string uuid = "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}";
  std::set<std::string> seen;
  for (std::size_t draw = 0; draw < draws; ++draw) {
    EXPECT_THAT(*seen.insert(shown(call(Function::uuid, {}))).first,
                ::testing::MatchesRegex("<urn:uuid:" + uuid + '>'));
    EXPECT_THAT(*seen.insert(shown(call(Function::struuid, {}))).first,
                ::testing::MatchesRegex('"' + uuid + '"'));
    const rdf::Value fraction = call(Function::rand, {}).value_or(value("1"));
    EXPECT_TRUE(fraction.to_double() >= 0 && fraction.to_double() < 1);
    seen.insert(shown(fraction));
  }
  EXPECT_EQ(seen.size(), 3 * draws);
}

}  // namespace
}  // namespace quadrille::testing
