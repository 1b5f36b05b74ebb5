#include <stdexcept>

#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using ::testing::UnorderedElementsAre;

class Parameters : public ExampleStoreTest {
 protected:
  Parameters() { load(":a :p 1 ; :next :b . :b :p 2, 3 ; :next :c . :g { :a :p 4 }"); }
};

TEST_F(Parameters, APreparedQueryRunsWithEachValue) {
  const Query query("SELECT ?s ?o { ?s :p ?o } ORDER BY DESC(?o)", options.parse);
  const auto rows_for = [&](const Term& subject) {
    return rows_of(store.select(query, {.parameters = {{"s", subject}}}));
  };
  EXPECT_THAT(rows_for(example("a")), ElementsAre(":a 1"));
  EXPECT_THAT(rows_for(example("b")), ElementsAre(":b 3", ":b 2"));
  EXPECT_THAT(rows_for(example("none")), IsEmpty());
  EXPECT_THAT(rows_for(Term::literal("} UNION { ?s ?p ?o")), IsEmpty());
  EXPECT_THAT(rows_of(store.select(query)), SizeIs(3));
}

TEST_F(Parameters, ActAsConstantsWhereverTheyStand) {
  options.parameters = {{"x", example("b")}};
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      {"SELECT ?x {}", {":b"}},
      {"SELECT ?s { ?s :next ?o FILTER (?o = ?x && BOUND(?x)) }", {":a"}},
      {"SELECT (STRAFTER(STR(?x), STR(:)) AS ?name) {}", {"\"b\""}},
      {"SELECT ?n { { SELECT (COUNT(*) AS ?n) { ?x :p ?o } } }", {"2"}},
      {"SELECT ?x (SUM(?o) AS ?n) { ?x :p ?o } GROUP BY ?x", {":b 5"}},
      {"SELECT DISTINCT ?x { { SELECT ?x { ?x :p ?o } ORDER BY ?o LIMIT 1 } }", {":b"}},
      {"SELECT ?s { ?s :next ?o FILTER NOT EXISTS { ?s :next ?x } }", {":b"}},
      {"SELECT ?s ?o { ?s :p 1 OPTIONAL { ?x :next ?o } }", {":a :c"}},
      {"SELECT ?o { ?x :next* ?o } ORDER BY ?o", {":b", ":c"}},
      {"SELECT ?n { VALUES (?x ?n) { (:a 1) (:b 2) (UNDEF 3) } } ORDER BY ?n", {"2", "3"}},
      {"SELECT ?s { ?s :next ?o BIND (?o AS ?x) }", {":a"}},
      {"SELECT ?t { BIND (<<( ?x :p 1 )>> AS ?t) }", {"<<( :b :p 1 )>>"}},
      {"SELECT ?s { ?s :next ?o } ORDER BY (?s != ?x)", {":b", ":a"}},
  };
  for (const auto& [query, expected] : cases) {
    EXPECT_EQ(rows(query), expected) << query;
  }
  EXPECT_TRUE(ask("ASK { ?x :p 2 }"));
  EXPECT_FALSE(ask("ASK { ?x :p 1 }"));
  EXPECT_TRUE(constructs("CONSTRUCT { ?x :q ?o } { :a :p ?o }", ":b :q 1 ."));
  EXPECT_TRUE(constructs("CONSTRUCT { ?x :q ?o } { ?s :p ?o } ORDER BY ?o LIMIT 1", ":b :q 1 ."));
  EXPECT_TRUE(constructs("DESCRIBE ?x", ":b :p 2, 3 ; :next :c ."));
  EXPECT_TRUE(constructs("DESCRIBE ?x { :a :p 0 }", ":b :p 2, 3 ; :next :c ."));
}

TEST_F(Parameters, NameGraphsPredicatesAndPartsOfTripleTerms) {
  load(":x :says <<( :a :p 5 )>>, <<( :a :q 6 )>> .");
  options.parameters = {{"g", example("g")}, {"p", example("p")}};
  EXPECT_THAT(rows("SELECT ?o { { GRAPH ?g { ?s ?p ?o } } UNION { :x :says <<( ?s ?p ?o )>> } }"),
              UnorderedElementsAre("4", "5"));
  options.parameters = {{"s", example("a")}, {"p", example("p")}, {"o", Term::literal(5)}};
  EXPECT_THAT(rows("SELECT ?x { ?x :says <<( ?s ?p ?o )>> }"), ElementsAre(":x"));
}

