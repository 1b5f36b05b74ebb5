#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

using FileFormats = ProgramTest;

constexpr const char* pantry =
    "@prefix shop: <urn:shop:> .\n\nshop:jam shop:holds [ shop:fruit \"plum\" ] .\n";

TEST_F(FileFormats, ConvertGoesThroughEverySyntax) {
  for (const std::string format : {"ttl", "trig", "rdf", "jsonld"}) {
    const std::string converted = output_of({"convert", "-", "--format", format}, pantry);
    EXPECT_EQ(output_of({"convert", "-", "--from", format, "--format", "ttl"}, converted), pantry);
  }
  EXPECT_THAT(output_of({"convert", "-", "--format", "rdf", "--abbreviated"}, pantry),
              Not(HasSubstr("nodeID")));
  EXPECT_EQ(output_of({"convert", "-", "--canonical"}, "_:b <urn:p> 'x'@EN ."),
            "_:b <urn:p> \"x\"@en .\n");
}

TEST_F(FileFormats, ConvertRefusesWhatItWouldLose) {
  const std::string file = scratch.write("teapot.nq", teapot);
  expect_failure({"convert", file, "--format", "ttl"}, 1, "named graph <urn:attic>");
  expect_failure({"convert", file, "--format", "ttls"}, 2, "only read");
  expect_failure({"convert", file, "--reification", "modern"}, 2, "classic or terms");
}

TEST_F(FileFormats, ConvertChangesTheStyleOfReification) {
  const std::string annotated = "<urn:s> <urn:p> 1 {| <urn:by> <urn:ann> |} .\n";
  const std::string classic =
      output_of({"convert", "-", "--reification", "classic", "--format", "jsonld"}, annotated);
  EXPECT_EQ(output_of({"convert", "-", "--reification", "terms", "--format", "ttl"}, classic),
            annotated);
}

TEST_F(FileFormats, AStoreRemembersTheFirstDeclarationOfEachPrefix) {
  output_of({"load", store, "-"}, std::string(pantry) + "@prefix shop: <urn:later:> .");
  output_of({"load", store, "-"}, "@prefix shop: <urn:other:> . @prefix new: <urn:new:> .");
  output_of({"optimize", store});
  EXPECT_EQ(output_of({"dump", store, "--format", "ttl"}), pantry);
  EXPECT_EQ(output_of({"query", store, "DESCRIBE shop:jam"}), pantry);
  output_of({"update", store, "INSERT DATA { new:tea shop:holds shop:leaves }"});
  EXPECT_EQ(output_of({"query", store, "SELECT ?s { ?s ?p shop:leaves }"}),
            "s\n-------\nnew:tea\n");
  EXPECT_EQ(output_of({"query", store, "PREFIX n: <urn:new:> SELECT ?s { ?s ?p shop:leaves }"}),
            "s\n-----\nn:tea\n");
}

TEST_F(FileFormats, AStoreRemembersOnlySoManyPrefixes) {
  std::string directives;
  for (int number = 1; number <= 300; ++number) {
    directives += "PREFIX p" + std::to_string(number) + ": <urn:p>\n";
  }
  output_of({"load", store, "-"}, directives);
  EXPECT_EQ(output_of({"query", store, "ASK { p256:s ?p ?o }"}), "false\n");
  expect_failure({"query", store, "ASK { p257:s ?p ?o }"}, 1, "p257:");
}

TEST_F(FileFormats, ALenientLoadReportsInOrderAndDumpsStrictly) {
  std::string text;
  for (int line = 1; line <= 40'000; ++line) {
    text +=
        line % 2000 == 0 ? "broken\n" : "<urn:a b> <urn:p> \"" + std::string(50, 'x') + "\" .\n";
  }
  const std::string file = scratch.write("dump.nt", text);
  expect_failure({"load", store, file}, 1, "dump.nt:1:7: an IRI cannot contain a space");
  const Ending ending = quadrille({"load", store, file, "--lenient"});
  EXPECT_EQ(ending.status, 0);
  EXPECT_THAT(
      ending.errors,
      ::testing::ContainsRegex(
          "Skipped 20 unreadable statements; the first 10:.*nt:2000:1:.*nt:10000:1:.*nt:20000:1:"));
  EXPECT_THAT(ending.errors, Not(HasSubstr("nt:22000:")));
  EXPECT_THAT(output_of({"convert", "-"}, output_of({"dump", store})), HasSubstr("<urn:a%20b>"));
}

