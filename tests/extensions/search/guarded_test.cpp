#include "tests/extensions/search/search_test.hpp"

namespace quadrille::testing {
namespace {

class GuardedSearch : public ::testing::Test {
 public:
  [[nodiscard]] search::Page find(const std::string& shown, const std::string& rest,
                                  const search::SearchOptions& options = {}) const {
    return page_of(store, "CONSTRUCT { ?s qd:isMainResource true . " + shown + " } " + rest,
                   options);
  }

  void expect_refusal(const std::string& rest, const std::string& message) const {
    EXPECT_THAT([&] { return find("", rest); }, is_refused_with(message)) << rest;
  }

  Store store = archive_of(R"(
    :Letter rdfs:subClassOf :Document .
    :title rdfs:subPropertyOf :label ; rdfs:range xsd:string .
    :pages rdfs:range xsd:integer .
    :author rdfs:domain :Letter ; rdfs:range :Person .
    :name rdfs:domain :Person ; rdfs:range xsd:string .
    :ada a :Person ; :name 'Ada "the <elder>"' ; :weight 50 .
    :a a :Letter ; :author :ada ; :pages 3 ; :title "one", "two", "three" .
    :b a :Letter ; :author :ada ; :pages 1 ; :title :title-of-b .
    :title-of-b a qd:Value ; rdf:value "four" .
    GRAPH :attic { :c a :Letter ; :pages 1 ; :title "five" . :d a :Letter ; :pages 2 })");
};

TEST_F(GuardedSearch, PagesHaveWholeResourcesInATotalOrder) {
  const std::string rest = "{ ?s :pages ?n OPTIONAL { ?s :title ?t } } ORDER BY ?n OFFSET ";
  const search::Page first = find("?s :title ?t", rest + "0", {.page_size = 2});
  const search::Page second = find("?s :title ?t", rest + "1", {.page_size = 2});
  EXPECT_THAT(names_on(first), ElementsAre("b", "c"));
  EXPECT_THAT(text_of(first), HasSubstr("\"qd:mayHaveMoreResults\": true"));
  ASSERT_THAT(names_on(second), ElementsAre("d", "a"));
  EXPECT_FALSE(second.may_have_more_results);
  EXPECT_EQ(
      std::ranges::count(second.resources[1].statements, example("title"), &Triple::predicate), 3);
  EXPECT_THAT(names_on(find("", rest + "9223372036854775807")), IsEmpty());
}

TEST_F(GuardedSearch, MoreResourcesThanAreRememberedAreEachFoundOnce) {
  std::string trig = search_prefixes;
  for (int number = 0; number < 25'000; ++number) {
    trig += fmt::format(":n{0} :pages {0} . GRAPH :copy {{ :n{0} :pages {0} }}", number);
  }
  store.load(Input::text(trig + ":n24998 qd:viewableBy :editors ."), {.format = RdfFormat::trig});
  EXPECT_THAT(names_on(find("", "{ ?s :pages ?n } ORDER BY DESC(?n)", {.page_size = 2})),
              ElementsAre("n24999", "n24997"));
}

TEST_F(GuardedSearch, FollowsAListThatIsLongerThanWhatIsRemembered) {
  std::string items;
  for (int number = 0; number < 25'000; ++number) {
    items += std::to_string(number) + ' ';
  }
  store.load(Input::text(search_prefixes + ":a :items (" + items + ") ."),
             {.format = RdfFormat::trig});
  EXPECT_THAT(names_on(find("", "{ ?s :items/rdf:rest*/rdf:first ?n FILTER(?n > 24998) }")),
              ElementsAre("a"));
}

TEST_F(GuardedSearch, SubclassesAndSubpropertiesMatch) {
  EXPECT_THAT(names_on(find("", "{ ?s a :Document ; :label ?t }")), ElementsAre("a", "b", "c"));
}

TEST_F(GuardedSearch, ASubpropertyOfRdfValueGivesAContent) {
  store.update(search_prefixes + R"(INSERT DATA {
    :wording rdfs:subPropertyOf rdf:value . :d :title [ a qd:Value ; :wording 'six' ] })");
  search::index_text(
      store, {{example("title"), Term::iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#value")}});
  EXPECT_THAT(names_on(find("", "{ ?s :title 'six' }")), ElementsAre("d"));
  EXPECT_THAT(text_of(find("?s :title ?t", "{ ?s :title ?t FILTER qd:matchText(?t, 'six') }",
                           {.result_schema = search::ValueSchema::complex})),
              HasSubstr("wording\": \"six\""));
}

TEST_F(GuardedSearch, TheDatatypesOfRdfAreTypesOfLiterals) {
  for (const char* literal :
       {"'x'@ar--rtl", "'x'^^rdf:HTML", "'x'^^rdf:XMLLiteral", "'1'^^rdf:JSON"}) {
    const std::string datatype =
        evaluated(fmt::format("STRAFTER(STR(DATATYPE({})), '#')", literal));
    store = archive_of(fmt::format(":body rdfs:range rdf:{} . :a :body {} .", datatype, literal));
    EXPECT_THAT(
        names_on(find("", fmt::format("{{ ?s :body ?b . ?b a rdf:{} FILTER sameTerm(?b, {}) }}",
                                      datatype, literal))),
        ElementsAre("a"))
        << literal;
  }
}

TEST_F(GuardedSearch, EitherSchemaServesForTheQueryAndForTheResults) {
  for (const char* rest :
       {"{ ?s :title ?t FILTER(?t = 'four') }", "{ ?s :title ?t . ?t rdf:value 'four' }"}) {
    EXPECT_THAT(text_of(find("?s :title ?t", rest, {.result_schema = search::ValueSchema::simple})),
                AllOf(HasSubstr("title\": \"four\""), Not(HasSubstr("title-of-b"))));
    EXPECT_THAT(
        text_of(find("?s :title ?t", rest, {.result_schema = search::ValueSchema::complex})),
        AllOf(HasSubstr("value\": \"four\""), HasSubstr("title-of-b")));
  }
}

TEST_F(GuardedSearch, WhatAComplexQueryComparesIsAContent) {
  const std::string node = "OPTIONAL { ?s :title ?node . ?node rdf:value ?content }";
  EXPECT_THAT(names_on(find("", "{ ?s :title ?t FILTER(?t < 'g') " + node + " }")),
              ElementsAre("b", "c"));
  EXPECT_THAT(names_on(find("", "{ ?s :title|:name ?t FILTER(?t = 'four') " + node + " }")),
              ElementsAre("b"));
  EXPECT_THAT(names_on(find("", "{ ?s :title|:name ?v . ?v a qd:Value }")), ElementsAre("b"));
  expect_refusal("{ ?s ?p 'four' VALUES ?p { :title } " + node + " }", "list the properties");
  expect_refusal("{ ?s a :Letter " + node + " } ORDER BY ?node", "order by its rdf:value");
  store.update(search_prefixes + R"(INSERT DATA {
    :c :author [ a qd:Value ; rdf:value :ada ] . :ada :name 'four' })");
  EXPECT_THAT(names_on(find("", "{ ?s :author/:name 'four' " + node + " }")),
              ElementsAre("a", "b", "c"));
  EXPECT_THAT(names_on(find("", "{ ?s :title ?t ; :author/:name ?t " + node + " }")),
              ElementsAre("b"));
  EXPECT_THAT(names_on(find("", "{ ?s :label 'four' " + node + " }")), ElementsAre("b"));
}

TEST_F(GuardedSearch, EveryFormatHasThePagesStatements) {
  const search::Page page = find("?l :author ?s ; :title ?t ; :pages ?n . ?s :name ?name",
                                 "{ ?l :author ?s ; :title ?t ; :pages ?n . ?s :name ?name }");
  ASSERT_THAT(names_on(page), ElementsAre("ada"));
  EXPECT_THAT(text_of(page), HasSubstr("@reverse"));
  for (const RdfFormat format : {RdfFormat::jsonld, RdfFormat::turtle, RdfFormat::rdfxml}) {
    Store copy = Store::in_memory();
    copy.load(Input::text(text_of(page, format)), {.format = format});
    std::vector<Triple> read;
    for (const Quad& quad : copy.find()) {
      if (!quad.subject.is_blank_node() &&
          quad.predicate.value() != "urn:quadrille:isMainResource") {
        read.push_back({quad.subject, quad.predicate, quad.object});
      }
    }
    const std::vector<Triple>& expected = page.resources[0].statements;
    EXPECT_TRUE(std::ranges::is_permutation(read, expected)) << text_of(page, format);
  }
}

TEST_F(GuardedSearch, WhatCannotBePagedOrAnchoredIsRefusedWithAdvice) {
  EXPECT_THAT([&] { page_of(store, "SELECT * { ?s a :Letter }"); },
              is_refused_with("a search is a CONSTRUCT"));
  EXPECT_THAT([&] { page_of(store, "CONSTRUCT WHERE { ?s a :Letter }"); },
              is_refused_with("marks one variable"));
  expect_refusal("{ ?s a :Letter } LIMIT 5", "OFFSET 0 is the first");
  expect_refusal("{ { SELECT ?s { ?s a :Letter } } }", "no subquery");
  expect_refusal("{ ?s a :Letter FILTER EXISTS { SELECT ?s { ?s :pages 1 } } }", "no subquery");
  expect_refusal("{ ?s a :Letter SERVICE <urn:elsewhere> { ?s :pages 1 } }", "cannot use SERVICE");
  expect_refusal("{ GRAPH :attic { ?s a :Letter } }", "leave GRAPH out");
  expect_refusal("{ ?s a :Letter } ORDER BY RAND()", "cannot use RAND");
  expect_refusal("{ ?s a :Letter . ?other :pages ?n }", "is not anchored");
  expect_refusal("{ ?s a :Letter } ORDER BY ?typo", "no pattern gives ?typo a value");
  expect_refusal("{ ?s :title ?t FILTER qd:matchText(?t, STR(?s)) }", "a string in the call");
  expect_refusal("{ ?s :title 'none', ?t FILTER qd:matchText(?t, '(') }", "cannot search for");
  expect_refusal("{ ?s :title ?t {| :pages 1 |} }", "no patterns within triple terms");
  expect_refusal("{ ?s ?p ?o }", "could be any property");
  expect_refusal("{ OPTIONAL { ?s a :Letter } }", "must always find the main resource");
}

TEST_F(GuardedSearch, AnUnknownOrInconsistentTypeIsExplained) {
  expect_refusal("{ ?s :weight ?w }", "the type of ?w is unknown");
  expect_refusal("{ ?s :pages ?n FILTER(?n = 'three') }", "inconsistent");
  expect_refusal("{ ?s :pages ?n FILTER qd:matchText(?n, 'three') }", "inconsistent");
  expect_refusal("{ ?s :author ?a ; :name ?name }", "inconsistent");
  expect_refusal("{ ?s :titel ?t }", "the property :titel is not known");
  expect_refusal("{ ?s a :Leter }", "the class :Leter is not known");
  EXPECT_THAT(
      names_on(
          find("", "{ ?s a :Person FILTER NOT EXISTS { ?s a :Letter } MINUS { ?s a :Letter } }")),
      ElementsAre("ada"));
  for (const char* hint : {"?w a xsd:integer", ":weight qd:objectType xsd:integer",
                           "FILTER(?w > 1)", "FILTER(ABS(?w))"}) {
    EXPECT_THAT(names_on(find("", fmt::format("{{ ?s :weight ?w . {} }}", hint))),
                ElementsAre("ada"));
  }
}

}  // namespace
}  // namespace quadrille::testing
