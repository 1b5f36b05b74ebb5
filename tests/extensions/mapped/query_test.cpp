#include <atomic>
#include <thread>

#include "tests/extensions/mapped/mapped_test.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::StartsWith;

class MappedQueries : public MappedTest {
 public:
  static std::string plan_of(const Snapshot& snapshot, const std::string& query) {
    return snapshot.explain(query_of(query)).to_string();
  }

  void fill_numbers(int count) const {
    database.run(
        "CREATE TABLE number (id INTEGER PRIMARY KEY, name TEXT); WITH RECURSIVE n(i) AS (SELECT 1 "
        "UNION ALL SELECT i + 1 FROM n WHERE i < " +
        std::to_string(count) +
        ") INSERT INTO number SELECT i, 'the number that follows ' || (i - 1) FROM n;");
  }
};

INSTANTIATE_TEST_SUITE_P(, MappedQueries, both_databases, kind_name);

TEST_P(MappedQueries, JoinsFiltersAndALimitAreOneStatement) {
  const Snapshot snapshot = open_library().snapshot();
  const std::string query = R"(SELECT ?title ?name ?shelf {
      ?book :label ?title ; :year ?year ; :author ?person . ?person :label ?name
      FILTER(?year < 2000 && !STRSTARTS(?name, "Z") && ?person != :person3) OPTIONAL { ?book :shelf ?shelf }
    } ORDER BY DESC(?name) LIMIT 1)";
  EXPECT_THAT(rows_of(snapshot, query), ElementsAre("Tides Bo A"));
  const std::string plan = plan_of(snapshot, query);
  EXPECT_THAT(
      plan,
      ContainsRegex(
          R"(SourceQuery .*SELECT .* FROM "book" t0, "book_author" t1, "person" t2 WHERE .* ORDER BY .* DESC LIMIT 1 .*2000)"));
  EXPECT_EQ(plan.find("SELECT"), plan.rfind("SELECT")) << plan;
  EXPECT_THAT(plan, Not(ContainsRegex("Filter|Join|Scan")));

  EXPECT_THAT(plan_of(snapshot, "SELECT * { ?s :label ?label }"), HasSubstr("UNION ALL"));
  EXPECT_THAT(plan_of(snapshot, "SELECT * { ?s :year ?y ; :email ?e }"),
              HasSubstr("no table can match"));
}

TEST_P(MappedQueries, WhatSqlCannotDoRunsHereAndKeepsTheLimitUp) {
  const Snapshot snapshot = open_library().snapshot();
  const std::string query =
      "SELECT ?label { ?s a :Book ; :label ?label FILTER REGEX(?label, '^D') } LIMIT 1";
  EXPECT_THAT(rows_of(snapshot, query), ElementsAre("Dunes"));
  EXPECT_THAT(plan_of(snapshot, query),
              ::testing::AllOf(HasSubstr("Filter"), Not(HasSubstr("LIMIT"))));
  EXPECT_THAT(rows_of(snapshot,
                      "SELECT ?who (COUNT(?book) AS ?n) { ?who a :Person OPTIONAL { ?book :author "
                      "?who } } GROUP BY ?who"),
              ElementsAre("person1 1", "person2 2", "person3 0"));
  EXPECT_THAT(rows_of(snapshot, "SELECT ?who { :book3 :editor/:mentor* ?who }"),
              ElementsAre("person1", "person2"));
  EXPECT_THAT(rows_of(snapshot, "SELECT ?s ?p { VALUES ?o { :person1 1990 } ?s ?p ?o }"),
              ElementsAre("book1 author", "book1 editor", "book1 year", "person2 mentor"));
}

