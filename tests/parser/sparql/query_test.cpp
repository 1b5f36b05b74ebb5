#include "parser/algebra/traverse.hpp"
#include "tests/parser/sparql/example_requests.hpp"

namespace quadrille::sparql {
namespace {

std::string group_algebra(const std::string& content) {
  return algebra_of("ASK {" + content + "}");
}

std::string expression_text(const std::string& expression) {
  const algebra::Query query = parse_query("ASK { FILTER(" + expression + ") }", example_options);
  return shown(std::get<algebra::Filter>(query.pattern.node).conditions.at(0), query.variables);
}

template <typename Part>
std::string listed(const std::vector<Part>& parts, const algebra::VariableTable& variables) {
  std::string text;
  for (const Part& part : parts) {
    text += '[' + shown(part, variables) + ']';
  }
  return text;
}

TEST(SparqlQuery, KeepsTermsAsSpelled) {
  const Examples examples = {
      {"+01", "+01"},
      {"-.50", "-.50"},
      {"1.E+3", "1.E+3"},
      {"TRUE", "true"},
      {"'1'^^xsd:int", R"("1"^^xsd:int)"},
      {"'a'^^xsd:string", R"("a")"},
      {"'a'@en--rtl", R"("a"@en--rtl)"},
      {"'''a\r\n'b'''", R"("a\r\n'b")"},
      {R"("\u00e9\U0001F47E\t\u005Cn")", R"("é👾\t\\n")"},
      {R"(<http://example.org/\u0061>)", ":a"},
      {R"(:a.b\/c%20:d)", "<http://example.org/a.b/c%20:d>"},
      {"$größe", "?größe"},
      {"owl:Thing", "<http://www.w3.org/2002/07/owl#Thing>"},
      {"qd:score", "<urn:quadrille:score>"},
  };
  expect_examples(expression_text, examples);
}

TEST(SparqlQuery, TranslatesExpressions) {
  const Examples examples = {
      {"(?a || ((?b && (?c < (1 + (2 * 3))))))", "?a || ?b && ?c < 1 + 2 * 3"},
      {"(?a || ?b) && ?c", "(?a || ?b) && ?c"},
      {"?a - ?b - ?c", "?a - ?b - ?c"},
      {"?a - (?b - ?c)", "?a - (?b - ?c)"},
      {"?a -1 * 2+3", "?a - 1 * 2 + 3"},
      {"?a - -1", "?a - -1"},
      {"- 1", "-(1)"},
      {"!!-?a", "!(!(-?a))"},
      {"?a<=?b", "?a <= ?b"},
      {"?a>=?b", "?a >= ?b"},
      {"?a!=?b", "?a != ?b"},
      {"?a IN ()", "?a IN ()"},
      {"?a + 1 NOT IN (1, 2)", "!(?a + 1 IN (1, 2))"},
      {"isuri(uri(?a))", "isIRI(IRI(?a))"},
      {"if(bound(?a), now( ), xsd:int(?a))", "IF(BOUND(?a), NOW(), xsd:int(?a))"},
      {"NOT EXISTS { ?s :p ?o }", "!EXISTS {(bgp [?s :p ?o])}"},
      {"<<( :s a 1 )>>", "<<( :s rdf:type 1 )>>"},
      {"<<( :s :p <<( :a :b ?c )>> )>>", "TRIPLE(:s, :p, TRIPLE(:a, :b, ?c))"},
  };
  expect_examples(expression_text, examples);
}

TEST(SparqlQuery, SpellsOutAbbreviatedTriples) {
  const Examples examples = {
      {"", "(bgp)"},
      {"?s a :C ; :p 1, 2 ;; . ?s :q 3.", "(bgp [?s rdf:type :C] [?s :p 1] [?s :p 2] [?s :q 3])"},
      {"_:a :p [ :q _:a ], []", "(bgp [?node#1 :q ?a#0] [?a#0 :p ?node#1] [?a#0 :p ?node#2])"},
      {":s :p (1 ())",
       "(bgp [?node#0 rdf:first 1] [?node#0 rdf:rest ?node#1] [?node#1 rdf:first rdf:nil] "
       "[?node#1 rdf:rest rdf:nil] [:s :p ?node#0])"},
      {"<< ?s :p 1 >> :q 2", "(bgp [?node#1 rdf:reifies <<( ?s :p 1 )>>] [?node#1 :q 2])"},
      {"<< :s :p 1 ~ ?r >>", "(bgp [?r rdf:reifies <<( :s :p 1 )>>])"},
      {":s :p 1 ~ :r {| :a 2 |} {| :b 3 |}, 4",
       "(bgp [:s :p 1] [:r rdf:reifies <<( :s :p 1 )>>] [:r :a 2] "
       "[?node#0 rdf:reifies <<( :s :p 1 )>>] [?node#0 :b 3] [:s :p 4])"},
  };
  expect_examples(group_algebra, examples);
}

TEST(SparqlQuery, TranslatesPaths) {
  const Examples examples = {
      {"?s (:p) ?o", "(bgp [?s :p ?o])"},
      {"?s :p/^:q ?o", "(bgp [?s :p ?step#2] [?o :q ?step#2])"},
      {"?s a/:p* :C ; :q 1", "(join (bgp [?s rdf:type ?step#1] [?s :q 1]) (path ?step#1 :p* :C))"},
      {"?s ^:p+ ?o", "(path ?o :p+ ?s)"},
      {"?s :a/:b?|(^:c|:d)* ?o", "(path ?s :a/:b?|(^:c|:d)* ?o)"},
      {"?s !(:a|^:b|a) ?o", "(path ?s !(:a|rdf:type)|^!:b ?o)"},
      {"?s !^:b ?o", "(path ?o !:b ?s)"},
      {"?s :p+1", "(bgp [?s :p +1])"},
  };
  expect_examples(group_algebra, examples);
}

TEST(SparqlQuery, TranslatesGroups) {
  const Examples examples = {
      {"FILTER(?a) _:s :p ?a FILTER(?b) _:s :q ?b",
       "(filter [?a] [?b] (bgp [?s#2 :p ?a] [?s#2 :q ?b]))"},
      {"?s :p 1 OPTIONAL { ?s :q ?o FILTER(?o) } ?s :r 2",
       "(join (leftjoin [?o] (bgp [?s :p 1]) (bgp [?s :q ?o])) (bgp [?s :r 2]))"},
      {"OPTIONAL { { ?s :q ?o FILTER(?o) } }", "(leftjoin (bgp) (filter [?o] (bgp [?s :q ?o])))"},
      {"{ ?s :p 1 } {} { { ?s :q 2 } }", "(bgp [?s :p 1] [?s :q 2])"},
      {"{ ?s :p 1 } UNION {} UNION { ?s :p 3 }", "(union (bgp [?s :p 1]) (bgp) (bgp [?s :p 3]))"},
      {"?s :p 1 MINUS { ?s :q ?x } BIND(2 AS ?x) ?s :r ?x",
       "(join (extend ?x [2] (minus (bgp [?s :p 1]) (bgp [?s :q ?x]))) (bgp [?s :r ?x]))"},
      {"GRAPH ?g {} . SERVICE SILENT :e { ?s :p 1 }",
       "(join (graph ?g (bgp)) (service silent :e (bgp [?s :p 1])))"},
      {"VALUES ?a { 1 UNDEF } VALUES (?b ?c) { (:x UNDEF) } VALUES () { () }",
       "(join (values (?a) [1] [UNDEF]) (values (?b ?c) [:x UNDEF]) (values () []))"},
      {"SELECT ?s { ?s :p ?o } LIMIT 1", "(slice 0 1 (project (?s) (bgp [?s :p ?o])))"},
  };
  expect_examples(group_algebra, examples);
}

TEST(SparqlQuery, AppliesSolutionModifiersInOrder) {
  const Examples examples = {
      {"SELECT * { ?b :p [ :q ?a ] FILTER(?f) MINUS { ?m :p 1 } } VALUES ?v {}",
       "(project (?b ?a ?v) (join (filter [?f] (minus (bgp [?node#5 :q ?a] [?b :p ?node#5]) "
       "(bgp [?m :p 1]))) (values (?v))))"},
      {"SELECT DISTINCT (1 AS ?a) (?a AS ?b) ?a {} ORDER BY DESC(?b) ASC(?a) OFFSET 2 LIMIT3",
       "(slice 2 3 (distinct (project (?a ?b) (order [DESC ?b] [?a] "
       "(extend ?b [?a] (extend ?a [1] (bgp)))))))"},
      {"SELECT REDUCED ?a {} OFFSET 99999999999999999999999",
       "(slice 9223372036854775807 _ (project (?a) (bgp)))"},
      {"\xEF\xBB\xBFVERSION '1.2' # note\rselect?a{}", "(project (?a) (bgp))"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlQuery, MovesAggregatesToTheGroup) {
  const Examples examples = {
      {"SELECT (COUNT(DISTINCT *) AS ?n) {}",
       "(project (?n) (extend ?n [?count#1] (group () [?count#1 COUNT(DISTINCT *)] (bgp))))"},
      {"SELECT ?s (SUM(?o) AS ?t) { ?s :p ?o } GROUP BY ?s (?s) HAVING (sum($o) > 1) "
       "ORDER BY MAX(?o) ?t",
       "(project (?s ?t) (order [?max#4] [?t] (extend ?t [?sum#3] (filter [?sum#3 > 1] "
       "(group (?s) [?sum#3 SUM(?o)] [?max#4 MAX(?o)] (bgp [?s :p ?o]))))))"},
      {"SELECT ?k { ?s :p ?o } GROUP BY STR(?s) (?o + 1 AS ?k) ORDER BY ?o",
       "(project (?k) (order [?sample#4] (group (?key#3 ?k) [?sample#4 SAMPLE(?o)] "
       "(extend ?k [?o + 1] (extend ?key#3 [STR(?s)] (bgp [?s :p ?o]))))))"},
      {"ASK {} HAVING (GROUP_CONCAT(?a; SEPARATOR='|') = GROUP_CONCAT(?a))",
       "(filter [?group_concat#1 = ?group_concat#2] (group () "
       "[?group_concat#1 GROUP_CONCAT(?a; SEPARATOR=\"|\")] [?group_concat#2 GROUP_CONCAT(?a)] "
       "(bgp)))"},
  };
  expect_examples(algebra_of, examples);
}

TEST(SparqlQuery, ResolvesAgainstTheBaseInForce) {
  const Examples examples = {
      {"BASE <http://example.org/a/b> PREFIX x: <../> BASE <c/> ASK { x:s <p> ?o "
       "FILTER IRI(?o) }",
       "(filter [IRI(?o, <http://example.org/a/c/>)] (bgp [:s "
       "<http://example.org/a/c/p> ?o]))"},
      {"PREFIX rdf: <urn:mine:> ASK { ?s rdf:p 1 }", "(bgp [?s <urn:mine:p> 1])"},
  };
  expect_examples(algebra_of, examples);
  const algebra::Query query = parse_query("PREFIX x: <y#> ASK {}", {.base = "http://a/b"});
  EXPECT_EQ(query.prefixes, (Prefixes{{"x", "http://a/y#"}}));
}

TEST(SparqlQuery, ReadsTheDataset) {
  const algebra::Query query =
      parse_query("SELECT ?b ?a FROM NAMED :n FROM :d {}", example_options);
  EXPECT_EQ(listed(query.selected, query.variables), "[?b][?a]");
  ASSERT_TRUE(query.dataset);
  EXPECT_EQ(listed(query.dataset->default_graphs, query.variables), "[:d]");
  EXPECT_EQ(listed(query.dataset->named_graphs, query.variables), "[:n]");
  EXPECT_FALSE(parse_query("ASK {}", {}).dataset);
}

TEST(SparqlQuery, ReadsConstructAndDescribe) {
  const auto output_and_pattern = [](const std::string& text) {
    const algebra::Query query = parse_query(text, example_options);
    const std::string output = query.form == QueryForm::construct
                                   ? listed(query.construct_template, query.variables)
                                   : listed(query.described, query.variables);
    return output + ' ' + shown(query.pattern, query.variables);
  };
  const Examples examples = {
      {"CONSTRUCT { _:a :p ?o, _:a } { _:a :q ?o }",
       "[_:b1 :p ?o][_:b1 :p _:b1] (bgp [?a#1 :q ?o])"},
      {"CONSTRUCT WHERE { [] :p ?o } LIMIT 1", "[_:b1 :p ?o] (slice 0 1 (bgp [?node#1 :p ?o]))"},
      {"DESCRIBE :a ?b", "[:a][?b] (bgp)"},
      {"DESCRIBE * { ?b ?a [] }", "[?b][?a] (bgp [?b ?a ?node#2])"},
  };
  expect_examples(output_and_pattern, examples);
}

TEST(AlgebraTraversal, FindsVariablesInScope) {
  const auto scope = [](const std::string& text) {
    const algebra::Query query = parse_query(text, example_options);
    return listed(algebra::in_scope_variables(query.pattern), query.variables);
  };
  const Examples examples = {
      {"ASK { ?a :p <<( ?b :p ?a )>> MINUS { ?c :p 1 } FILTER EXISTS { ?d :p 1 } }", "[?a][?b]"},
      {"ASK { GRAPH ?g { ?a :p* [] } OPTIONAL { BIND(?x AS ?b) } }", "[?g][?a][?node#4][?b]"},
      {"ASK { { SELECT ?a { ?a :p ?b } } UNION { VALUES ?c {} } }", "[?a][?c]"},
      {"ASK { ?a :p ?b } GROUP BY ?a HAVING COUNT(*)", "[?a][?count#2]"},
  };
  expect_examples(scope, examples);
}

TEST(AlgebraTraversal, ReachesEveryExpression) {
  algebra::Query query = parse_query(
      "SELECT (SUM(?a) + 1 AS ?b) { OPTIONAL { FILTER :f(?a) } FILTER(!?a) } ORDER BY ?b",
      example_options);
  const std::function<void(algebra::Expression&)> erase_variables = [&](algebra::Expression& part) {
    if (std::holds_alternative<algebra::Variable>(part.node)) {
      part.node = Term::literal(0);
    }
    algebra::for_each_argument(part, erase_variables);
  };
  const std::function<void(algebra::Pattern&)> rewrite = [&](algebra::Pattern& pattern) {
    algebra::for_each_expression(pattern, erase_variables);
    algebra::for_each_child(pattern, rewrite);
  };
  rewrite(query.pattern);
  EXPECT_EQ(shown(query.pattern, query.variables),
            "(project (?b) (order [0] (extend ?b [0 + 1] (group () [?sum#2 SUM(0)] "
            "(filter [!(0)] (leftjoin [:f(0)] (bgp) (bgp)))))))");
}

}  // namespace
}  // namespace quadrille::sparql
