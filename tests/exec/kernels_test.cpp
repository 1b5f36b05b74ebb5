// Kernels work on batches, and leave the rest to values. An extension function, or the lack of a
// variable, sends an expression the general way, which makes that the reference.

#include <gmock/gmock.h>

#include "tests/support/random.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

const QueryOptions with_identity{.functions = {{"urn:same", [](std::span<const Term> arguments) {
                                                  return std::optional(arguments[0]);
                                                }}}};

class Kernels : public ::testing::Test {
 protected:
  /// Writes each `?a` and `?b` as a call that no kernel can see through.
  static std::string hidden(const std::string& expression) {
    std::string result;
    for (std::size_t place = 0; place < expression.size(); ++place) {
      result += expression[place] == '?' ? "<urn:same>(" + expression.substr(place++, 2) + ")"
                                         : expression.substr(place, 1);
    }
    return result;
  }

  void expect_same(const std::string& before, const std::string& expression,
                   const std::string& after) const {
    EXPECT_EQ(rows_of(store, before + expression + after),
              rows_of(store, before + hidden(expression) + after, with_identity))
        << expression;
  }

  void expect_same_filter(const std::string& condition) const {
    expect_same("SELECT ?a ?b { :s :p ?a, ?b FILTER(", condition, ") }");
  }

  Store store = store_of(R"(PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    :s :p 0, 1, -3, 16777217, 576460752303423487, 99999999999999999999, 01, 0.1, 1.0, 2.50, 0.1234567,
      -576460752303423488, -0.5, -2e0,
      9007199254.740993, 0.1e0, 1e0, -0e0, 1e300, "0.1"^^xsd:float, "16777216"^^xsd:float,
      "NaN"^^xsd:double, "INF"^^xsd:float, "x"^^xsd:double, "1"^^xsd:int, "300"^^xsd:byte,
      "2.5"^^:price, " 2.5"^^:price, "2.5", "", "Text", "TEXT ß", "a text"@en, "text"@en-GB, "2"@fr,
      true, "2020-01-01"^^xsd:date, :text, <<( :s :p 1 )>> .)");
};

TEST_F(Kernels, CompareAndCalculateAsValuesDo) {
  for (const std::string comparison : {" = ", " != ", " < ", " <= ", " > ", " >= "}) {
    expect_same_filter("?a" + comparison + "?b");
    expect_same_filter("!(?a" + comparison + "?b)");
  }
  for (const std::string operation : {" + ", " - ", " * ", " / "}) {
    expect_same_filter("?a" + operation + "?b <= ?a");
    expect_same("SELECT ?a ?b (SUM(", "?a" + operation + "?b",
                ") AS ?sum) { :s :p ?a, ?b } GROUP BY ?a ?b");
  }
}

TEST_F(Kernels, ChangeSignsAsValuesDo) {
  for (const std::string change : {"ABS(?a)", "-?a", "ABS(?a - ?b)", "-xsd:float(?a)"}) {
    expect_same_filter(change + " = ?b");
    expect_same("SELECT ?a ?b (SUM(", change, ") AS ?sum) { :s :p ?a, ?b } GROUP BY ?a ?b");
  }
}

TEST_F(Kernels, CastAsValuesDo) {
  for (const std::string type : {"xsd:float", "xsd:double"}) {
    for (const std::string source : {"(?a)", "(STR(?a))", "(xsd:string(?a))", "(?a * 2)"}) {
      expect_same_filter(type + source + " = ?b");
      expect_same("SELECT ?a (AVG(", type + source, ") AS ?mean) { :s :p ?a } GROUP BY ?a");
    }
  }
}

TEST_F(Kernels, SearchTextAndReadLanguagesAsValuesDo) {
  for (const std::string call : {"CONTAINS(", "STRSTARTS(", "STRENDS(", "REGEX("}) {
    for (const std::string source : {"?a", "STR(?a)", "LCASE(?a)", "LCASE(STR(?a))"}) {
      for (const char* pattern : {", 'text')", ", '')", ", '2.')", ", '(')", ", 'text'@en)"}) {
        expect_same_filter(call + source + pattern);
      }
    }
  }
  for (const char* condition :
       {"LANG(?a) = 'en'", "!LANGMATCHES(LANG(?a), 'EN')", "LANG(?a) = LANG(?b)",
        "DATATYPE(?a) != xsd:double", "STRLEN(LANG(?a)) + 1 > ?b"}) {
    expect_same_filter(condition);
  }
}

TEST(TextSearch, FindsANeedleWhereverItIs) {
  Random random(1);
  const auto letters = [&](std::uint64_t most) {
    std::string text(random.below(most), 'a');
    std::ranges::generate(text, [&] { return random.one_in(4) ? 'b' : 'a'; });
    return text;
  };
  const Store store = store_of("");
  const Query query(
      "SELECT (STRLEN(STRBEFORE(?text, ?needle)) AS ?place) { FILTER CONTAINS(?text, ?needle) }");
  for (int round = 0; round < 1000; ++round) {
    const std::string text = letters(300);
    const std::string needle = letters(16);
    const std::optional<Solution> found =
        store
            .select(query, {.parameters = {{"text", Term::literal(text)},
                                           {"needle", Term::literal(needle)}}})
            .next();
    ASSERT_EQ(found ? std::stoul((*found)["place"].value()) : std::string::npos, text.find(needle))
        << needle << " in " << text;
  }
}

}  // namespace
}  // namespace quadrille::testing
