#include <filesystem>

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

using Usage = ProgramTest;

TEST_F(Usage, PrintsItsVersion) {
  EXPECT_THAT(output_of({"--version"}), ::testing::MatchesRegex("quadrille [0-9.]+\n"));
}

TEST_F(Usage, WrongUsageGivesStatusTwoAndCreatesNothing) {
  const std::string file = scratch.write("kettle.nt", kettle);
  const std::pair<Arguments, std::string> cases[] = {
      {{}, "Usage"},
      {{"lode"}, "no verb 'lode'. Did you mean load?"},
      {{"--threads", "1", "load"}, "the verb comes first"},
      {{"load", store, file, "--graf", "urn:g"}, "no option --graf. Did you mean --graph?"},
      {{"load", store, "--contexts=", file, file}, "--contexts needs a value"},
      {{"load", store, file, "--contexts", store}, "--contexts takes a directory"},
      {{"load", store, file, "--lenient=no"}, "--lenient takes no value"},
      {{"load", store, file, "--len"}, "no option --len. Did you mean --lenient?"},
      {{"load", store, file, "--formt", "nt"}, "Did you mean --format?"},
      {{"load", store, file, "-x"}, "no option -x"},
      {{"load", store, ""}, "FILE needs a value"},
      {{"load", store, file, "--graph"}, "--graph needs a value"},
      {{"load", store, file, "--base", "urn:a", "--base", "urn:b"}, "only once"},
      {{"load", "http://127.0.0.1:1/sparql", file}, "goes with query and update"},
      {{"load", "mysql://host/shop", file}, "no address that starts with mysql://"},
      {{"load", store, file, "--allow-remote", "example.org"}, "an http or https address"},
      {{"load", store, file, "--on-mismatch", "skip"}, "takes abort or leave-out, not 'skip'"},
      {{"dump", file, "out.nq"}, "'out.nq' is one argument too many"},
      {{"query", file, "ASK {}", "--timeout", "nan"}, "seconds above 0"},
      {{"query", "-", "ASK {}", "--with", "-"}, "only once"},
      {{"backups", store, "--memory", "lots"}, "--memory takes a size"},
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

TEST_F(Usage, OneThingInPlaceOfAnotherIsNamedAsWhatItIs) {
  fill_store();
  const std::string file = scratch.write("kettle.nt", kettle);
  const std::string database = scratch.write("shop.sqlite", std::string("SQLite format 3") + '\0');
  expect_failure({"load", file, store}, 3, "is a file, not a store's directory");
  expect_failure({"convert", store}, 1, "is a store, not RDF");
  expect_failure({"convert", "http://127.0.0.1:1/shop.ttl"}, 1, "Pipe it in");
  expect_failure({"dump", database}, 1, "is a SQLite database");
  expect_failure({"query", store, "CLEAR ALL"}, 1, "run it with quadrille update");
  expect_failure({"update", store, "ASK {}"}, 1, "run it with quadrille query");
  expect_failure({"query", store, "PREFIX a: <urn:a>"}, 1, "found the end of the text");
}

TEST_F(Usage, OptionsGoAnywhereAndFilesAreNamedLiterally) {
  const std::string file = scratch.write("kettle.nt", kettle);
  output_of({"load", "--from=nt", store, file, "--threads", "1", file, "--", file});
  EXPECT_THAT(stored_quads(), ElementsAre(kettle));
  expect_failure({"load", store, "[" + file + "]"}, 1, "cannot read [");
  expect_failure({"load", store, "--", "--help"}, 1, "cannot read --help");
  expect_failure({"query", scratch / "missing.ttl", "ASK {}"}, 1, "cannot read");
}

TEST_F(Usage, AFailedWriteLeavesAnEmptyDirectoryEmpty) {
  std::filesystem::create_directory(store);
  expect_failure({"update", store, "INSERT DAT"}, 1, "update:1:");
  EXPECT_TRUE(std::filesystem::is_empty(store));
}

TEST_F(Usage, SaysWhenItHasCreatedAStore) {
  EXPECT_THAT(quadrille({"update", store, ""}).errors, HasSubstr("Created the store " + store));
  EXPECT_THAT(quadrille({"update", store, ""}).errors, Not(HasSubstr("Created")));
  EXPECT_THAT(output_of({"tables", store}), HasSubstr("quadrille optimize"));
}

TEST_F(Usage, AGraphMayBeNamedWithAPrefixOfTheStore) {
  const std::string file = scratch.write("a.ttl", "PREFIX ex: <urn:ex:> ex:s ex:p 1 .");
  for (const char* added : {"(1 new)", "(0 new)"}) {
    EXPECT_THAT(quadrille({"load", store, file, "--graph", "ex:early"}).errors,
                ::testing::AllOf(HasSubstr("the graph is <ex:early>"), HasSubstr(added)));
  }
  output_of({"load", store, file, "--graph", "urn:ex:late"});
  EXPECT_THAT(output_of({"dump", store, "--graph", "ex:early"}), HasSubstr("<ex:early> ."));
  EXPECT_THAT(output_of({"dump", store, "--graph", "ex:late"}), HasSubstr("<urn:ex:late> ."));
  EXPECT_THAT(quadrille({"load", store, file, "--graph", "exx:g"}).errors,
              HasSubstr("the IRI <exx:g>. Did you mean ex?"));
  expect_failure({"dump", store, "--graph", "<ex:late>"}, 1, "no graph <ex:late>");

  // What was typed for a load finds that load's graph, whatever else it could stand for.
  output_of({"load", store, file, "--graph", "urn:ex:early"});
  EXPECT_THAT(output_of({"dump", store, "--graph", "ex:early"}), HasSubstr("<ex:early> ."));
}

TEST_F(Usage, OutputThatCannotBeWrittenGivesTheReason) {
  fill_store();
  for (const std::string verb : {"dump", "info", "tables", "check", "--help"}) {
    const std::string argument = verb == "--help" ? "load" : store;
    const Ending full =
        Process({QUADRILLE_PROGRAM, verb, argument}, Wiring::output_to_full_disk).finish();
    EXPECT_EQ(full.status, 3) << verb;
    EXPECT_THAT(full.errors, HasSubstr("standard output: No space left"));

    const Ending unread =
        Process({QUADRILLE_PROGRAM, verb, argument}, Wiring::output_to_closed_pipe).finish();
    EXPECT_EQ(unread.status, 0) << verb;
    EXPECT_EQ(unread.errors, "");
  }
}

#ifdef QUADRILLE_WITH_INFER
TEST_F(Usage, AVerdictSurvivesAClosedPipe) {
  output_of({"update", store, "INSERT DATA { <urn:a> a owl:Nothing }"});
  Process validation({QUADRILLE_PROGRAM, "infer", store, "--validate"},
                     Wiring::output_to_closed_pipe);
  EXPECT_EQ(validation.finish().status, 1);
}
#endif

#ifdef QUADRILLE_WITH_SERVER
TEST_F(Usage, ACredentialThatNobodyReadsIsAFailure) {
  const Ending ending =
      Process({QUADRILLE_PROGRAM, "credential", "importer"}, Wiring::output_to_closed_pipe)
          .finish();
  EXPECT_EQ(ending.status, 3);
  EXPECT_THAT(ending.errors, Not(HasSubstr("token")));
}
#endif

#ifdef QUADRILLE_WITH_SQL
TEST_F(Usage, SqlReadsAFolderOfDocumentsAndAScriptInAFile) {
  std::filesystem::create_directory(scratch / "data");
  const std::filesystem::path document = scratch.write("data/kettle.nt", kettle);
  const std::string script = scratch.write("count.sql", "SELECT count(*) AS n FROM quads;");
  EXPECT_EQ(output_of({"sql", document.parent_path(), "--file", script, "--format", "text"}),
            "n\n-\n1\n");
}
#endif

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
