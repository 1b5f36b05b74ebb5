#include "tests/extensions/infer/infer_test.hpp"

namespace quadrille::testing {
namespace {

constexpr const char* pets =
    ":Cat rdfs:subClassOf :Pet . :Pet rdfs:subClassOf :Animal . :tom a :Cat .";

TEST(Inferences, AreKeptApartFromAssertions) {
  Store store = reasoning_store("@include <rdfs-core>.", pets);
  const std::string types = "SELECT ?c { :tom a ?c }";
  EXPECT_THAT(rows_of(store, types), ElementsAre("Animal", "Cat", "Pet"));
  EXPECT_THAT(rows_of(store, types, {.asserted = true}), ElementsAre("Cat"));
  EXPECT_EQ(store.snapshot().asserted().count(), 3);
  EXPECT_EQ(store.info().inferred, 3);

  change(store,
         "DELETE DATA { :tom a :Pet } ; INSERT DATA { :tom a :Animal } ; COPY DEFAULT TO :copy");
  EXPECT_THAT(rows_of(store, types), ElementsAre("Animal", "Cat", "Pet"));
  EXPECT_EQ(store.snapshot().asserted().count({.graph = example("copy")}), 4);
  const Snapshot earlier = store.snapshot();
  change(store,
         "INSERT DATA { :kit a :Cat } ; INSERT { ?x :needs :food } WHERE { ?x a :Pet } ; DELETE "
         "DATA { :tom a :Cat }");
  EXPECT_THAT(rows_of(store, types), ElementsAre("Animal"));
  EXPECT_THAT(rows_of(store, "SELECT * { ?x :needs :food }"), ElementsAre("kit", "tom"));
  EXPECT_EQ(rows_of(earlier, types).size(), 3);

  infer::remove_rules(store);
  EXPECT_EQ(store.snapshot().count(), store.info().quads);
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST(Inferences, FollowLoadsThatAddAndReplace) {
  Store store = reasoning_store("@include <rdfs-core>.", pets);
  const Input more = Input::text("<x:kit> a <http://example.org/Cat> .", "more.ttl");
  store.load(more);
  EXPECT_TRUE(store.ask(query_of("ASK { <x:kit> a :Animal }")));
  store.load(more, {.replace = Replace::everything});
  EXPECT_EQ(store.snapshot().count(), 1);
}

TEST(Inferences, StayInTheirGraphUnlessGraphsAreMerged) {
  const std::string data = ":schema { :Cat rdfs:subClassOf :Pet . :a a :Cat } :data { :b a :Cat }";
  const std::string pets_anywhere =
      "SELECT ?g ?x { { ?x a :Pet } UNION { GRAPH ?g { ?x a :Pet } } }";
  EXPECT_THAT(rows_of(reasoning_store("@include <rdfs>.", data), pets_anywhere),
              ElementsAre("schema a"));
  EXPECT_THAT(rows_of(reasoning_store("@include <rdfs>.", data, {.graphs = infer::Graphs::merged}),
                      pets_anywhere),
              ElementsAre("- a", "- b"));
}

TEST(BackwardRules, StoreNothingEndOnCyclesAndDeriveOnlyWhatIsAsked) {
  static std::atomic<int> steps_taken = 0;
  infer::register_test("countStep",
                       [](std::span<const Term> /*terms*/) { return ++steps_taken > 0; });
  std::string data = ":a :parent :b . :b :mother :c . :c :parent :a .";
  for (int link = 0; link < 200; ++link) {
    data += ":n" + std::to_string(link) + " :parent :n" + std::to_string(link + 1) + " .";
  }
  Store store = reasoning_store(R"([(?x :mother ?y) -> (?x :parent ?y)]
      [(?x :ancestor ?y) <- (?x :parent ?y)]
      [(?x :ancestor ?z) <- (?x :ancestor ?y) (?y :ancestor ?z) countStep(?x, ?z)]
      [(?x :label ?s) <- (?x :mother ?y) strConcat('child of ', ?y, ?s)])",
                                data);
  EXPECT_EQ(store.info().inferred, 1);
  EXPECT_THAT(rows_of(store, "SELECT ?y { ?x :mother :c ; :ancestor ?y }"),
              ElementsAre("a", "b", "c"));
  EXPECT_LT(steps_taken, 200);
  EXPECT_THAT(rows_of(store, "SELECT ?y { :a :ancestor ?y }", {.asserted = true}), IsEmpty());
  EXPECT_TRUE(store.snapshot().contains({example("n195"), example("ancestor"), example("n200")}));
  EXPECT_EQ(statements_of(store.construct(query_of("DESCRIBE :b"))).size(), 6);

  change(store, "INSERT { :copy :label ?s } WHERE { :b :label ?s }");
  EXPECT_THAT(rows_of(store, "SELECT ?s { :copy :label ?s }", {.asserted = true}),
              ElementsAre("c"));
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST(DirectRelations, LeaveOutWhatLiesBeyondAnother) {
  const Store store = reasoning_store("@include <rdfs>.", std::string(pets) + R"(
      :Feline rdfs:subClassOf :Cat . :Cat rdfs:subClassOf :Feline .
      :mother rdfs:subPropertyOf :parent, :relative . :parent rdfs:subPropertyOf :relative .)");
  EXPECT_THAT(rows_of(store, "SELECT * { :tom qd:directType ?c }"), ElementsAre("Cat", "Feline"));
  EXPECT_THAT(rows_of(store, "SELECT * { ?c qd:directSubClassOf :Animal }"), ElementsAre("Pet"));
  EXPECT_THAT(rows_of(store, "SELECT * { :Cat qd:directSubClassOf ?c }"), ElementsAre("Pet"));
  EXPECT_THAT(rows_of(store, "SELECT * { :mother qd:directSubPropertyOf ?p }"),
              ElementsAre("parent"));
  EXPECT_FALSE(store.ask(query_of("ASK { :tom ?p ?o FILTER(STRSTARTS(STR(?p), STR(qd:))) }")));
}

TEST(Owl2Rl, WalksListsOfAnyLength) {
  const Store store = reasoning_store("@include <owl2rl>.", R"(
      :greatUncle owl:propertyChainAxiom (:parent :parent :brother) .
      :a :parent :b . :b :parent :c . :c :brother :d .
      :Ideal owl:intersectionOf (:Tall :Dark [ owl:onProperty :brother ; owl:someValuesFrom :Tall ]) .
      :c a :Tall, :Dark . :d a :Tall, :Dark .
      :Car owl:hasKey (:make :serial) .
      :k a :Car ; :make :m ; :serial 1 ; :colour :red . :l a :Car ; :make :m ; :serial 1.0 . :n a :Car ; :make :m ; :serial 2 .
      :Primary owl:oneOf (:red :blue) . :Adult owl:onProperty :age ; owl:hasValue 18 . :a :age 018 .
      :number a owl:InverseFunctionalProperty . :u :number 1 . :v :number 01 .)");
  EXPECT_THAT(rows_of(store, "SELECT * { ?x :greatUncle ?y }"), ElementsAre("a d"));
  EXPECT_THAT(rows_of(store, "SELECT * { ?x a :Ideal }"), ElementsAre("c"));
  EXPECT_THAT(rows_of(store, "SELECT * { ?x :colour [ a :Primary ] }"), ElementsAre("k", "l"));
  EXPECT_THAT(rows_of(store, "SELECT * { :u owl:sameAs ?x }"), ElementsAre("u", "v"));
  EXPECT_THAT(rows_of(store,
                      "SELECT * { ?x a rdfs:Resource FILTER(isBlank(?x) && NOT EXISTS { ?x "
                      "rdf:first|owl:onProperty [] }) }"),
              IsEmpty());
  EXPECT_THAT(rows_of(store, "SELECT * { ?x a :Adult }"), ElementsAre("a"));
  EXPECT_THAT(rows_of(store,
                      "SELECT * { ?s ?p ?o FILTER(isBlank(?p) || isLiteral(?s) || "
                      "STRSTARTS(STR(?p), STR(qd:)) || STRSTARTS(STR(?s), STR(qd:))) }"),
              IsEmpty());
}

TEST(Validation, NamesTheStatementsOfEachInconsistency) {
  const auto report_on = [](const std::string& data) {
    std::string report;
    for (const infer::Inconsistency& found : infer::validate(schema_store(data).snapshot())) {
      report += found.to_string({{"", "http://example.org/"}});
    }
    return report;
  };
  EXPECT_EQ(report_on(std::string(pets) + ":age a owl:FunctionalProperty ; rdfs:range xsd:decimal "
                                          ". :tom :age 3, 03 ; rdfs:label 'Tom'@en ."),
            "");
  EXPECT_EQ(report_on(std::string(pets) + ":Animal owl:disjointWith :Plant . :tom a :Plant ."),
            "something is in two disjoint classes:\n  :Animal owl:disjointWith :Plant\n  :tom "
            "rdf:type :Animal\n  :tom rdf:type :Plant\n"
            "which follows from:\n  :tom rdf:type :Cat\n  :Cat rdfs:subClassOf :Pet\n  "
            ":Pet rdfs:subClassOf :Animal\n");
  EXPECT_THAT(report_on(":age a owl:FunctionalProperty . :tom :age 3, 4 ."),
              ::testing::MatchesRegex("a functional[^\n]*\n(  [^\n]*\n){3}"));
  EXPECT_THAT(
      report_on(
          ":mother a owl:FunctionalProperty . :tom :mother :a, :b . :a owl:differentFrom :b ."),
      HasSubstr(":a owl:sameAs :b"));
  EXPECT_THAT(report_on(":tom :age 'old'^^xsd:integer ."), HasSubstr("no value of its datatype"));
  EXPECT_THAT(report_on(":age rdfs:range xsd:byte . :tom :age 300 ."),
              HasSubstr("  :tom :age 300\n"));
  EXPECT_THAT(report_on("[] a owl:AllDifferent ; owl:members (:a :b :c) . :c owl:sameAs :a ."),
              HasSubstr("AllDifferent are the same"));

  EXPECT_THAT(report_on(":p owl:propertyDisjointWith :q . :a :p 1 ; :q 1.0 ."),
              HasSubstr("disjoint properties"));
  EXPECT_THAT(report_on(":a owl:sameAs 1, 2 ."), HasSubstr("two different values"));
  EXPECT_THAT(report_on(":a a [ owl:onProperty :p ; owl:maxQualifiedCardinality 1 ; owl:onClass "
                        "owl:Thing ] ; :p 1, 2 ."),
              HasSubstr("may have one"));
  EXPECT_EQ(report_on(":p a owl:FunctionalProperty . :a :p 'NaN'^^xsd:double ."), "");

  const Store own = reasoning_store(
      "[(?x :age ?n) lessThan(?n, 0) -> inconsistent('not yet born')]", ":tom :age -1 .");
  EXPECT_EQ(infer::validate(own.snapshot()).at(0).description, "not yet born");
}

TEST(Derivations, LeadBackToAssertions) {
  const Store store =
      reasoning_store(R"([sub: (?c rdfs:subClassOf ?d) (?x rdf:type ?c) -> (?x rdf:type ?d)]
      [(?x :is :stray) <- (?x rdf:type :Pet) noValue(?x :owner)])",
                      pets);
  const auto why = [&](const Quad& statement) {
    return infer::why(store.snapshot(), statement)
        .value_or(infer::Derivation())
        .to_string({{"", "http://example.org/"}});
  };
  EXPECT_EQ(why({example("tom"), example("is"), example("stray")}),
            R"(:tom :is :stray  [by test.rules:2]
  :tom :owner *  [absent]
  :tom rdf:type :Pet  [by sub]
    :Cat rdfs:subClassOf :Pet  [asserted]
    :tom rdf:type :Cat  [asserted]
)");
  EXPECT_EQ(why({example("tom"), rdf_type_term(), example("Dog")}), "");
}

TEST(Reasoners, ServeManyDatasetsAndTakePremises) {
  const Snapshot ontology = schema_store(pets).snapshot();
  const infer::Reasoner reasoner(infer::Rules::shipped("rdfs"), ontology);
  const infer::RdfsRewriter rewriter(ontology);
  const std::string animals = "SELECT ?x { ?x a :Animal FILTER(?x != :tom) }";
  const std::array premises{Quad{example("extra"), rdf_type_term(), example("Pet")}};
  for (const std::string name : {"kit", "moggy"}) {
    const auto data = std::make_shared<Snapshot>(store_of(':' + name + " a :Cat .").snapshot());
    for (const Snapshot& reasoned : {reasoner.over(*data), rewriter.over(*data),
                                     rewriter.over(Snapshot::of(union_of(data, data)))}) {
      EXPECT_THAT(rows_of(infer::with_premises(reasoned, premises), animals),
                  ElementsAre("extra", name));
      EXPECT_THAT(rows_of(reasoned, animals), ElementsAre(name));
    }
    EXPECT_EQ(data->count(), 1);
  }
}

}  // namespace
}  // namespace quadrille::testing