TEST_F(Parameters, ABlankNodeIsTheStoresOwn) {
  update("DROP ALL ; INSERT DATA { [] :p 1 . [] :p 2 }");
  options.parameters = {{"s", store.find({.object = Term::literal(2)}).next().value().subject}};
  EXPECT_THAT(rows("SELECT ?o { ?s :p ?o }"), ElementsAre("2"));
  update("INSERT { ?s :q 3 } WHERE {}");
  EXPECT_TRUE(holds("[] :p 1 . [] :p 2 ; :q 3 ."));
}

TEST_F(Parameters, ServeEveryOperationOfAnUpdate) {
  const Update change("DELETE WHERE { ?s :p ?old } ; INSERT { ?s :p ?new } WHERE {}",
                      options.parse);
  store.update(change, {.parameters = {{"s", example("b")}, {"new", Term::literal("text")}}});
  EXPECT_TRUE(holds(":a :p 1 ; :next :b . :b :p 'text' ; :next :c . :g { :a :p 4 }"));
}

TEST_F(Parameters, AMisspelledNameAndAMalformedValueAreRefused) {
  options.parameters = {{"subjet", example("a")}};
  EXPECT_THAT([&] { return ask("ASK { ?subject ?p ?o }"); }, fails_with<RequestError>("?subjet"));
  EXPECT_THAT([&] { update("DELETE WHERE { ?subject ?p ?o }"); },
              fails_with<RequestError>("?subjet"));
  options.parameters = {{"s", Term::iri("not an IRI")}};
  EXPECT_THAT([&] { return ask("ASK { ?s ?p ?o }"); }, fails_with<RequestError>("?s"));
}

class CustomFunctions : public ExampleStoreTest {
 protected:
  void define(std::string_view name, CustomFunction function) {
    options.functions.emplace(example(name).value(), std::move(function));
  }
};

TEST_F(CustomFunctions, ServeInFiltersBindingsAggregatesAndUpdates) {
  define("twice", [](std::span<const Term> arguments) -> std::optional<Term> {
    if (!arguments[0].is_literal()) {
      return std::nullopt;
    }
    return Term::literal(2 * std::stoi(arguments[0].value()));
  });
  load(":a :p 1, 2, :b .");
  EXPECT_THAT(rows("SELECT (:twice(?o) AS ?n) { :a :p ?o } ORDER BY ?n"),
              ElementsAre("-", "2", "4"));
  EXPECT_THAT(rows("SELECT ?o { :a :p ?o FILTER (:twice(?o) > 3) }"), ElementsAre("2"));
  EXPECT_THAT(rows("SELECT (SUM(COALESCE(:twice(?o), 0)) AS ?n) { :a :p ?o }"), ElementsAre("6"));
  update("INSERT { :a :p ?n } WHERE { :a :p ?o BIND (:twice(?o) AS ?n) }");
  EXPECT_TRUE(holds(":a :p 1, 2, 4, :b ."));
}

TEST_F(CustomFunctions, FailuresEndTheRequest) {
  define("throws", [](std::span<const Term> /*arguments*/) -> std::optional<Term> {
    throw std::domain_error("from the function");
  });
  define("malformed", [](std::span<const Term> /*arguments*/) { return Term::iri("not an IRI"); });
  EXPECT_THAT([&] { update("INSERT DATA { :a :p 1 } ; INSERT {} WHERE { FILTER (:throws()) }"); },
              fails_with<std::domain_error>("from the function"));
  EXPECT_TRUE(holds(""));
  EXPECT_THAT([&] { return ask("ASK { FILTER (:malformed()) }"); },
              fails_with<RequestError>("example.org/malformed"));
  EXPECT_THAT([&] { return ask("ASK { ?s ?p ?o FILTER (:unknown(?s)) }"); },
              fails_with<RequestError>("example.org/unknown"));
}

}  // namespace
}  // namespace quadrille::testing
