#include <random>

#include <gmock/gmock.h>

#include "quadrille/error.hpp"
#include "tests/exec/functions/calls.hpp"

namespace quadrille::testing {
namespace {

using algebra::Function;

TEST(Regex, FollowsXPathFlags) {
  expect_calls(Function::regex, {{"'abc'@en", "'b'", "true"},
                                 {"'abc'", "''", "true"},
                                 {"'abc'", "'B'", "false"},
                                 {"'É'", "'é'", "'i'", "true"},
                                 {"'B'", "'[a-c]'", "'i'", "true"},
                                 {"'Q'", "'[^q]'", "'i'", "false"},
                                 {"'a'", R"('\p{Lu}')", "'i'", "false"},
                                 {R"('a\rc')", "'a.c'", "false"},
                                 {"'a\nc'", "'a.c'", "'s'", "true"},
                                 {"'a\nb\n'", "'b$'", "false"},
                                 {"'a\nb\nc'", "'^b$'", "'m'", "true"},
                                 {"'aab'", "' a {2}\n b'", "'x'", "true"},
                                 {"'a b'", "'a[ ] b'", "'x'", "true"},
                                 {"'[a'", R"('\[ a')", "'x'", "true"},
                                 {"'a. ('", "'. ('", "'qx'", "true"},
                                 {"'ab'", "'A.'", "'qi'", "false"},
                                 {"'A.'", "'a.'", "'qi'", "true"},
                                 {"'a'", "'a'", "'g'", "error"},
                                 {"<e:a>", "'a'", "error"},
                                 {"'a'", "'a'@en", "error"}});
}

TEST(Regex, FollowsXPathClasses) {
  expect_calls(Function::regex, {{"'👪'", "'^.$'", "true"},
                                 {"'٣'", R"('^\d$')", "true"},
                                 {"'é+'", R"('^\w+$')", "true"},
                                 {"'_'", R"('\w')", "false"},
                                 {"'_'", R"('[\W]')", "true"},
                                 {"'a'", R"('[^\S]')", "false"},
                                 {"'x:y-1.'", R"('^\i\c*$')", "true"},
                                 {"'1 '", R"('^\I\C$')", "true"},
                                 {"'α'", R"('\p{IsGreek}')", "true"},
                                 {"'é'", R"('\p{IsLatin-1Supplement}')", "true"},
                                 {"'a'", R"('\P{IsBasicLatin}')", "false"},
                                 {"'e'", "'[a-z-[aeiou]]'", "false"},
                                 {"'b'", "'[a-z-[aeiou]]'", "true"},
                                 {"'e'", "'[a-z-[aeiou-[e1]]]'", "true"},
                                 {"'1'", "'[a-z-[aeiou-[e1]]]'", "false"},
                                 {"'1'", "'[^a-z-[0-4]]'", "false"},
                                 {"'a'", "'[a-[a]]'", "false"},
                                 {"'-^]'", R"('^[-a][a^-][\]]$')", "true"},
                                 {"'aaa'", "'^(?:a|b){02,3}$'", "true"},
                                 {"'a'", "'^*a()$'", "true"}});
}

TEST(Regex, AcceptsHabitsFromOtherEngines) {
  expect_calls(Function::regex, {{"'A'", "'(?i)a'", "true"},
                                 {"'a/b'", R"('a\/b')", "true"},
                                 {"'a cat'", R"('\bcat\b')", "true"},
                                 {"'scat'", R"('\bcat')", "false"}});
}

TEST(Regex, Replaces) {
  expect_calls(Function::replace,
               {{"'banana'@en", "'ana'", "'*'", "'b*na'@en"},
                {"'abcd'", "'(ab)|(a)'", "'[$1|$2|$3|$0]'", "'[ab|||ab]cd'"},
                {"'ab'", "'(a)'", "'$12'", "'a2b'"},
                {"'abcdefghij'", "'(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)'", "'$10$11'", "'ja1'"},
                {"'aaa'", "'^a'", "'b'", "'baa'"},
                {"'aaa'", "'a+?'", "'b'", "'bbb'"},
                {"'日本a'", "'[^a]'", "'-'", "'--a'"},
                {"'a'", "'a'", R"('\$\\')", R"('$\')"},
                {"'a.'", "'.'", R"('$1\')", "'q'", R"('a$1\')"},
                {"''", "'a'", "'b'", "''"},
                {"'a'", "'b*'", "'c'", "error"},
                {"'a'", R"('\b')", "'c'", "error"},
                {"'a'", "'a'", "'$'", "error"},
                {"'a'", "'a'", R"('\a')", "error"},
                {"'a'", "'a'", "1", "error"}});
}

std::string regex_result(const std::string& text, const std::string& pattern) {
  return shown(call(Function::regex, {rdf::Value::string(text), rdf::Value::string(pattern)}));
}

TEST(Regex, GivesAnErrorForAMalformedPattern) {
  for (const char* pattern :
       {"(",     ")",     "[",      "]",           "[]",  "[^]",       "[a",
        "[a-",   "[z-a]", "[a-[b]", "[[:alpha:]]", "*",   "a**",       "(*)",
        "a{",    "a{,1}", "a{2,1}", "\\",          "\\y", "\\p{Nope}", "\\p{IsNope}",
        "\\p{L", "\\1",   "(a\\1)", "(a)\\1("}) {
    EXPECT_EQ(regex_result("a", pattern), "error") << pattern;
  }
}

TEST(Regex, RefusesByNameWhatItCannotRun) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"(a)\\1", "back-references"},
      {"a(?!b)", "look-ahead"},
      {"a{1001}", "above 1000"},
      {"a{99999999999999999999}", "above 1000"},
      {"(a{1000}){1000}", "too large"}};
  for (const auto& refused : cases) {
    EXPECT_THAT([&] { regex_result("a", refused.first); },
                ::testing::ThrowsMessage<RequestError>(::testing::HasSubstr(refused.second)));
  }
  EXPECT_THROW(regex_result("a", std::string(std::size_t{1} << 20U, '.')), LimitError);
}

