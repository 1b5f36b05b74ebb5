#include <gmock/gmock.h>

#include "tests/parser/sparql/example_requests.hpp"

namespace quadrille::sparql {
namespace {

TEST(SparqlErrors, NamesWhatTheGrammarExpected) {
  const Examples examples = {
      {"", "1:1: expected 'SELECT', 'CONSTRUCT', 'DESCRIBE' or 'ASK', found the end of the text"},
      {"ASK { ?s :p ?o . ", "1:18: expected '}' or a triple pattern, found the end of the text"},
      {"ASK { ?s :p ?o ?s :q ?o }", "1:16: expected '.', ';', ',' or '}', found '?s'"},
      {"ASK { ?s A :C }", "1:10: expected a predicate, found 'A'"},
      {"ASK { ?s :p } \"", "1:13: expected an object, found '}'"},
      {"ASK { FILTER(1 + ) }", "1:18: expected an expression, found ')'"},
      {"ASK { FILTER(1 < 2 < 3) }", "1:20: expected an operator or ')', found '<'"},
      {"ASK { BIND(1 ?x) }", "1:14: expected 'AS', found '?x'"},
      {"ASK {} LIMIT -1", "1:14: expected a whole number without a sign, found '-1'"},
      {"ASK {} LIMIT 1 ORDER BY ?x", "1:16: expected the end of the query, found 'ORDER'"},
      {"PREFIX x <urn:x> ASK {}", "1:8: expected a prefix that ends in ':', found 'x'"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlErrors, CountsLinesAndCharacters) {
  const Examples examples = {
      {"ASK {\n\n ! }", "3:2: expected '}' or a triple pattern, found '!'"},
      {"ASK {\r\n\r\n ! }", "3:2: expected '}' or a triple pattern, found '!'"},
      {"ASK {\r\r ! }", "3:2: expected '}' or a triple pattern, found '!'"},
      {"ASK { ?é :p '👾' ; fof:name 1 }",
       "1:19: the prefix 'fof:' is not declared; add PREFIX fof: <IRI>"},
      {"PREFIX foaf: <urn:f:> ASK { ?s fof:name 1 }",
       "1:32: the prefix 'fof:' is not declared; add PREFIX fof: <IRI>, or did you mean foaf:?"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlErrors, ExplainsMalformedTerms) {
  const Examples examples = {
      {"ASK { ?s :p 'a\n' }", "1:13: this string is not closed before the end of its line"},
      {"ASK { ?s :p '''a' }", "1:13: this string is never closed"},
      {"ASK { ?s :p 'a\\d' }",
       "1:15: a backslash cannot come before 'd'; write '\\\\' for a backslash"},
      {"ASK { ?s :p '\\u12' }", "1:14: expected 4 hexadecimal digits after '\\u'"},
      {"ASK { ?s :p '\\uD800' }", "1:14: '\\uD800' is not a Unicode character"},
      {"ASK { ?s :p <urn:a b> }", "1:19: an IRI cannot contain a space"},
      {"ASK { ?s :p <urn:a\\u0020b> }", "1:19: an IRI cannot contain '\\u0020'"},
      {"ASK { ?s :p <urn:a }", "1:13: this IRI is not closed with '>'"},
      {"ASK { ?s :p <a> }",
       "1:13: the IRI '<a>' is relative, and there is no base IRI to resolve it against"},
      {"ASK { ?s :p 'a'@en--LTR }", "1:19: a base direction is '--ltr' or '--rtl', not '--LTR'"},
      {"ASK { ?s :p 'a'@muchtoolong }", "1:16: 'muchtoolong' is not a well-formed language tag"},
      {"ASK { ?s :p “a” }", "1:13: unexpected character U+201C"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlErrors, AppliesTheStaticRules) {
  const Examples examples = {
      {"ASK { ?s :p 1 OPTIONAL { ?s :q ?o } BIND(1 AS ?o) }",
       "1:47: BIND cannot assign '?o', which is already in scope"},
      {"SELECT (1 AS ?v) {} VALUES ?v {}",
       "1:14: SELECT cannot assign '?v', which is already in scope"},
      {"SELECT ?v (1 AS ?v) {}", "1:17: SELECT cannot assign '?v', which is already selected"},
      {"ASK { ?s :p 1 } GROUP BY (1 AS ?s)",
       "1:32: GROUP BY cannot assign '?s', which is already in scope"},
      {"SELECT ?s (COUNT(*) AS ?n) { ?s :p 1 }",
       "1:8: '?s' must be in GROUP BY or inside an aggregate"},
      {"SELECT * {} ORDER BY COUNT(*)", "1:8: SELECT * is not allowed with GROUP BY or aggregates"},
      {"ASK { FILTER(COUNT(*)) }",
       "1:14: an aggregate is allowed only in SELECT, HAVING and ORDER BY"},
      {"ASK {} GROUP BY MIN(?a)",
       "1:17: an aggregate is allowed only in SELECT, HAVING and ORDER BY"},
      {"ASK {} HAVING MAX(1 + MIN(?a))", "1:23: an aggregate cannot be inside another"},
      {"ASK {} HAVING SUM(*)", "1:19: only COUNT takes '*'"},
      {"ASK {} HAVING SUM(?a; SEPARATOR='')", "1:33: only GROUP_CONCAT takes a separator"},
      {"ASK { _:a :p 1 OPTIONAL { _:a :q 2 } }",
       "1:27: the blank node '_:a' is already used in another basic graph pattern; use a "
       "variable instead"},
      {"ASK { VALUES (?a $a) {} }", "1:18: '$a' is listed twice in VALUES"},
      {"ASK { VALUES (?a ?b) { (1) } }",
       "1:24: expected one value for each variable of VALUES, which has 2, but this row has 1"},
      {"ASK { FILTER substr(?a) }", "1:14: SUBSTR takes 2 or 3 arguments, not 1"},
      {"ASK { FILTER NOW(1) }", "1:14: NOW takes no arguments, not 1"},
      {"ASK { FILTER BOUND(1) }", "1:20: BOUND takes a variable"},
      {"ASK { FILTER LENGTH(?a) }", "1:14: there is no function 'LENGTH'"},
      {"ASK { ?s :p+ ?o {| :q 1 |} }",
       "1:17: a reifier or an annotation cannot follow a property path"},
      {"CONSTRUCT { ?s (:p) ?o } {}", "1:16: a property path is allowed only in a graph pattern"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlErrors, PlacesInvalidBytes) {
  const Examples examples = {
      {"ASK {\n ?s :p 'caf\xE9' }", "2:12: the text is not valid UTF-8"},
      {"\xEF\xBB\xBF"
       "ASK \x01",
       "1:5: unexpected character U+0001"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlErrors, NamesTheTextAndShowsTheLine) {
  using ::testing::StartsWith;
  using ::testing::ThrowsMessage;
  EXPECT_THAT([] { parse_query("ASK\r\n{ x: }\r\n", {.name = "a.rq"}); },
              ThrowsMessage<SyntaxError>(
                  ::testing::StrEq("a.rq:2:6: expected a predicate, found '}'\n{ x: }\n     ^")));
  EXPECT_THAT([] { parse_query("!", {}); }, ThrowsMessage<SyntaxError>(StartsWith("query:1:1:")));
  EXPECT_THAT([] { parse_update("!", {}); }, ThrowsMessage<SyntaxError>(StartsWith("update:1:1:")));
}

}  // namespace
}  // namespace quadrille::sparql
