#include "quadrille/changeset.hpp"
#include "tests/extensions/mapped/mapped_test.hpp"
#include "tests/support/server_process.hpp"

namespace quadrille::testing {
namespace {

class MappedProgram : public MappedTest {
 public:
  void SetUp() override { std::ignore = open_library(); }

  std::string mapping = scratch.write("library.ttl", std::string(prefixes).append(library_mapping));
};

INSTANTIATE_TEST_SUITE_P(, MappedProgram, both_databases, kind_name);

TEST_P(MappedProgram, VerbsTakeAnAddress) {
  const std::string address = database.address();
  output_of({"update", address, "--mapping", mapping, "INSERT DATA { :person3 :label 'Cy' }"});
  output_of({"load", address, "-", "--mapping", mapping},
            "<http://example.org/book3> <http://example.org/year> 1965 .");
  EXPECT_THAT(output_of({"dump", address, "--mapping", mapping, "--format", "ttl"}),
              HasSubstr(":year 1965"));
  const std::string notes =
      scratch.write("notes.ttl", "PREFIX n: <urn:notes:> <http://example.org/person3> n:age 40 .");
  const std::string query = "SELECT ?name ?age { ?who :label ?name ; n:age ?age }";
  EXPECT_EQ(output_of({"query", address, "--mapping", mapping, "--with", notes, query, "--format",
                       "csv"}),
            "name,age\r\nCy,40\r\n");
  EXPECT_THAT(
      output_of({"query", notes, "--with", address, "--mapping", mapping, query, "--explain"}),
      HasSubstr("FROM \"person\""));

  expect_failure({"update", address, "--mapping", mapping, "INSERT DATA { :book4 a :Book }"}, 1,
                 "MissingTriple");
  expect_failure({"dump", address}, 2, "a database needs --mapping");
  expect_failure({"dump", notes, "--mapping", mapping}, 2, "--mapping is for a database");
  expect_failure({"optimize", address}, 2, "this verb needs a store");
  expect_failure({"export", notes, "shop.sqlite"}, 2, "a database is sqlite:FILE or");
  expect_failure({"map", "sqlite:" + store}, 3, "there is no database");
  expect_failure({"map", "sqlite:" + notes}, 3, "file is not a database");
}

TEST_P(MappedProgram, TheServerReadsAndWrites) {
  ServerProcess server(QUADRILLE_PROGRAM, database.address(), {"--mapping", mapping});
  const auto fetch = [&](const std::string& path, Arguments arguments = {}) {
    arguments.insert(arguments.begin(),
                     {"curl", "--silent", "--write-out", "%{http_code}", server.url(path)});
    return run("/usr/bin/env", arguments).output;
  };
  output_of({"update", server.url("/sparql"),
             "INSERT DATA { <http://example.org/person3> <http://example.org/label> 'Cy' }"});
  EXPECT_THAT(fetch("/resource?iri=http://example.org/person3"), HasSubstr("\"Cy\""));
  EXPECT_THAT(
      fetch("/store?default", {"--header", "Content-Type: text/turtle", "--data",
                               "<http://example.org/book3> <http://example.org/year> 1965 ."}),
      ::testing::EndsWith("204"));
  EXPECT_THAT(fetch("/update", {"--data-urlencode", "update=INSERT DATA { :book4 a :Book }"}),
              HasSubstr("MissingTriple"));
  for (const char* path : {"/", "/sparql", "/store", "/health", "/metrics", "/info", "/tables"}) {
    EXPECT_THAT(fetch(path), ::testing::EndsWith("200")) << path;
  }
  EXPECT_EQ(database.run("SELECT year FROM book WHERE id = 3"), "1965\n");
  const Ending ending = server.stop();
  EXPECT_THAT(ending.output + ending.errors, Not(HasSubstr(PostgresqlServer::password)));
}

TEST_P(MappedProgram, TheBenchmarkRuns) {
  database.clear();
  const Ending ending =
      bench({"mapped", "--database", database.address(), "--books", "1000", "--repeats", "20"});
  EXPECT_EQ(ending.status, 0) << ending.errors;
  EXPECT_EQ(lines_of(ending.output).size(), 2 + 10 + 6);
}

class PostgresqlConnections : public MappedProgram {};

INSTANTIATE_TEST_SUITE_P(, PostgresqlConnections, ::testing::Values(DatabaseKind::postgresql),
                         kind_name);

TEST_P(PostgresqlConnections, NoMessageHasThePassword) {
  const PostgresqlServer& server = database.server();
  const std::string without =
      "postgresql://tester" + server.address("").substr(server.address("").find('@'));
  for (const std::string& address :
       {server.address("hush-hush"), server.address("hush%zzhush"), server.address("hush%2Fhush"),
        without + "?password=hush&sslmode=none", without + "?password=hush&typo=1"}) {
    for (const Arguments& arguments : {Arguments{"map", address},
                                       {"dump", address, "--mapping", mapping},
                                       {"export", mapping, address},
                                       {"info", address},
                                       {"map", "sqlite:x", address},
                                       {"convert", address},
                                       {"load", store, address}}) {
      const Ending ending = quadrille(arguments);
      EXPECT_NE(ending.status, 0);
      EXPECT_THAT(ending.errors, Not(HasSubstr("hush"))) << address;
    }
  }
  expect_failure({"map", server.address("hush")}, 3, "cannot connect to " + without + ": ");
  EXPECT_EQ(mapped::printable_address("postgresql://ada:a@b/c@host/db"),
            "postgresql://ada@host/db");
  EXPECT_EQ(mapped::printable_address("postgresql://host:1/db?user=a@b&password=c&D&port=2"),
            "postgresql://host:1/db?user=a@b&password=***&port=2");
  EXPECT_THAT(quadrille({"info", "postgresql+driver://ada:hush@127.0.0.1/db"}).errors,
              Not(HasSubstr("hush")));
}

TEST_P(PostgresqlConnections, ATableHasOnlyItsOwnRows) {
  database.run(
      "CREATE TABLE editor (PRIMARY KEY (id)) INHERITS (person); INSERT INTO editor (id) VALUES "
      "(1), (9);");
  EXPECT_THAT(rows_of(open(library_mapping), "SELECT * { ?s a :Person }"),
              ElementsAre("person1", "person2", "person3"));
}

TEST_P(PostgresqlConnections, ALostOneIsAClearErrorAndTheNextRequestConnectsAnew) {
  Store graph = open(library_mapping);
  const Snapshot snapshot = graph.snapshot();
  const std::multiset<std::string> before = dump_of(snapshot);
  Transaction transaction = graph.begin();
  transaction.update(std::string(prefixes) + "DELETE WHERE { ?book :year ?year }");
  EXPECT_EQ(dump_of(graph.snapshot()), before);
  database.server().stop();

  const auto is_lost = ::testing::ThrowsMessage<IoError>(
      HasSubstr("lost the connection to postgresql://tester@127.0.0.1"));
  EXPECT_THAT([&] { dump_of(snapshot); }, is_lost);
  EXPECT_THAT([&] { transaction.commit(); }, is_lost);
  EXPECT_THAT([&] { dump_of(graph.snapshot()); },
              ::testing::ThrowsMessage<IoError>(HasSubstr("cannot connect to")));
  database.server().start();
  EXPECT_EQ(dump_of(graph.snapshot()), before);
}

TEST_P(PostgresqlConnections, ACollisionWithAnotherProgramIsAConflict) {
  Store graph = open(library_mapping);
  Transaction transaction = graph.begin();
  transaction.update(
      std::string(prefixes) +
      "DELETE { :book1 :year ?old } INSERT { :book1 :year 1 } WHERE { :book1 :year ?old }");
  database.run("UPDATE book SET year = 2 WHERE id = 1");
  EXPECT_THROW(transaction.commit(), ConflictError);
  EXPECT_EQ(database.run("SELECT year FROM book WHERE id = 1"), "2\n");
}

}  // namespace
}  // namespace quadrille::testing
