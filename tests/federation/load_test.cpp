#include "tests/federation/federation_test.hpp"

namespace quadrille::testing {
namespace {

class RemoteLoad : public ::testing::Test {
 protected:
  void load(const std::string& keyword, const std::string& address, const std::string& rest = "") {
    store.update(keyword + " <" + address + "> " + rest, options);
  }

  LoopbackServer mock;
  Store store = Store::in_memory();
  QueryOptions options{.allowed_addresses = {mock.url("/open/")}};
};

TEST_F(RemoteLoad, NegotiatesAndResolvesAgainstTheLastAddress) {
  mock.serve("/open/a", redirect_to("deep/b", 303));
  mock.serve("/open/deep/b", {.headers = "Content-Type: text/turtle\r\n",
                              .body = "PREFIX p: <urn:p:> <it> p:is 1 ."});
  load("LOAD", mock.url("/open/a"));
  load("LOAD SILENT", mock.url("/open/a"), "INTO GRAPH <urn:g>");
  Quad quad{Term::iri(mock.url("/open/deep/it")), Term::iri("urn:p:is"), Term::literal(1)};
  EXPECT_TRUE(store.snapshot().contains(quad));
  quad.graph = Term::iri("urn:g");
  EXPECT_TRUE(store.snapshot().contains(quad));
  EXPECT_EQ(store.snapshot().prefixes().at("p"), "urn:p:");
  EXPECT_THAT(mock.requests(), AllOf(SizeIs(4), ::testing::Each(HasSubstr("text/turtle"))));
}

TEST_F(RemoteLoad, CopiesTheDatasetOfARealServer) {
  const RemoteStore remote(":g { :a :p 1 }" +
                           repeated(20'000, [](auto& n) { return ":a :p " + n + " . "; }));
  options.allowed_addresses = {remote.url("/store")};
  load("LOAD", remote.url("/store"));
  EXPECT_EQ(store.snapshot().count(), 20'001);
  load("LOAD SILENT", remote.url("/store?default"), "INTO GRAPH <urn:copy>");
  EXPECT_EQ(store.snapshot().count({.graph = Term::iri("urn:copy")}), 20'000);
}

TEST_F(RemoteLoad, OfABadDocumentAddsNothing) {
  const std::string line = "<urn:s> <urn:p> <urn:o> .\n";
  mock.serve("/open/short", {.headers = "Content-Length: 1000\r\n", .body = line});
  mock.serve("/open/broken", {.body = line + "<urn:s> ."});
  EXPECT_THROW(load("LOAD", mock.url("/open/short")), RemoteError);
  EXPECT_THROW(load("LOAD", mock.url("/open/missing")), RemoteError);
  EXPECT_THROW(load("LOAD", mock.url("/open/broken")), SyntaxError);
  for (const char* path : {"/open/short", "/open/missing", "/open/broken"}) {
    load("LOAD SILENT", mock.url(path), "INTO GRAPH <urn:g>");
  }
  mock.serve("/open/mute", {.is_silent = true});
  options.timeout = std::chrono::milliseconds(50);
  EXPECT_THROW(load("LOAD SILENT", mock.url("/open/mute")), CancelledError);
  EXPECT_EQ(store.snapshot().count(), 0);
  EXPECT_THAT(store.snapshot().graphs(), IsEmpty());
}

TEST_F(RemoteLoad, ReachesOnlyAllowedAddressesEvenWithSilent) {
  ScratchDirectory scratch;
  options.allow_local_files = true;
  const auto json_ld = [](const std::string& context) {
    return CannedAnswer{.body = R"({"@context": ")" + context + R"(", "@id": "urn:s", "p": 1})"};
  };
  mock.serve("/open/away", redirect_to("/closed"));
  mock.serve("/open/file", redirect_to(file_iri(scratch.write("own.ttl", "[] a [] ."))));
  mock.serve("/open/bad", json_ld("/closed"));
  mock.serve("/open/good", json_ld("context"));
  mock.serve("/open/context", {.body = R"({"@context": {"p": "urn:p"}})"});
  for (const char* path : {"/closed", "/open/away", "/open/file", "/open/bad"}) {
    EXPECT_THROW(load("LOAD SILENT", mock.url(path)), ForbiddenError) << path;
  }
  EXPECT_THAT(mock.requests(), ::testing::Each(HasSubstr("GET /open/")));
  load("LOAD", mock.url("/open/good"));
  EXPECT_EQ(store.snapshot().count(), 1);
}

}  // namespace
}  // namespace quadrille::testing
