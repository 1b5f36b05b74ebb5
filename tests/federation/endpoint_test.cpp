#include <sstream>

#include "tests/federation/federation_test.hpp"
#include "tests/support/isomorphism.hpp"

namespace quadrille::testing {
namespace {

std::vector<Quad> listed(Quads quads) {
  std::vector<Quad> all;
  for (const Quad& quad : quads) {
    all.push_back(quad);
  }
  return all;
}

std::string written(Solutions solutions) {
  std::ostringstream text;
  solutions.write(text, ResultFormat::tsv);
  return text.str();
}

class Endpoints : public ::testing::Test {
 protected:
  QueryOptions options{
      .parse = {.base = "http://example.org/", .prefixes = {{"", "http://example.org/"}}}};
  LoopbackServer mock;
};

TEST_F(Endpoints, AnswerAsAStoreDoes) {
  const std::string data = R"(:a :p 01, "x\"\n"@en--rtl, <<( :a :p 2.50 )>> ; :q [ :r 1 ] .
                              :b :p 3 . :g { :a :p 4 })";
  const RemoteStore remote(data);
  const Endpoint endpoint(remote.url());
  const Store store = store_of(data);
  const auto expect_same = [&] {
    const char* select = "SELECT ?o ?s ?none (IRI('it') AS ?i) { ?s :p ?o } ORDER BY ?o";
    EXPECT_EQ(written(endpoint.select(select, options)), written(store.select(select, options)));
    EXPECT_EQ(endpoint.ask("ASK { ?s :p 3 }", options), store.ask("ASK { ?s :p 3 }", options));
    for (const char* query : {"CONSTRUCT { [] :of ?s, ?o } { ?s :p ?o } ORDER BY ?o LIMIT 3",
                              "DESCRIBE ?s { ?s :p 3 }"}) {
      EXPECT_TRUE(are_isomorphic(listed(endpoint.construct(query, options)),
                                 listed(store.construct(query, options))))
          << query;
    }
  };
  expect_same();
  options.parameters["s"] = Term::iri("http://example.org/a");
  expect_same();
  options.dataset = Dataset{.default_graphs = {Term::iri("http://example.org/g")}};
  expect_same();
  EXPECT_THROW(std::ignore = endpoint.ask("SELECT * { ?s ?p ?o }", options), RequestError);
  options.parameters["s"] = Term::blank_node();
  EXPECT_THROW(std::ignore = endpoint.ask("ASK { ?s ?p ?o }", options), RequestError);
}

TEST_F(Endpoints, UpdateAsAStoreDoes) {
  const RemoteStore remote("");
  const Endpoint endpoint(remote.url("/query"), {.update_address = remote.url("/update")});
  Store store = Store::in_memory();
  options.parameters["text"] = Term::literal("\" } ; DROP ALL #");
  const Update update(R"(
      INSERT DATA { :a :p 1, 2, [ :q 3 ] GRAPH :g { :a :p 4 } } ; DELETE DATA { :a :p 2 } ;
      WITH :g DELETE { ?s :p ?o } INSERT { ?s :was ?o ; :note ?text } WHERE { ?s :p ?o } ;
      CREATE GRAPH :h ; COPY :g TO :h ; MOVE :h TO :i ; ADD DEFAULT TO :j ; CLEAR SILENT GRAPH :k ;
      INSERT { :b :p ?o } USING :i WHERE { [] :was ?o } ; DELETE WHERE { :a :p 1 } ; DROP GRAPH :g ;
      LOAD SILENT <urn:example:nowhere> INTO GRAPH :k)",
                      options.parse);
  endpoint.update(update, options);
  store.update(update, options);
  const char* all =
      "CONSTRUCT { [] :g ?g ; :s ?s ; :p ?p ; :o ?o } { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } "
      "} }";
  options.parameters.clear();
  EXPECT_TRUE(are_isomorphic(listed(endpoint.construct(all, options)),
                             listed(store.construct(all, options))));
  EXPECT_THAT([&] { endpoint.update("DROP GRAPH :g", options); },
              ThrowsMessage<RemoteError>(HasSubstr("there is no graph")));
}

TEST_F(Endpoints, StreamAnAnswerThatCouldNeverBeHeld) {
  const RemoteStore remote(repeated(2000, [](auto& n) { return ":a :p " + n + " . "; }));
  const Endpoint endpoint(remote.url());
  std::stop_source stop;
  options.stop = stop.get_token();
  Solutions rows = endpoint.select("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }", options);
  for (int count = 0; count < 5000; ++count) {
    ASSERT_TRUE(rows.next());
  }
  EXPECT_TRUE(endpoint.ask("ASK {}"));
  stop.request_stop();
  EXPECT_THROW(rows.next(), CancelledError);
}

