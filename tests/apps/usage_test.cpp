#include <filesystem>

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

using Usage = ProgramTest;

TEST_F(Usage, PrintsItsVersion) {
  EXPECT_THAT(output_of({"--version"}), ::testing::MatchesRegex("quadrille [0-9.]+\n"));
}

TEST_F(Usage, EveryVerbHasHelpWithAnExampleAndTheCommonOptions) {
  for (const std::string verb :
       {"load", "query", "update", "dump", "convert", "validate", "info", "tables"}) {
    EXPECT_THAT(output_of({"--help"}), HasSubstr("\n  " + verb + " "));
    EXPECT_THAT(output_of({verb, "--help"}),
                ::testing::AllOf(HasSubstr("\n  quadrille " + verb), HasSubstr("--memory SIZE"),
                                 HasSubstr("--threads N")));
  }
}

TEST_F(Usage, WrongUsageGivesStatusTwoAndCreatesNothing) {
  const std::string file = scratch.write("kettle.nt", kettle);
  const std::pair<Arguments, std::string> cases[] = {
      {{}, "Usage"},
      {{"lode"}, "lode"},
      {{"load", store}, "FILE is required"},
      {{"load", store, file, "--colour"}, "--colour"},
      {{"load", store, file, "--format", "yaml"}, "'yaml' is not an RDF format"},
      {{"load", store, file, "--memory", "lots"}, "--memory takes a size"},
      {{"load", store, file, "--threads", "-1"}, "--threads"},
      {{"load", store, file, "--graph", "attic"}, "--graph takes an absolute IRI"},
      {{"load", store, file, "--base", "http://a b/"}, "--base takes an absolute IRI"},
      {{"load", store, "-", "-"}, "only once"},
      {{"load", "-", file}, "must be a directory"},
      {{"query", file}, "--file"},
      {{"query", file, "ASK {}", "--file", file}, "excludes"},
      {{"query", file, scratch.write("ask.rq", "ASK {}")}, "write --file"},
      {{"query", "-", "--file", "-"}, "only once"},
      {{"query", file, "ASK {}", "--timeout", "0"}, "--timeout"},
      {{"query", file, "ASK {}", "--format", "ttl"}, "not a format for SELECT or ASK"},
      {{"query", file, "DESCRIBE <urn:a>", "--format", "csv"}, "CONSTRUCT or DESCRIBE"},
      {{"dump", file, "--format", "ttl", "--canonical"}, "--canonical applies only"},
      {{"convert", file, "--abbreviated"}, "--abbreviated applies only"},
      {{"query", file, "SELECT * {}", "--spreadsheet-safe"}, "--spreadsheet-safe applies only"},
      {{"query", file, "SELECT * {}", "--reification", "terms"}, "not to SELECT or ASK"},
      {{"info", file, "--format", "xml"}, "text or json"}};
  for (const auto& [arguments, message] : cases) {
    expect_failure(arguments, 2, message);
  }
  EXPECT_FALSE(std::filesystem::exists(store));
}

TEST_F(Usage, AMissingStoreGivesStatusThree) {
  expect_failure({"query", store, "ASK {}"}, 3, store);
  for (const std::string verb : {"dump", "info", "tables"}) {
    expect_failure({verb, store}, 3, store);
  }
  EXPECT_FALSE(std::filesystem::exists(store));
}

TEST_F(Usage, ValidateReportsOnEveryFile) {
  const std::string data = scratch.write("kettle.nt", kettle);
  const std::string query = scratch.write("ask.RQ", "ASK { <relative> ?p ?o }");
  const std::string update = scratch.write("clear.ru", "CLEAR ALL");
  const std::string bad_query = scratch.write("bad.rq", "ASK {\n ?s ?p }");
  const std::string bad_data = scratch.write("bad.ttl", "\n\n<urn:s> <urn:p> .\n");
  EXPECT_EQ(output_of({"validate", data, query, update, "-"}, kettle), "");

  const Ending ending = quadrille({"validate", bad_query, bad_data, data});
  EXPECT_EQ(ending.status, 1);
  EXPECT_THAT(ending.errors, HasSubstr(bad_query + ":2:"));
  EXPECT_THAT(ending.errors, HasSubstr(bad_data + ":3:"));
  EXPECT_THAT(ending.errors, HasSubstr(data + ": valid, 1 statement\n"));
}

}  // namespace
}  // namespace quadrille::testing