TEST_F(FileFormats, EveryVerbThatReadsTakesAFolder) {
  const std::string folder = scratch / "data";
  std::filesystem::create_directory(folder);
  expect_failure({"load", store, folder}, 1, "holds no RDF files");
  scratch.write("data/kettle.nt", kettle);
  scratch.write("data/teapot.nq", teapot);
  const std::string notes = scratch.write("data/notes.md", "# Notes");
  EXPECT_THAT(quadrille({"load", store, folder}).errors,
              HasSubstr("Passed over 1 file as hidden or not RDF:\n  " + notes));
  EXPECT_THAT(stored_quads(), ElementsAre(kettle, teapot));
  EXPECT_EQ(lines_of(output_of({"dump", folder})), stored_quads());
  EXPECT_EQ(lines_of(output_of({"convert", folder})), stored_quads());
  EXPECT_THAT(quadrille({"validate", folder}).errors, HasSubstr("teapot.nq: valid, 1 statement"));
}

TEST_F(FileFormats, ContextsComeFromAGivenFolderAlone) {
  std::filesystem::create_directories(scratch / "contexts/shop.example");
  scratch.write("contexts/shop.example/terms", R"({"@context": {"colour": "urn:colour"}})");
  const std::string file = scratch.write(
      "kettle.jsonld",
      R"({"@context": "https://shop.example/terms", "@id": "urn:kettle", "colour": "red"})");
  expect_failure({"load", store, file}, 1, "--contexts");
  output_of({"load", store, "--contexts", scratch / "contexts", file});
  EXPECT_THAT(stored_quads(), ElementsAre(kettle));
  EXPECT_EQ(lines_of(output_of({"dump", file, "--contexts", scratch / "contexts"})),
            stored_quads());
  EXPECT_EQ(output_of({"query", file, "--contexts", scratch / "contexts", "ASK { ?s ?p 'red' }"}),
            "true\n");
}

TEST_F(FileFormats, EveryVerbTellsWhatJsonLdLeavesOut) {
  const std::string file = scratch.write("a.jsonld", R"({"@id": "urn:a b", "urn:p": 1})");
  for (const Arguments& arguments :
       {Arguments{"load", store, file}, {"convert", file}, {"validate", file}, {"dump", file}}) {
    EXPECT_THAT(quadrille(arguments).errors, HasSubstr("a.jsonld:1:1: not RDF"));
  }
}

TEST_F(FileFormats, ATrigDumpKeepsEmptyGraphs) {
  output_of({"update", store,
             "CREATE GRAPH <urn:empty>; INSERT DATA { GRAPH <urn:full> { <urn:s> <urn:p> 1 } }"});
  const std::string dump = output_of({"dump", store, "--format", "trig"});
  EXPECT_EQ(
      output_of({"query", "-", "SELECT ?g { GRAPH ?g {} } ORDER BY ?g", "--format", "tsv"}, dump),
      "?g\n<urn:empty>\n<urn:full>\n");
  for (const char* graph : {"default", "urn:full"}) {
    EXPECT_THAT(output_of({"dump", store, "--format", "trig", "--graph", graph}),
                Not(HasSubstr("urn:empty")));
  }
}

TEST_F(FileFormats, QueryPassesOnItsWritingOptions) {
  const std::string query = "SELECT ('=1' AS ?f) (<<( <a:s> <a:p> <a:o> )>> AS ?t) {}";
  EXPECT_EQ(output_of({"query", "-", query, "--format", "csv", "--spreadsheet-safe",
                       "--encode-triple-terms"}),
            "f,t\r\n'=1,urn:rdf4j:triple:PDw8YTpzPiA8YTpwPiA8YTpvPj4-\r\n");
}

}  // namespace
}  // namespace quadrille::testing