TEST_P(MappedQueries, JoinWithALocalStore) {
  const auto library = std::make_shared<Snapshot>(open_library().snapshot());
  const auto notes = std::make_shared<Snapshot>(
      store_of(":book1 :stars 5 . :book2 :stars 2 . :film :stars 4 ; :label 'Film' .").snapshot());
  const Snapshot both = Snapshot::of(union_of(notes, library));
  const std::string query =
      "SELECT ?stars ?email { ?book :stars ?stars ; :author ?who . ?who :email ?email }";
  EXPECT_THAT(rows_of(both, query), ElementsAre("5 ada@example.org"));
  EXPECT_THAT(plan_of(both, query), ContainsRegex(R"(FROM "[a-z_]+" t0, "[a-z_]+" t1)"));
  EXPECT_THAT(
      rows_of(both, "SELECT ?label { ?s :label ?label ; :stars ?stars FILTER(?stars > 3) }"),
      ElementsAre("Film", "Tides"));
}

TEST_P(MappedQueries, RowsStreamWithinASmallBudget) {
  fill_numbers(40'000);
  const Store graph = open_directly({.memory = 4 << 20});
  EXPECT_EQ(
      std::ranges::distance(graph.select("SELECT * { ?s ?p ?o FILTER(STRLEN(STR(?s)) > 3) }")),
      120'000);
  EXPECT_EQ(std::ranges::distance(graph.find()), 120'000);
  // A constant of the query is met in a batch that is later forgotten.
  EXPECT_THAT(
      rows_of(
          graph,
          "SELECT ?same { ?s <http://example.org/number#name> ?name BIND(COALESCE(?name) AS ?same) "
          "FILTER(REGEX(?name, ' (1|39999)$') || UCASE(?name) = 'x') }"),
      ElementsAre("the number that follows 1", "the number that follows 39999"));
  EXPECT_THROW(rows_of(graph, "SELECT DISTINCT ?s ?o { ?s ?p ?o }"), LimitError);
}

TEST_P(MappedQueries, ATimeoutInterruptsTheDatabaseAndTheSnapshotGoesOn) {
  fill_numbers(40'000);
  const Snapshot snapshot = open_directly().snapshot();
  const std::string endless = R"(PREFIX n: <http://example.org/number#>
      SELECT * { ?a a ?class ; n:name ?x . ?b a ?class ; n:name ?y . ?c a ?class ; n:name ?z FILTER(?x < ?y && ?y < ?z && ?z < ?x) })";
  EXPECT_THROW(snapshot.select(endless, {.timeout = std::chrono::milliseconds(200)}).next(),
               CancelledError);
  EXPECT_EQ(snapshot.count(), 120'000);
}

TEST_P(MappedQueries, ASnapshotDoesNotChangeAndThreadsCanShareIt) {
  Store graph = open_library();
  const Snapshot unread = graph.snapshot();
  const Snapshot read = graph.snapshot();
  const std::multiset<std::string> before = dump_of(read);
  update(graph, "INSERT DATA { :person3 :label 'Cy' }");
  database.run("UPDATE book SET title = 'Changed'");
  std::atomic<int> agreeing = 0;
  {
    std::vector<std::jthread> threads;
    for (const Snapshot* snapshot : {&unread, &read, &read, &read}) {
      threads.emplace_back([&, snapshot] { agreeing += dump_of(*snapshot) == before ? 1 : 0; });
    }
  }
  EXPECT_EQ(agreeing, 4);
  EXPECT_THAT(rows_of(graph, "SELECT DISTINCT ?label { ?s :label ?label }"),
              ElementsAre("Ada", "Bo", "Changed", "Cy"));
}

TEST_P(MappedQueries, AValueThatIsNoTermNamesItsColumn) {
  database.run(
      "CREATE TABLE page (id INTEGER PRIMARY KEY, link TEXT); INSERT INTO page VALUES (1, 'not an "
      "IRI');");
  const Store graph = open(
      "[] a r3m:TableMap ; r3m:hasTableName 'page' ; r3m:uriPattern 'urn:%%id%%' ; "
      "r3m:hasAttribute [ r3m:hasAttributeName 'link' ; r3m:mapsToObjectProperty :link ] .");
  EXPECT_THAT([&] { dump_of(graph.snapshot()); },
              ::testing::ThrowsMessage<RequestError>(
                  StartsWith("the database's page.link has the value 'not an IRI'")));
}

}  // namespace
}  // namespace quadrille::testing
