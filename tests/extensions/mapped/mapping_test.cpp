#include "tests/extensions/mapped/mapped_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

class Mappings : public MappedTest {
 public:
  void expect_refusal(const std::string& mapping, const std::string& message) const {
    EXPECT_THAT([&] { std::ignore = open(mapping); },
                ::testing::ThrowsMessage<RequestError>(HasSubstr(message)))
        << mapping;
  }

  static std::string table(const std::string& name, const std::string& pattern,
                           const std::string& attributes = "") {
    return ":" + name + " a r3m:TableMap ; r3m:hasTableName '" + name + "' ; r3m:uriPattern '" +
           pattern + "'" + (attributes.empty() ? "" : " ; r3m:hasAttribute " + attributes) + " .\n";
  }

  static std::string column(const std::string& name, const std::string& rest) {
    return "[ r3m:hasAttributeName '" + name + "' ; " + rest + " ]";
  }
};

INSTANTIATE_TEST_SUITE_P(, Mappings, both_databases, kind_name);

TEST_P(Mappings, AreCheckedAgainstTheSchema) {
  database.run(std::string(library_schema) +
               "CREATE TABLE pair (a TEXT, b TEXT, PRIMARY KEY (a, b));");
  const std::string people = table("person", "urn:person:%%id%%");
  const std::string title = column("title", "r3m:mapsToDataProperty :title");
  const auto books = [&](const std::string& more) {
    return table("book", "urn:book:%%id%%", title + " , " + more);
  };

  expect_refusal("", "map.ttl is no mapping");
  expect_refusal(table("film", "urn:%%id%%"),
                 "map.ttl, table 'film': the database has no such table");
  expect_refusal(table("person", "urn:%%number%%"),
                 "column 'number': the table has no such column");
  expect_refusal(table("person", "urn:%%name%%"),
                 "not invertible: the columns in its pattern must include a whole key");
  expect_refusal(table("person", "urn:person"), "has no %%column%%");
  expect_refusal(table("person", "urn:%%id"), "not closed");
  expect_refusal(table("person", "person %%id%%"), "does not make absolute IRIs");
  expect_refusal(table("pair", "urn:%%a%%"), "must include a whole key");
  expect_refusal(table("pair", "urn:%%a%%%%b%%"), "one cannot tell where a value ends");
  expect_refusal(table("person", "urn:%%id%%") + table("book", "urn:1%%id%%", title),
                 "can make the same IRI");
  expect_refusal(books(column("shelf", "r3m:mapsToDataProperty :title")),
                 "could be in book.title or in book.shelf");
  expect_refusal(table("book", "urn:%%id%%"), "table 'book', column 'title': it is NOT NULL");
  expect_refusal(books(column("editor", "r3m:mapsToObjectProperty :editor")),
                 "references the table 'person', which must be mapped");
  expect_refusal(people + books(column("editor",
                                       "r3m:mapsToObjectProperty :e ; r3m:hasConstraint [ a "
                                       "r3m:ForeignKey ; r3m:references :book ]")),
                 "in the database it references 'person', not 'book'");
  expect_refusal(books(column("year", "r3m:mapsToObjectProperty :year")),
                 "needs an r3m:ForeignKey");
  expect_refusal(
      books(column(
          "year",
          "r3m:mapsToDataProperty :y ; r3m:hasConstraint [ a r3m:Default ; rdf:value 'x' ]")),
      "its default \"x\" is not of its type");
  expect_refusal(books(column("year", "r3m:mapsToDataProprety :year")), "has no meaning here");

  // The same property can be in two columns whose values never meet.
  EXPECT_EQ(
      open(people + books(column("editor", "r3m:mapsToObjectProperty :title"))).snapshot().count(),
      5);
}

