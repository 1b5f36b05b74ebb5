#include <thread>

#include "tests/federation/federation_test.hpp"

namespace quadrille::testing {
namespace {

class Service : public ::testing::Test {
 protected:
  /// Allows the address, and returns the start of a SERVICE clause for it.
  std::string service(const std::string& address, const std::string& silent = "") {
    options.allowed_addresses.push_back(address);
    return " SERVICE " + silent + " <" + address + "> ";
  }
  [[nodiscard]] std::vector<std::string> rows(const std::string& query) const {
    return rows_of(local, query, options);
  }

  Store local = store_of(":a :n 1 ; :k :x . :b :n 2 . [] :n 3 . :c :n 1 .");
  QueryOptions options;
  LoopbackServer mock;
};

TEST_F(Service, JoinsAsIfNoBindingsWereSent) {
  const RemoteStore remote(":a :m 1, 2 ; :o :x . :b :m 2 ; :o :y . :c :m 5 . [] :m 3 .");
  const std::string there = service(remote.url());
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      // Our blank node is not theirs, and equal keys each get their matches.
      {"SELECT ?n ?m { ?s :n ?n" + there + "{ ?s :m ?m } }", {"1 1", "1 2", "1 5", "2 2"}},
      {"SELECT ?s ?t { ?s :n ?n" + there + "{ ?t :m ?n } FILTER (?n = 1) }", {"a a", "c a"}},
      // An unbound variable joins with anything, and only once.
      {"SELECT ?n ?k { ?s :n ?n FILTER (?n < 3) OPTIONAL { ?s :k ?k }" + there + "{ ?t :o ?k } }",
       {"1 x", "1 x", "1 y", "2 x", "2 y"}},
      // A filter, an optional part and a subquery do not see what is bound outside.
      {"SELECT ?s { ?s :n ?n" + there + "{ ?s :m ?m FILTER (?m = ?n) } }", {}},
      {"SELECT ?s { ?s :k ?k" + there + "{ ?t :m 2 OPTIONAL { ?t :o ?k } } }", {"a"}},
      {"SELECT ?s { ?s :n 1" + there + "{ SELECT ?s { ?s :o [] } ORDER BY DESC(?s) LIMIT 1 } }",
       {}},
      {"SELECT ?s ?c { ?s :n 1" + there +
           "{ SELECT ?s (COUNT(*) AS ?c) { ?s :m [] } GROUP BY ?s } }",
       {"a 2", "c 1"}},
      // Under EXISTS they do.
      {"SELECT ?s { ?s :n ?n FILTER EXISTS {" + there + "{ ?s :m ?m FILTER (?m > ?n) } } }",
       {"a", "c"}},
      {"SELECT ?n { ?s :n ?n MINUS {" + there + "{ ?s :o [] } } }", {"1", "3"}},
      {"SELECT ?n ?o { ?s :n ?n OPTIONAL {" + there + "{ ?s :o ?o } } }",
       {"1 -", "1 x", "2 y", "3 -"}},
      // Each SERVICE has blank nodes of its own.
      {"SELECT ?m {" + there + "{ ?s :m 3 }" + there + "{ ?s :m ?m } }", {}},
  };
  for (const bool sends_bindings : {true, false}) {
    if (!sends_bindings) {
      options.disabled_optimizations = {"service-bindings"};
    }
    for (const auto& [query, expected] : cases) {
      EXPECT_EQ(rows(query), expected) << query;
    }
  }
}

TEST_F(Service, SendsBindingsInBatchesOverOneConnection) {
  local = store_of(repeated(5000, [](auto& n) { return ":s" + n + " :n " + n + " . "; }));
  const RemoteStore remote(repeated(5000, [](auto& n) { return ":s" + n + " :m " + n + " . "; }));
  EXPECT_THAT(rows("SELECT (COUNT(*) AS ?c) { ?s :n ?n" + service(remote.url()) + "{ ?s :m ?n } }"),
              ElementsAre("5000"));

  CannedAnswer empty = json_results("");
  empty.keeps_connection = true;
  mock.serve("/e", empty);
  EXPECT_THAT(rows("SELECT * { ?s :n ?n" + service(mock.url("/e")) + "{ ?s :m ?n } }"), IsEmpty());
  EXPECT_THAT(mock.requests(), SizeIs(AllOf(::testing::Ge(5), ::testing::Le(12))));
  EXPECT_EQ(mock.connections(), 1);
}

TEST_F(Service, SendsEachValueOnceAndAsText) {
  local = store_of(R"(:a :n "} #\"\n" . :b :n "} #\"\n" . :c :n [] .)");
  mock.serve("/e", json_results(""));
  EXPECT_THAT(rows("SELECT * { ?s :n ?x" + service(mock.url("/e")) + "{ ?x a [] } }"), IsEmpty());
  EXPECT_THAT(
      mock.requests(),
      ElementsAre(HasSubstr(
          "VALUES%20%28%20%3Fx%20%29%20%7B%20%28%20%22%7D%20%23%5C%22%5Cn%22%20%29%20%7D")));
}

TEST_F(Service, TakesItsEndpointFromAVariableAndNests) {
  const RemoteStore inner(":a :m 1 .");
  const RemoteStore outer(":a :m 2 .", {"--allow-remote", inner.url()});
  EXPECT_THAT(rows("SELECT ?m ?k {" + service(outer.url()) + "{ ?s :m ?m SERVICE <" + inner.url() +
                   "> { ?s :m ?k } } }"),
              ElementsAre("2 1"));
  const std::string either = "SELECT ?m { SERVICE ?e { :a :m ?m } VALUES ?e { <" + inner.url() +
                             "> <" + outer.url() + "> } }";
  EXPECT_THROW(rows(either), ForbiddenError);
  service(inner.url());
  EXPECT_THAT(rows(either), ElementsAre("1", "2"));
  EXPECT_THAT([&] { return rows("SELECT * { SERVICE ?e {} }"); },
              ThrowsMessage<RequestError>(HasSubstr("unbound")));
  EXPECT_THAT(rows("SELECT ?e { SERVICE SILENT ?e {} }"), ElementsAre("-"));
}

TEST_F(Service, FailsOrWithSilentBindsNothing) {
  const std::string good = R"({"x": {"type": "literal", "value": "v"}})";
  const std::vector<CannedAnswer> failures{
      {.status = 500, .body = "out of order"},
      {.body = R"({"head": {"vars": ["x"]}, "results": {"bindings": [)" + good},
      {.body = "<html><body>Welcome</body></html>"},
      {.body = R"({"boolean": true})"},
      {},
      json_results("{}"),
      json_results(good + good),
      json_results(R"({"x": {"type": "uri", "value": "a> <b"}})"),
  };
  for (const CannedAnswer& failure : failures) {
    SCOPED_TRACE(failure.body);
    mock.serve("/e", failure);
    EXPECT_THROW(rows("SELECT * {" + service(mock.url("/e")) + "{ :a :p ?x } }"), RemoteError);
    EXPECT_THAT(
        rows("SELECT ?n ?x { ?s :n ?n" + service(mock.url("/e"), "SILENT") + "{ ?s :p ?x } }"),
        ElementsAre("1 -", "1 -", "2 -", "3 -"));
  }
}

TEST_F(Service, ReachesOnlyAllowedAddressesEvenWithSilent) {
  const LoopbackServer other;
  options.allowed_addresses = {mock.url("/open")};
  const std::string authority = other.url("").substr(7);
  for (const std::string& address :
       {other.url("/open"), mock.url("/opened"), mock.url("/open/../closed"),
        mock.url("/open/%2e%2e/closed"), mock.url("/open/..%2Fclosed"),
        mock.url("@" + authority + "/open"), "ftp://" + authority + "/open"}) {
    // The query is refused even though no solution gets as far as the SERVICE.
    EXPECT_THROW(rows("SELECT * { ?s :none ?o SERVICE SILENT <" + address + "> { ?s ?p ?o } }"),
                 ForbiddenError)
        << address;
  }
  EXPECT_THAT(mock.requests(), IsEmpty());
  mock.serve("/open", redirect_to(other.url("/open")));
  EXPECT_THROW(rows("SELECT * { SERVICE SILENT <" + mock.url("/open") + "> {} }"), ForbiddenError);
  EXPECT_THAT(other.requests(), IsEmpty());
}

TEST_F(Service, IsExplainedWithoutARequest) {
  const Query query =
      query_of("SELECT * { ?s :n 1 SERVICE <" + mock.url("/e") + "> { ?s :m ?m } }");
  EXPECT_THAT(local.snapshot().explain(query).to_string(),
              HasSubstr("ServiceJoin <" + mock.url("/e") +
                        "> sending ?s { ?s <http://example.org/m> ?m . }"));
  EXPECT_THAT(mock.requests(), IsEmpty());
}

TEST_F(Service, KeepsToTheLimitsOfItsQueryEvenWithSilent) {
  mock.serve("/large",
             json_results(repeated(5000,
                                   [](auto& n) {
                                     return R"({"x": {"type": "literal", "value": "text )" + n +
                                            R"("}},)";
                                   }) +
                          "{}"));
  mock.serve("/mute", {.is_silent = true});
  options.memory = 100'000;
  EXPECT_THROW(rows("SELECT * {" + service(mock.url("/large"), "SILENT") + "{ :a :p ?x } }"),
               LimitError);

  const std::string waiting = "SELECT * {" + service(mock.url("/mute"), "SILENT") + "{} }";
  std::stop_source stop;
  options.stop = stop.get_token();
  {
    const std::jthread stopper([&] {
      while (mock.requests().size() < 2) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
      }
      stop.request_stop();
    });
    EXPECT_THROW(rows(waiting), CancelledError);
  }
  options.stop = {};
  options.timeout = std::chrono::milliseconds(50);
  EXPECT_THROW(rows(waiting), CancelledError);
}

TEST_F(Service, ServesAnUpdate) {
  const RemoteStore remote(":a :m 7 .");
  local.update("PREFIX : <http://example.org/> INSERT { ?s :m ?m } WHERE { ?s :n 1" +
                   service(remote.url()) + "{ ?s :m ?m } }",
               options);
  EXPECT_THAT(rows("SELECT * { ?s :m ?m }"), ElementsAre("a 7"));
}

}  // namespace
}  // namespace quadrille::testing