TEST_F(Endpoints, ReadTheResultsOfOtherServers) {
  const std::vector<std::string> documents{
      R"({"results": {"bindings": [{"x": {"type": "bnode", "value": "nodeID://1"}, "z": {"type": "uri", "value": "urn:z"}},
          {"y": {"type": "literal", "value": "}]\\\""}, "x": {"type": "bnode", "value": "nodeID://1"}}]},
          "head": {"vars": ["z", "y", "x"]}})",
      R"(<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/><results>
          <result><binding name="x"><bnode>1</bnode></binding></result>
          <result><binding name="y"><literal>}]\"</literal></binding><binding name="x"><bnode>1</bnode></binding></result>
         </results></sparql>)"};
  const Endpoint endpoint(mock.url("/e"));
  const auto read_all = [&] {
    std::vector<Solution> rows;
    for (const Solution& row : endpoint.select("SELECT ?x ?y {}")) {
      rows.push_back(row);
    }
    return rows;
  };
  for (const std::string& document : documents) {
    mock.serve("/e", {.body = document});
    const std::vector<Solution> rows = read_all();
    ASSERT_THAT(rows, SizeIs(2));
    EXPECT_EQ(rows[0].find("y"), std::nullopt);
    EXPECT_EQ(rows[1]["y"], Term::literal("}]\\\""));
    EXPECT_EQ(rows[0]["x"], rows[1]["x"]);
    EXPECT_NE(rows[0]["x"], read_all()[0]["x"]);
    for (std::size_t size = 0; size < document.size(); size += 3) {
      mock.serve("/e", {.body = document.substr(0, size)});
      EXPECT_THROW(read_all(), RemoteError) << size;
    }
  }
}

TEST_F(Endpoints, NeverEndAnAnswerThatWasCutShort) {
  const Endpoint endpoint(mock.url("/e"));
  mock.serve("/e", {.headers = "Transfer-Encoding: chunked\r\n",
                    .body = "1a\r\n<urn:s> <urn:p> <urn:o> .\n\r\n"});
  Quads quads = endpoint.construct("DESCRIBE <urn:s>");
  EXPECT_THROW(quads.next(), RemoteError);
  EXPECT_THROW(quads.next(), RemoteError);

  mock.serve("/e", json_results(R"({"x": {"type": "literal", "value": ")" +
                                std::string(200'000, 'x') + "\"}}"));
  EXPECT_THROW(endpoint.select("SELECT ?x {}", {.memory = 100'000}).next(), LimitError);
  mock.serve("/e", {.is_silent = true});
  EXPECT_THROW(std::ignore = endpoint.ask("ASK {}", {.timeout = std::chrono::milliseconds(50)}),
               CancelledError);
}

TEST_F(Endpoints, ShowCredentialsOnlyToTheirOwnOrigin) {
  LoopbackServer other;
  other.serve("/e", {.body = R"({"boolean": true})"});
  mock.serve("/e", redirect_to("/moved"));
  mock.serve("/moved", redirect_to(other.url("/e")));
  const Endpoint bearer(mock.url("/e"), {.credentials = BearerToken{"made-up"}});
  EXPECT_THROW(std::ignore = bearer.ask("ASK {}"), ForbiddenError);
  EXPECT_THAT(other.requests(), IsEmpty());
  EXPECT_TRUE(bearer.ask("ASK {}", {.allowed_addresses = {other.url("/")}}));
  EXPECT_THAT(mock.requests(), ::testing::Each(HasSubstr("Authorization: Bearer made-up\r\n")));
  EXPECT_THAT(other.requests(),
              ElementsAre(AllOf(HasSubstr("query=ASK"), Not(HasSubstr("made-up")))));

  mock.serve("/e", {.status = 401, .body = "no Basic YW5uOm1hZGUtdXA=, made-up\x1b"});
  const Endpoint basic(mock.url("/e"), {.credentials = BasicCredentials{"ann", "made-up"}});
  EXPECT_THAT([&] { basic.update("CLEAR ALL"); },
              ThrowsMessage<RemoteError>(::testing::EndsWith("status 401: no Basic ***=, *** ")));
  EXPECT_THAT(mock.requests().back(), HasSubstr("Authorization: Basic YW5uOm1hZGUtdXA=\r\n"));

  EXPECT_THAT([&] { Endpoint("http://ann:made-up@" + mock.url("/e").substr(7)); },
              ThrowsMessage<RequestError>(Not(HasSubstr("made-up"))));
  EXPECT_THROW(Endpoint(mock.url("/e"), {.credentials = BearerToken{"a\r\nX: b"}}), RequestError);
}

}  // namespace
}  // namespace quadrille::testing