TEST_P(Mappings, AnyNamesNullsAndCompositeKeysWork) {
  database.run(R"(
      CREATE TABLE "Order Line" ("select" INTEGER, "Part ""No""" TEXT, "it's" TEXT, "from" TEXT, PRIMARY KEY ("select", "Part ""No"""));
      CREATE TABLE "group" ("Key" TEXT PRIMARY KEY, "b;--" TEXT, "a $1 ?" INTEGER,
                            FOREIGN KEY ("b;--", "a $1 ?") REFERENCES "Order Line" ("Part ""No""", "select"));
      INSERT INTO "Order Line" VALUES (-1, 'a/b c', 'x', NULL), (2, 'é%41', NULL, NULL);
      INSERT INTO "group" VALUES ('k''); DROP TABLE "group"; --', 'a/b c', -1), ('half', 'a/b c', NULL);
  )");
  Store graph = open_directly();
  const std::string line = "<http://example.org/Order%20Line";
  const std::string refers = "<http://example.org/group#a%20%241%20%3F,b%3B-->";
  EXPECT_THAT(rows_of(graph, "SELECT ?key ?note { ?g <http://example.org/group#Key> ?key ; " +
                                 refers + " [ " + line + "#it%27s> ?note ] }"),
              ElementsAre("k'); DROP TABLE \"group\"; -- x"));
  EXPECT_TRUE(graph.ask("ASK { " + line + "/-1/a%2Fb%20c> a " + line + "> . " + line +
                        "/2/%C3%A9%2541> ?p ?o }"));
  for (const char* misspelt :
       {"/-1/a/b%20c>", "/-1/a%2fb%20c>", "/-01/a%2Fb%20c>", "/2/é%2541>", "/2>"}) {
    EXPECT_FALSE(graph.ask("ASK { " + line + misspelt + " ?p ?o }")) << misspelt;
  }

  update(graph, "INSERT DATA { " + line + "/7/%22%27> " + line +
                    "#from> '\"; --' . <http://example.org/group/new> " + refers + line +
                    "/7/%22%27> }");
  EXPECT_EQ(
      database.run(
          R"(SELECT * FROM "Order Line" WHERE "select" = 7; SELECT * FROM "group" WHERE "Key" = 'new')"),
      "7|\"'||\"; --\nnew|\"'|7\n");
  update(graph, "DELETE WHERE { ?s ?p ?o }");
  EXPECT_EQ(
      database.run(R"(SELECT count(*) FROM "Order Line" UNION ALL SELECT count(*) FROM "group")"),
      "0\n0\n");
}

TEST_P(Mappings, ASeparatorInAValueIsEncoded) {
  database.run(
      "CREATE TABLE pair (a TEXT, b TEXT, PRIMARY KEY (a, b)); INSERT INTO pair VALUES ('x-y', "
      "'z'), ('x', 'y-z'), ('', '');");
  const Store graph = open(
      table("pair", "http://example.org/%%a%%-%%b%%", column("a", "r3m:mapsToDataProperty :a")));
  EXPECT_THAT(rows_of(graph, "SELECT ?s { ?s :a ?a }"), ElementsAre("-", "x%2Dy-z", "x-y-z"));
  EXPECT_THAT(rows_of(graph, "SELECT ?a { :x-y-z :a ?a }"), ElementsAre("x"));
}

TEST_P(Mappings, MapSaysWhatItLeavesOut) {
  database.run(std::string(library_schema) + R"(
      CREATE TABLE note (text TEXT, reader TEXT REFERENCES person (email)); CREATE VIEW recent AS SELECT * FROM book WHERE year > 2000;
      INSERT INTO note VALUES ('same', NULL), ('same', NULL);)");
  const Ending ending = quadrille({"map", database.address(), "--base", "urn:library:"});
  EXPECT_EQ(ending.status, 0);
  EXPECT_THAT(ending.errors, HasSubstr("the view 'recent' is left out"));
  EXPECT_THAT(ending.errors,
              HasSubstr(database.is_sqlite() ? "from 'note' to 'person' is mapped as values"
                                             : "the table 'note' is left out"));
  for (const char* part : {"a r3m:LinkTableMap", "r3m:PrimaryKey", "r3m:NotNull", "r3m:ForeignKey",
                           "r3m:Default ; rdf:value \"new\""}) {
    EXPECT_THAT(ending.output, HasSubstr(part));
  }
  EXPECT_EQ(open(ending.output).snapshot().count({.object = Term::literal("same")}),
            database.is_sqlite() ? 2 : 0);

  const std::string title = column("title", "r3m:mapsToDataProperty :title");
  expect_refusal(table("recent", "urn:%%id%%", title), "must be declared an r3m:PrimaryKey");
  const Store view =
      open(table("recent", "urn:%%id%%",
                 title + " , " + column("id", "r3m:hasConstraint [ a r3m:PrimaryKey ]")));
  EXPECT_THAT(rows_of(view, "SELECT * { ?s :title ?title }"), ElementsAre("urn:2 Reefs"));
}

TEST_P(Mappings, AMistypedOneIsRefusedOrWorks) {
  std::ignore = open_library();
  std::uint64_t refused = 0;
  for (std::uint64_t seed = 1; seed <= seed_count(database.is_sqlite() ? 400 : 40); ++seed) {
    Random random(seed);
    try {
      const Snapshot snapshot = open(mistyped(std::string(library_mapping), random)).snapshot();
      EXPECT_EQ(dump_of(snapshot).size(), snapshot.count()) << seed;
    } catch (const SyntaxError&) {
      ++refused;
    } catch (const RequestError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 20);
}

TEST_P(Mappings, TheManualsExampleWorks) {
  database.run(std::string(library_schema));
  const std::string page = read_file(source_directory() / "docs/databases.md");
  const std::size_t start = page.find("```turtle\n") + 10;
  const Store graph = open(page.substr(start, page.find("```", start) - start));
  EXPECT_THAT(rows_of(graph, "SELECT ?name { [ :title 'Tides' ; :author/:name ?name ] }"),
              ElementsAre("Ada", "Bo"));
}

}  // namespace
}  // namespace quadrille::testing
