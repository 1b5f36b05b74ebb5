#include <csignal>

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

using Reading = ProgramTest;

constexpr const char* colours = "SELECT ?colour { ?thing <urn:colour> ?colour } ORDER BY ?colour";
constexpr const char* endless =
    "SELECT (SUM(STRLEN(CONCAT(STR(?c), STR(?f), STR(?i)))) AS ?n) { ?a ?b ?c. ?d ?e ?f. ?g ?h ?i "
    "}";

TEST_F(Reading, QueryWritesTheFormatThatFitsItsForm) {
  fill_store();
  const std::string construct = "CONSTRUCT WHERE { ?s ?p ?o }";
  EXPECT_EQ(output_of({"query", store, colours, "--format", "csv"}), "colour\r\nred\r\n");
  EXPECT_EQ(output_of({"query", store, colours, "--format", "text/tab-separated-values"}),
            "?colour\n\"red\"\n");
  EXPECT_EQ(output_of({"query", store, colours}),
            output_of({"query", store, colours, "--format", "table"}));
  EXPECT_THAT(output_of({"query", store, "ASK {}", "--format", "json"}), HasSubstr("true"));
  EXPECT_THAT(lines_of(output_of({"query", store, construct, "--format", "nt"})),
              ElementsAre(kettle));
  EXPECT_EQ(output_of({"query", store, construct}),
            output_of({"query", store, construct, "--format", "ttl"}));
}

TEST_F(Reading, QueryCanSeeTheUnionOfAllGraphs) {
  fill_store();
  EXPECT_EQ(output_of({"query", store, colours, "--format", "csv", "--union-default-graph"}),
            "colour\r\nblue\r\nred\r\n");
}

TEST_F(Reading, AFileOrStandardInputStandsInForAStore) {
  const std::string data = scratch.write("kettle.nt", kettle);
  const std::string query = scratch.write("colours.rq", colours);
  const std::string answer = "colour\r\nred\r\n";
  EXPECT_EQ(output_of({"query", data, "--file", query, "--format", "csv"}), answer);
  EXPECT_EQ(output_of({"query", data, "-", "--format", "csv"}, colours), answer);
  EXPECT_EQ(output_of({"query", "-", colours, "--format", "csv"}, kettle), answer);
  EXPECT_THAT(lines_of(output_of({"dump", data})), ElementsAre(kettle));
}

TEST_F(Reading, AQueryFileResolvesIrisAsTheDataBesideItDoes) {
  std::filesystem::create_directory(scratch / "café #1");
  const std::string data = scratch.write("café #1/data.ttl", "<s> <p> 7 .");
  const std::string query = scratch.write("café #1/find.rq", "SELECT ?o { <s> <p> ?o }");
  EXPECT_EQ(output_of({"query", data, "--file", query, "--format", "csv"}), "o\r\n7\r\n");
}

TEST_F(Reading, ExplainAndAnalyzePrintPlansInsteadOfAnswers) {
  fill_store();
  const std::string plan = output_of({"query", store, colours, "--explain"});
  const std::string analysis = output_of({"query", store, colours, "--analyze"});
  EXPECT_THAT(plan, ::testing::AllOf(HasSubstr("urn:colour"), Not(HasSubstr("\"red\""))));
  EXPECT_THAT(analysis, HasSubstr("urn:colour"));
  EXPECT_NE(analysis, plan);
}

TEST_F(Reading, ABadQueryGivesStatusOne) {
  fill_store();
  expect_failure({"query", store, "SELECT * {\n  ?s ?p }"}, 1, "query:2:");
  expect_failure({"query", store, "--file", scratch / "missing.rq"}, 1, "missing.rq");
}

TEST_F(Reading, ATimeoutOrCtrlCStopsAQuery) {
  const std::string data = generate(20);
  EXPECT_EQ(quadrille({"query", data, endless, "--timeout", "0.05"}).status, 1);

  Process query({QUADRILLE_PROGRAM, "query", "-", endless});
  query.feed(read_file(data));
  query.send(SIGINT);
  EXPECT_EQ(query.finish().status, 1);
}

TEST_F(Reading, DumpNeverLosesOrMergesGraphs) {
  fill_store();
  expect_failure({"dump", store, "--format", "ttl"}, 1, "--graph");
  expect_failure({"dump", store, "--graph", "urn:cellar"}, 1, "no graph <urn:cellar>");
  EXPECT_THAT(lines_of(output_of({"dump", store, "--graph", "urn:attic"})), ElementsAre(teapot));
  EXPECT_EQ(output_of({"dump", store, "--graph", "urn:attic", "--format", "nt"}),
            "<urn:teapot> <urn:colour> \"blue\" .\n");
  EXPECT_THAT(lines_of(output_of({"dump", store, "--graph", "default", "--format", "nt"})),
              ElementsAre(kettle));

  output_of({"load", store, scratch.write("empty.nt", ""), "--graph", "urn:cellar"});
  EXPECT_EQ(output_of({"dump", store, "--graph", "urn:cellar"}), "");
}

TEST_F(Reading, AClosedPipeEndsQuietlyAndAFullDiskDoesNot) {
  fill_store();
  const Arguments dump = {QUADRILLE_PROGRAM, "dump", store};
  const Ending closed = Process(dump, Wiring::output_to_closed_pipe).finish();
  EXPECT_EQ(closed.status, 0);
  EXPECT_EQ(closed.errors, "");
  const Ending full = Process(dump, Wiring::output_to_full_disk).finish();
  EXPECT_EQ(full.status, 3);
  EXPECT_THAT(full.errors, Not(IsEmpty()));
}

TEST_F(Reading, InfoCountsQuads) {
  fill_store();
  EXPECT_THAT(output_of({"info", store}),
              ::testing::ContainsRegex("Quads +2\nInferred +0\nNamed graphs +1\n"));
  EXPECT_THAT(output_of({"info", store, "--format", "json"}),
              ::testing::ContainsRegex(R"("quads": 2,.*"bytes": [1-9].*"format_version": [1-9])"));
}

TEST_F(Reading, TablesShowsWhatTheLayoutFound) {
  const std::string data = generate(20);
  EXPECT_THAT(output_of({"tables", data}), ::testing::ContainsRegex(": 400 rows of class .*Offer"));
  EXPECT_THAT(output_of({"tables", data, "--format", "json"}),
              HasSubstr(R"(vocabulary/Offer", "rows": 400, "strict": false, "columns": [)"));
  output_of({"load", store, data, "--layout", "none"});
  EXPECT_EQ(output_of({"tables", store, "--format", "json"}),
            "{\"coverage\": 0, \"tables\": [], \"links\": []}\n");
}

}  // namespace
}  // namespace quadrille::testing
