#include "tests/extensions/infer/infer_test.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

/// The values of ?z for which a body holds, given :a :n 7 ; :half 2.5 ; :name "Ada Byron".
std::vector<std::string> results_of(const std::string& body) {
  return rows_of(reasoning_store("[(:a :n ?n) (:a :half ?h) (:a :name ?s) (:a :list ?l) " + body +
                                     " -> (:a :result ?z)]",
                                 ":a :n 7 ; :half 2.5 ; :name 'Ada Byron' ; :list (:x :y) ."),
                 "SELECT ?z { :a :result ?z }");
}

void expect_refused(const std::string& rules, const std::string& message) {
  EXPECT_THAT([&] { rules_of(rules); }, ThrowsMessage<SyntaxError>(HasSubstr(message))) << rules;
}

TEST(RuleLanguage, ReadsEveryFormOfRule) {
  const Store store = reasoning_store(R"(
      # A comment.
      // Another.
      [named: (?a :p ?b), greaterThan(?b, 3) -> (?a :big ?b)]
      [(?a :p ?b)->(?a <http://example.org/q> 'x'@en) (?a http://example.org/r "1"^^xsd:byte)]
      (?a :big *) -> (?a :s true).
      -> (:axiom :is -1.5).
      [outer: (?p :inverse ?q) -> table(?q) [inner: (?b ?q ?a) <- (?a ?p ?b)]]
      [(?a :back _:node) <- (?a :big ?b)])",
                                      ":a :p 3, 4 ; :knows :b . :knows :inverse :knownBy .");
  EXPECT_THAT(
      rows_of(store, "SELECT ?p ?o { :a ?p ?o }"),
      ElementsAre("back rule_node", "big 4", "knows b", "p 3", "p 4", "q x", "r 1", "s true"));
  EXPECT_THAT(rows_of(store, "SELECT * { :b ?p ?o . :axiom :is ?n }"),
              ElementsAre("knownBy a -1.5"));
}

TEST(RuleLanguage, MistypedRulesAreReadOrRefusedWithAPlace) {
  const std::string rules = R"(@prefix x: <urn:x:>.
      [one: (?a x:p ?b), regex(?b, 'a(.)', ?c) noValue(?a x:q 1.5) -> (?a x:r "1"^^xsd:byte)]
      [(?p x:inverse ?q) -> [(?b ?q ?a) <- (?a ?p ?b) sum(1, 2, ?n)]] -> (x:a x:b 'c'@en).)";
  Random random(9);
  int refused = 0;
  for (std::uint64_t round = 0; round < seed_count(2000); ++round) {
    const std::string text = mistyped(rules, random);
    try {
      rules_of(text);
    } catch (const SyntaxError& error) {
      ++refused;
      ASSERT_GT(error.location().line, 0) << text;
    }
  }
  EXPECT_GT(refused, 0);
}

TEST(RuleLanguage, BuiltinsCompute) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"sum(?n, ?h, ?z)", "9.5"},
      {"addOne(?m, ?z) difference(?n, 2, ?m)", "6"},
      {"product(?n, 3, ?z)", "21"},
      {"quotient(?n, 2, ?z)", "3"},
      {"quotient(?n, 2.0, ?z)", "3.5"},
      {"min(?n, ?h, ?z)", "2.5"},
      {"max(?n, ?h, ?z)", "7"},
      {"strConcat(?s, ' ', ?n, ?z)", "Ada Byron 7"},
      {"uriConcat('http://example.org/n', ?n, ?z)", "n7"},
      {"regex(?s, '(.*) (.*)', ?first, ?z)", "Byron"},
      {"regex(?s, '(?i)ADA (.*)', ?z)", "Byron"},
      {"regex(?s, '^(.*)$', ?z)", "Ada Byron"},
      {"listLength(?l, ?z)", "2"},
      {"listContains(?l, ?z) notEqual(?z, :x) listNotContains(?l, :z)", "y"},
      {"sum(3, 4.0, ?n) equal(?n, 7.0) le(?n, 7) ge(?n, 7) lessThan(?h, ?n) addOne(0, ?z)", "1"},
      {"isLiteral(?n) notLiteral(?l) isBNode(?l) notBNode(:a) bound(?n) unbound(?other) addOne(1, "
       "?z)",
       "2"},
      {"isDType(?n, xsd:byte) notDType(?h, xsd:integer) notEqual(?n, ?s) noValue(:a :age) "
       "addOne(2, ?z)",
       "3"}};
  for (const auto& [body, result] : cases) {
    EXPECT_THAT(results_of(body), ElementsAre(result)) << body;
  }
  for (const char* body :
       {"sum(?s, 1, ?z)", "quotient(?n, 0, ?z)", "regex(?s, 'Ada') addOne(0, ?z)",
        "noValue(:a :n) addOne(0, ?z)", "greaterThan(?s, 1) addOne(0, ?z)"}) {
    EXPECT_THAT(results_of(body), IsEmpty()) << body;
  }
}

