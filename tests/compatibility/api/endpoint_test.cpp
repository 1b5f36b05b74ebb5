#include "tests/compatibility/api/example.hpp"
#include "tests/support/loopback_server.hpp"

namespace api {
namespace {

class ApiEndpoint : public ::testing::Test {
 protected:
  /// The address of a server that always gives this answer.
  std::string answering(const std::string& type, const std::string& body) {
    server.serve("/sparql", {.headers = "Content-Type: " + type + "\r\n", .body = body});
    return server.url("/sparql");
  }

  quadrille::testing::LoopbackServer server;
};

TEST_F(ApiEndpoint, IsAskedAsAStoreIs) {
  const QueryOptions options{.timeout = std::chrono::minutes(1)};
  const Endpoint endpoint(answering("application/sparql-results+json", R"({"head": {"vars": ["o"]},
      "results": {"bindings": [{"o": {"type": "literal", "value": "1"}}]}})"));
  EXPECT_THAT(column_of(endpoint.select("SELECT ?o { ?s ?p ?o }")), ElementsAre("1"));
  EXPECT_THAT(column_of(endpoint.select(Query("SELECT ?o { ?s ?p ?o }"), options)),
              ElementsAre("1"));
  answering("application/sparql-results+json", R"({"head": {}, "boolean": true})");
  EXPECT_TRUE(endpoint.ask("ASK {}", options));
  EXPECT_TRUE(endpoint.ask(Query("ASK {}")));
  answering("text/turtle", prefixed(":s :p 1 ."));
  EXPECT_THAT(all_in(endpoint.construct("CONSTRUCT WHERE { ?s ?p ?o }")), SizeIs(1));
  EXPECT_THAT(all_in(endpoint.construct(Query("DESCRIBE <urn:ex:s>"), options)), SizeIs(1));
  EXPECT_THROW((void)Endpoint(server.url("/missing")).ask("ASK {}"), RemoteError);
}

TEST_F(ApiEndpoint, SendsUpdatesWithCredentials) {
  const std::string address = answering("text/plain", "");
  const EndpointOptions options{.update_address = address,
                                .credentials = BasicCredentials{.user = "a", .password = "b"}};
  Endpoint(server.url("/queries"), options).update("CLEAR ALL");
  EXPECT_THAT(server.requests().back(), HasSubstr("Basic YTpi"));
  Endpoint(address, {.credentials = BearerToken{.token = "abc"}}).update(Update("CLEAR ALL"), {});
  EXPECT_THAT(server.requests().back(), HasSubstr("Bearer abc"));
}

}  // namespace
}  // namespace api