TEST(Regex, SurvivesDeepNestingAndHeavyAmbiguity) {
  EXPECT_EQ(regex_result("a", std::string(100'000, '(')), "error");
  EXPECT_EQ(regex_result("a", std::string(20'000, '(') + 'a' + std::string(20'000, ')')),
            expected("true"));
  EXPECT_EQ(regex_result(std::string(100'000, 'a'), "^(a+)+b"), expected("false"));
  EXPECT_EQ(regex_result("é1", "^\\w{1,255}$"), expected("true"));
}

TEST(Regex, KeepsPatternsApartInOneContext) {
  exec::FunctionContext context;
  const exec::ScalarFunction regex = exec::find_function(Function::regex, 3);
  for (int round = 0; round < 600; ++round) {
    const int number = round * round % 101;
    const bool ignores_case = round % 2 == 0;
    const std::vector arguments = {value("'A1'"),
                                   rdf::Value::string("^a" + std::to_string(number) + '$'),
                                   value(ignores_case ? "'i'" : "''")};
    EXPECT_EQ(shown(regex(arguments, context)),
              shown(rdf::Value::boolean(number == 1 && ignores_case)));
  }
}

TEST(Regex, NeverTranslatesAWellFormedPatternIntoOneThatRe2Rejects) {
  const std::vector<std::string> pieces = {
      "a", "é", ".", "^", "$", "|",   "(", "(?:", ")",   "[",   "[^",
      "]", "-", "*", "+", "?", "{2}", "{", "\\",  "\\s", "\\b", " "};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string pattern;
    for (auto count = random() % 7; count > 0; --count) {
      pattern += pieces[random() % pieces.size()];
    }
    EXPECT_NO_THROW(regex_result("aé", pattern)) << pattern;
  }
}

}  // namespace
}  // namespace quadrille::testing