TEST(RuleLanguage, AMadeNodeIsTheSameEachTimeAndGoesWithItsPremises) {
  Store store = reasoning_store(
      "[(?a :owns ?b) makeTemp(?deed) -> (?deed :holder ?a) (?deed :for ?b)]", ":a :owns :b, :c .");
  const std::string deeds = "SELECT ?deed { ?deed :holder :a }";
  const std::vector<std::string> both = rows_of(store, deeds);
  EXPECT_EQ(both.size(), 2);
  change(store, "DELETE DATA { :a :owns :c }");
  EXPECT_EQ(store.info().inferred, 2);
  change(store, "INSERT DATA { :a :owns :c }");
  EXPECT_EQ(rows_of(store, deeds), both);
}

TEST(RuleLanguage, ListBuiltinsWalkOnlyTheListsThatRulesMean) {
  Store store = reasoning_store(
      "[(:a :in ?l) listContains(?l, ?x) -> (:a :has ?x)] [(:a :counted ?l) listLength(?l, ?n) -> "
      "(:a :has ?n)]",
      ":a :counted (7 7 7) .", {.max_rounds = 20});
  change(store, "INSERT DATA { :a :in :ring . :ring rdf:first :x ; rdf:rest :ring, rdf:nil }");
  EXPECT_THAT(rows_of(store, "SELECT * { :a :has ?x }"), ElementsAre("3", "x"));
}

TEST(RuleLanguage, ProgramsAddBuiltins) {
  infer::register_test(
      "isOdd", [](std::span<const Term> terms) { return std::stoi(terms[0].value()) % 2 == 1; });
  infer::register_computation("reversed", [](std::span<const Term> terms) {
    return Term::literal(std::string(terms[0].value().rbegin(), terms[0].value().rend()));
  });
  EXPECT_THAT(results_of("isOdd(?n) reversed(?s, ?z)"), ElementsAre("noryB adA"));
  EXPECT_THAT(results_of("isOdd(8) reversed(?s, ?z)"), IsEmpty());
  EXPECT_THROW(infer::register_test("sum", {}), RequestError);
}

