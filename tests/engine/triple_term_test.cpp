#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

using TripleTerms = ExampleStoreTest;

TEST_F(TripleTerms, AReifiedTripleIsNotAssertedButAnAnnotatedOneIs) {
  update("INSERT DATA { << :a :p 1 >> :certainty 9 . :b :p 2 ~ :r {| :certainty 5 |} }");
  reopen();
  EXPECT_THAT(rows("SELECT ?s ?p ?o ?c { << ?s ?p ?o >> :certainty ?c }"),
              UnorderedElementsAre(":a :p 1 9", ":b :p 2 5"));
  EXPECT_THAT(rows("SELECT ?s { ?s :p ?o }"), ElementsAre(":b"));
  EXPECT_THAT(rows("SELECT ?r { ?s :p ?o ~ ?r {| :certainty ?c |} }"), ElementsAre(":r"));
}

TEST_F(TripleTerms, NestAndAreFoundByAnyPart) {
  load(":x :says <<( :a :p <<( :b :q 'deep' )>> )>>, <<( :a :q 1 )>>, <<( :c :q 01 )>> .");
  EXPECT_THAT(rows("SELECT ?o { ?x ?y <<( :a ?p <<( ?s :q ?o )>> )>> }"), ElementsAre("\"deep\""));
  EXPECT_THAT(rows("SELECT ?s { ?x ?y <<( ?s :q ?o )>> }"), UnorderedElementsAre(":a", ":c"));
  EXPECT_THAT(rows("SELECT ?s { ?x ?y <<( ?s ?p 1 )>> }"), ElementsAre(":a"));
  EXPECT_THAT(rows("SELECT ?x { BIND (TRIPLE(:a, :q, 2 - 1) AS ?t) ?x :says ?t }"),
              ElementsAre(":x"));
  const Term inner = Term::triple(example("b"), example("q"), Term::literal("deep"));
  EXPECT_EQ(store.snapshot().count({.object = Term::triple(example("a"), example("p"), inner)}), 1);
  EXPECT_EQ(store.snapshot().count({.object = inner}), 0);
}

TEST_F(TripleTerms, AreBuiltAndRemovedByTemplates) {
  load("_:s :p 'text' .");
  update("INSERT { :x :says <<( ?s ?p <<( ?s ?p ?o )>> )>>, <<( ?o ?p ?s )>> } WHERE { ?s ?p ?o }");
  EXPECT_TRUE(holds("_:s :p 'text' . :x :says <<( _:s :p <<( _:s :p 'text' )>> )>> ."));
  update("DELETE { :x :says <<( ?s :p <<( ?s :p ?o )>> )>> } WHERE { ?s :p ?o }");
  EXPECT_TRUE(holds("_:s :p 'text' ."));
  EXPECT_TRUE(constructs("CONSTRUCT { _:n :about <<( _:n :q ?o )>> } { ?s :p ?o }",
                         "_:n :about <<( _:n :q 'text' )>> ."));
}

TEST_F(TripleTerms, ThoseNotInTheStoreComeApartToo) {
  EXPECT_THAT(rows("SELECT ?s ?o { VALUES ?t { <<( :a :p 1 )>> :b } "
                   "BIND (SUBJECT(?t) AS ?s) BIND (OBJECT(?t) AS ?o) }"),
              UnorderedElementsAre(":a 1", "- -"));
}

TEST_F(TripleTerms, BaseDirectionIsPartOfALiteral) {
  update("INSERT DATA { :a :p 'x'@ar, 'x'@ar--rtl, 'x'@ar--ltr, 'x'@AR--rtl }");
  reopen();
  EXPECT_THAT(rows("SELECT (LANGDIR(?o) AS ?d) { :a :p ?o } ORDER BY ?d"),
              ElementsAre("\"\"", "\"ltr\"", "\"rtl\""));
  EXPECT_TRUE(store.snapshot().contains(
      {example("a"), example("p"), Term::language_literal("x", "ar", Direction::rtl)}));
  update("DELETE { :a :p ?o } WHERE { BIND (STRLANGDIR('x', 'ar', 'ltr') AS ?o) }");
  EXPECT_TRUE(holds(":a :p 'x'@ar, 'x'@ar--rtl ."));
}

}  // namespace
}  // namespace quadrille::testing
