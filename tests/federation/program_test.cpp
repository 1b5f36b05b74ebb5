#include "tests/apps/program_test.hpp"

#include "tests/federation/federation_test.hpp"

namespace quadrille::testing {
namespace {

using FederatedProgram = ProgramTest;

TEST_F(FederatedProgram, TakesAnAddressForAStore) {
  const RemoteStore remote("");
  output_of({"update", remote.url(), "INSERT DATA { " + std::string(kettle) + " }"});
  EXPECT_EQ(output_of({"query", remote.url(), "SELECT ?o { ?s ?p ?o }", "--format", "csv"}),
            "o\r\nred\r\n");
  EXPECT_EQ(output_of({"query", remote.url(), "DESCRIBE <urn:kettle>", "--format", "nt"}),
            std::string(kettle) + '\n');
  expect_failure({"query", remote.url(), "ASK {}", "--explain"}, 2, "need a store");
  expect_failure({"query", remote.url("/nothing"), "ASK {}"}, 3, "status 404");
}

TEST_F(FederatedProgram, ReachesOnlyWhatAllowRemoteNames) {
  const RemoteStore remote(std::string{kettle});
  const std::string load = "LOAD <" + remote.url("/store") + ">";
  expect_failure({"update", store, load}, 1, "--allow-remote " + remote.url("/store"));
  output_of({"update", store, load, "--allow-remote", remote.url("/")});
  const std::string query = "SELECT ?c { ?s ?p ?o SERVICE <" + remote.url() + "> { ?s ?p ?c } }";
  expect_failure({"query", store, query}, 1, "--allow-remote " + remote.url());
  EXPECT_EQ(output_of({"query", store, query, "--allow-remote", remote.url(), "--format", "csv"}),
            "c\r\nred\r\n");
}

TEST_F(FederatedProgram, TakesCredentialsButNoProxyFromTheEnvironment) {
  LoopbackServer mock;
  const LoopbackServer proxy;
  mock.serve("/e", {.body = R"({"boolean": true})"});
  const Ending ending =
      run("/usr/bin/env",
          {"QUADRILLE_TOKEN=made-up", "no_proxy=", "NO_PROXY=", "http_proxy=" + proxy.url(""),
           QUADRILLE_PROGRAM, "query", mock.url("/e"), "ASK {}"});
  EXPECT_EQ(ending.status, 0) << ending.errors;
  EXPECT_THAT(mock.requests(), ElementsAre(HasSubstr("Bearer made-up")));
  EXPECT_THAT(proxy.requests(), IsEmpty());
}

TEST_F(FederatedProgram, PrintsTheMatchingSubgraph) {
  fill_store();
  const std::string named = "ASK { GRAPH ?g { ?s ?p ?o } }";
  EXPECT_EQ(output_of({"query", store, named, "--subgraph", "--format", "nq"}),
            std::string(teapot) + '\n');
  EXPECT_THAT(output_of({"query", store, named, "--subgraph"}), HasSubstr("<urn:attic> {"));
  expect_failure({"query", store, named, "--subgraph", "--format", "nt"}, 1, "named graphs");
  EXPECT_EQ(output_of({"query", store, "ASK { ?s ?p ?o }", "--subgraph", "--format", "nt"}),
            std::string(kettle) + '\n');
}

}  // namespace
}  // namespace quadrille::testing