TEST(RuleLanguage, RefusesWhatCannotBeEvaluatedWithItsLine) {
  expect_refused("\n[(?a :p ?b) -> (?a :q ?c)]",
                 "test.rules:2:1: the rule is unsafe: ?c is in the head");
  expect_refused("[(?a :p ?b)\n greaterThan(?c, 1) -> (?a :q ?b)]", "2:2: the rule is unsafe: ?c");
  expect_refused("[sum(?x, 1, ?y) sum(?y, 1, ?x) -> (:a :q ?x)]", "unsafe");
  expect_refused("[noValue(?a :p ?b) -> (?a :q 1)]", "unsafe: ?a");
  expect_refused("[(?a :q 1) -> (?a :r 1)]\n\n[(?a :p 1) noValue(?a :r) -> (?a :q 1)]",
                 "3:1: the rules are not stratified");
  expect_refused("[(?a ?p ?b) noValue(?b ?p ?a) -> (?b ?p ?a)]", "not stratified");
  expect_refused("[(?a :q 1) <- (?a :p 1) noValue(?a :q 1)]", "not stratified");
  expect_refused("\r\n[(?a ex:p ?b) -> (?a :q ?b)]", "2:6: the prefix ex: is not declared");
  expect_refused("[(?a a ?b) -> (?a :q ?b)]", "write rdf:type");
  expect_refused("[(?a :p) -> (?a :q 1)]", "has three terms");
  expect_refused("[(?a :p ?b) frob(?b) -> (?a :q 1)]", "no built-in called frob");
  expect_refused("[(?a :p ?b) sum(?b) -> (?a :q 1)]", "sum takes 3 arguments");
  expect_refused("[(?a :p ?b) regex(?b, '(') -> (?a :q 1)]", "not a regular expression");
  expect_refused("[listContains(?l, :a) -> (?l :q 1)]", "unsafe: ?l");
  expect_refused("[(?a :p ?b) -> remove(0)]", "cannot remove");
  expect_refused("[(?a :p ?b) -> (?a :q f(?b))]", "functors");
  expect_refused("[(?a :p ?b) -> (?a :q ?b)", "expected ']'");
  expect_refused("[(?a :p <relative>) -> (?a :q 1)]", "relative");
  expect_refused("[(?a :p 'open) -> (?a :q 1)]", "test.rules:1:");
  expect_refused("@include <other.rules>.", "only rules that are read from a file");
  expect_refused(std::string(100'000, '['), "expected");
}

TEST(RuleLanguage, FilesIncludeOneAnotherAndAreStoredWhole) {
  ScratchDirectory scratch;
  scratch.write("b.rules",
                "@include <a.rules>. @include <RDFS>.\n[(?a <x:q> ?b) -> (?a <x:r> ?b)]");
  const auto first = scratch.write(
      "a.rules", "\xEF\xBB\xBF@include <b.rules>.\r\n[(?a <x:p> ?b) -> (?a <x:q> ?b)]");
  {
    Store store = Store::open(scratch / "store");
    infer::set_rules(store, infer::Rules::read(Input::file(first)));
  }
  std::filesystem::remove(scratch / "b.rules");
  EXPECT_THAT([&] { infer::Rules::read(Input::file(first)); },
              ThrowsMessage<SyntaxError>(HasSubstr("a.rules:1:1")));
  Store store = Store::open(scratch / "store");
  store.update("INSERT DATA { <x:a> <x:p> 1 }");
  EXPECT_TRUE(store.ask("ASK { <x:a> <x:r> 1 ; a rdfs:Resource }"));
}

TEST(RuleLanguage, AFileMayHaveTheNameOfATextThatServesTheShippedSets) {
  const std::string text = "[(<x:a> <x:in> ?l) listContains(?l, ?x) -> (<x:a> <x:has> ?x)]";
  ScratchDirectory scratch;
  scratch.write("lists", text);
  const auto including = scratch.write("main.rules", "@include <lists>.");
  for (const Input& input : {Input::text(text, "lists"), Input::file(including)}) {
    Store store = Store::in_memory();
    infer::set_rules(store, infer::Rules::read(input));
    store.update("INSERT DATA { <x:a> <x:in> (7) }");
    EXPECT_TRUE(store.ask("ASK { <x:a> <x:has> 7 }")) << input.name;
  }
}

TEST(RuleLanguage, GrowthWithoutEndIsStoppedAndChangesNothing) {
  const std::string counting = "[count: (?a :n ?n) addOne(?n, ?m) -> (?a :n ?m)]";
  Store store = reasoning_store(counting, ":a :other 1 .", {.max_rounds = 50});
  EXPECT_THAT([&] { change(store, "INSERT DATA { :a :n 1 }"); },
              ThrowsMessage<LimitError>(HasSubstr("the rule count at test.rules:1")));
  EXPECT_EQ(store.snapshot().count(), 1);
  EXPECT_THAT(store.check(), IsEmpty());

  Transaction transaction = store.begin();
  transaction.insert({example("a"), example("n"), Term::literal(1)});
  EXPECT_THROW((void)transaction.snapshot(), LimitError);
  transaction.remove({example("a"), example("n"), Term::literal(1)});
  transaction.commit();
  EXPECT_EQ(store.snapshot().count(), 1);

  EXPECT_THROW(reasoning_store("[(?a :n ?x) (?a :n ?y) sum(?x, ?y, ?z) -> (?a :n ?z)]", ":a :n 1 .",
                               {.max_computations = 10'000}),
               LimitError);
  const Store backward =
      reasoning_store("[(?a :n ?m) <- (?a :n ?n) addOne(?n, ?m)]", ":a :n 1 .", {.max_rounds = 50});
  EXPECT_THROW(rows_of(backward, "SELECT * { :a :n ?n }"), LimitError);
  EXPECT_EQ(reasoning_store("[(?a :n ?n) lessThan(?n, 40) addOne(?n, ?m) -> (?a :n ?m)]",
                            ":a :n 1 .", {.max_rounds = 50})
                .info()
                .inferred,
            39);
}

TEST(RuleLanguage, NoValueGoesWithRdfsUnlessTheDataClosesACycle) {
  Store store = reasoning_store(
      "@include <rdfs>. [minor: (?x rdf:type :Person) noValue(?x rdf:type :Adult) -> (?x rdf:type "
      ":Minor)]",
      ":Voter rdfs:subClassOf :Adult . :Minor rdfs:subClassOf :Ward . :a a :Person . :b a :Person, "
      ":Voter .");
  EXPECT_THAT(rows_of(store, "SELECT * { ?x a :Ward }"), ElementsAre("a"));
  EXPECT_THAT(
      [&] { change(store, "INSERT DATA { :Ward rdfs:subClassOf :Voter }"); },
      ThrowsMessage<WriteRefusedError>(HasSubstr("not stratified on this data: the rule minor")));
  change(store, "INSERT DATA { :a a :Voter } ; DELETE DATA { :b a :Voter }");
  EXPECT_THAT(rows_of(store, "SELECT * { ?x a :Ward }"), ElementsAre("b"));
}

}  // namespace
}  // namespace quadrille::testing
