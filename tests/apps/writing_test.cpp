#include <csignal>
#include <filesystem>
#include <fstream>

#include <sys/stat.h>

#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

namespace fs = std::filesystem;

using Writing = ProgramTest;

/// More than a pipe holds, so that feeding it returns only once the load is under way.
std::string many_statements() {
  std::string text;
  for (int number = 0; number < 50'000; ++number) {
    text += "<urn:cup" + std::to_string(number) + "> <urn:colour> \"white\" .\n";
  }
  return text;
}

TEST_F(Writing, LoadSummarisesOnOneLineOfStandardError) {
  fill_store();
  const Ending ending = quadrille({"load", store, scratch.write("kettle.nt", kettle), "-",
                                   "--memory", "512M", "--threads", "1"},
                                  "<urn:cup> <urn:size> 2 .");
  EXPECT_EQ(ending.status, 0);
  EXPECT_EQ(ending.output, "");
  EXPECT_THAT(ending.errors, ::testing::MatchesRegex("Loaded 2 statements .1 new.[^\r\n]*\n"));
  EXPECT_EQ(stored_quads().size(), 3U);
}

TEST_F(Writing, LoadTakesABaseAndAGraph) {
  output_of({"load", store, scratch.write("relative.ttl", "<s> <p> <o> ."), "--base", "http://e/",
             "--graph", "<urn:attic>"});
  EXPECT_THAT(stored_quads(), ElementsAre("<http://e/s> <http://e/p> <http://e/o> <urn:attic> ."));
}

TEST_F(Writing, BadInputIsShownInPlaceAndChangesNothing) {
  fill_store();
  const std::string good = scratch.write("good.nt", "<urn:a> <urn:b> <urn:c> .\n");
  const std::string bad = scratch.write("bad.ttl", "<urn:a> <urn:b> 1 .\n<urn:a> <urn:b> .\n");
  expect_failure({"load", store, good, bad}, 1, bad + ":2:17: ");
  expect_failure({"load", store, good, bad}, 1, "<urn:a> <urn:b> .\n");
  EXPECT_THAT(stored_quads(), ElementsAre(kettle, teapot));
}

TEST_F(Writing, AFailedFirstWriteLeavesNothingBehind) {
  const std::string nested = scratch / "new/deeper/shop.db/";
  const std::string good = scratch.write("good.nt", kettle);
  const std::pair<Arguments, std::string> cases[] = {
      {{"load", nested, scratch.write("bad.nt", "<urn:a> .\n")}, "bad.nt:1:"},
      {{"load", nested, good, scratch / "missing.nt"}, "missing.nt: No such file"},
      {{"load", nested, good, "--layout", "tables.ttl"}, "there is no file tables.ttl"},
      {{"update", nested, "INSERT DATA {"}, "update:1:"},
      {{"update", nested, "DROP GRAPH <urn:missing>"}, "urn:missing"}};
  for (const auto& [arguments, message] : cases) {
    expect_failure(arguments, 1, message);
    EXPECT_FALSE(fs::exists(scratch / "new")) << message;
  }
}

TEST_F(Writing, WhatIsNotAStoreIsLeftAlone) {
  expect_failure({"info", scratch.path()}, 3, scratch.path());
  const std::string file = scratch.write("kettle.nt", kettle);
  expect_failure({"load", scratch.path(), file}, 3, scratch.path());
  expect_failure({"update", scratch.path(), "CLEAR ALL"}, 3, scratch.path());
  expect_failure({"load", file, file}, 3, file);
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 1);
  EXPECT_EQ(read_file(file), kettle);
}

TEST_F(Writing, ASecondWriterIsToldThatTheStoreIsInUseWhileReadersGoOn) {
  fill_store();
  Process first({QUADRILLE_PROGRAM, "load", store, "-", "--format", "nt"});
  first.feed(many_statements());
  expect_failure({"update", store, "CLEAR ALL"}, 3, "in use");
  EXPECT_THAT(stored_quads(), ElementsAre(kettle, teapot));
  EXPECT_EQ(first.finish().status, 0);
  EXPECT_EQ(stored_quads().size(), 50'002U);
}

TEST_F(Writing, CtrlCStopsALoadThatWaitsForInput) {
  Process load({QUADRILLE_PROGRAM, "load", store, "-", "--format", "nt"});
  load.feed(many_statements());
  load.send(SIGINT);
  const Ending ending = load.wait();
  EXPECT_EQ(ending.status, 1) << ending.errors;
  EXPECT_FALSE(fs::exists(store));
}

TEST_F(Writing, CtrlCStopsALoadThatWaitsForANamedPipe) {
  const std::string pipe = scratch / "pipe.nt";
  ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
  Process load({QUADRILLE_PROGRAM, "load", store, pipe});
  std::ofstream feeder(pipe);
  feeder << many_statements() << std::flush;
  load.send(SIGINT);
  EXPECT_EQ(load.wait().status, 1);
  EXPECT_FALSE(fs::exists(store));
}

TEST_F(Writing, CtrlCInAPipelineDoesNotCommitWhatArrivedSoFar) {
  fill_store();
  Process load({QUADRILLE_PROGRAM, "load", store, "-", "--format", "nt"});
  load.feed(many_statements());
  load.send(SIGINT);
  EXPECT_EQ(load.finish().status, 1);
  EXPECT_THAT(stored_quads(), ElementsAre(kettle, teapot));
}

TEST_F(Writing, ATerminalShowsProgressAndThenTheSummary) {
  const Ending ending =
      Process({QUADRILLE_PROGRAM, "load", store, generate(200)}, Wiring::errors_to_terminal)
          .finish();
  EXPECT_EQ(ending.status, 0);
  EXPECT_THAT(ending.errors,
              ::testing::ContainsRegex("\rReading +[0-9]+%  [0-9,]+ statements  [0-9,]+/s"));
  EXPECT_THAT(ending.errors, HasSubstr("   \rCreated the store " + store + "\r\nLoaded "));
}

TEST_F(Writing, UpdateCreatesAStoreAndTakesItsTextInThreeWays) {
  output_of({"update", store, "INSERT DATA { <urn:a> <urn:p> <urn:o>, <urn:q> }"});
  output_of({"update", store, "-", "--base", "http://e/"}, "INSERT DATA { <b> <p> <o> }");
  output_of({"update", store, "--file", scratch.write("a.ru", "DELETE WHERE { <urn:a> ?p ?o }")});
  EXPECT_THAT(stored_quads(), ElementsAre("<http://e/b> <http://e/p> <http://e/o> ."));
}

TEST_F(Writing, UpdateLoadsLocalFiles) {
  scratch.write("kettle.nt", kettle);
  output_of({"update", store, "--file", scratch.write("load.ru", "LOAD <kettle.nt>")});
  EXPECT_THAT(stored_quads(), ElementsAre(kettle));
}

TEST_F(Writing, AStoreDoesNotRecordItsHost) {
  fill_store();
  output_of({"optimize", store});
  int table_files = 0;
  for (const std::filesystem::path& file : std::filesystem::recursive_directory_iterator(store)) {
    if (file.extension() == ".sst") {
      ++table_files;
      // The key is rocksdb.creating.host.identity, of which the start may be left out.
      EXPECT_THAT(read_file(file), Not(HasSubstr("host.identity"))) << file;
    }
  }
  EXPECT_GT(table_files, 0);
}

}  // namespace
}  // namespace quadrille::testing
