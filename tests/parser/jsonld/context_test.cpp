#include <fmt/core.h>
#include <gmock/gmock.h>

#include "parser/jsonld/context/context_processor.hpp"
#include "rdf/iri.hpp"
#include "tests/parser/jsonld/reading.hpp"
#include "tests/support/files.hpp"
#include "tests/support/loopback_server.hpp"

namespace quadrille::jsonld {
namespace {

using ::testing::HasSubstr;

const std::string context_document = R"({"@context": {"p": "http://e/p"}})";

class RemoteContexts : public ::testing::Test {
 protected:
  RemoteContexts() {
    std::filesystem::create_directories(scratch / "contexts/example.org/ns");
    reading.sources.folders = {scratch / "contexts"};
  }

  void save(const std::string& name, const std::string& content) {
    scratch.write("contexts/example.org/" + name, content);
  }
  /// The error in reading two items that use the context, or empty if they read as they should.
  std::string failure_with(const std::string& iri) {
    const std::string item = R"({"@context": ")" + iri + R"(", "@id": "http://e/s", "p": 1})";
    std::string failure = reading.failure('[' + item + ',' + item + ']');
    if (failure.empty()) {
      expect_same_dataset(reading.quads, quads_of_trig(":s :p 1 ."));
    }
    return failure;
  }

  testing::ScratchDirectory scratch;
  Reading reading;
};

TEST_F(RemoteContexts, AreFoundByHostAndPath) {
  save("index.jsonld", context_document);
  save("ns/index.jsonld", R"({"@context": "v1"})");
  save("ns/v1.jsonld", "\xEF\xBB\xBF" + context_document);
  save("v1", context_document);
  std::string wide = "\xFF\xFE";
  for (const char character : context_document) {
    wide += {character, '\0'};
  }
  save("wide", wide);
  for (const char* iri :
       {"http://example.org", "https://Example.org:443/ns/", "http://example.org/ns",
        "https://example.org/ns/v1#", "http://example.org/wide"}) {
    EXPECT_EQ(failure_with(iri), "");
  }
}

TEST_F(RemoteContexts, SayHowToProvideThem) {
  EXPECT_EQ(failure_with("https://example.org"),
            "data.jsonld:1:3: loading remote context failed: \"https://example.org\": it is in no "
            "context folder and is not an allowed address. Save it as DIR/example.org/index.jsonld "
            "and pass --contexts DIR, or pass --allow-remote https://example.org/");
  EXPECT_THAT(failure_with("beside.jsonld"), HasSubstr("no base IRI"));
  save("broken", "{\n  ?");
  EXPECT_THAT(failure_with("http://example.org/broken"), HasSubstr("example.org/broken:2:3: "));
  reading.sources.folders = {scratch / "missing"};
  EXPECT_THAT(reading.failure("{}"), HasSubstr("missing: it is not a folder"));
}

TEST_F(RemoteContexts, StayWithinTheirFolders) {
  const std::filesystem::path outside = scratch.write("contexts.jsonld", context_document);
  std::filesystem::create_symlink(outside, scratch / "contexts/example.org/link");
  reading.base = rdf::file_iri(scratch / "data.jsonld");
  for (const char* iri :
       {"contexts.jsonld", "contexts/%2e%2e/contexts.jsonld", "http://../contexts.jsonld",
        "http://example.org/../../contexts.jsonld", "http://example.org/..%2f..%2fcontexts.jsonld",
        "http://example.org/ns?/../../../contexts.jsonld", "http://example.org/link"}) {
    EXPECT_THAT(failure_with(iri), HasSubstr("loading remote context failed")) << iri;
  }
  reading.sources.folders = {scratch.path()};
  EXPECT_EQ(failure_with("contexts.jsonld"), "");
}

TEST_F(RemoteContexts, ComeOnceFromAllowedAddresses) {
  testing::LoopbackServer server;
  const auto page_linking_to = [](const std::string& target) {
    return testing::CannedAnswer{.headers = "Content-Type: text/html\r\nLink: <" + target +
                                            ">; rel=alternate; type=\"application/ld+json\"\r\n"};
  };
  server.serve("/open/page", page_linking_to("docs/first"));
  server.serve("/open/docs/first", {.body = R"({"@context": ["second", "second"]})"});
  server.serve("/open/docs/second", {.body = context_document});
  server.serve("/open/leaving", page_linking_to("/closed"));

  EXPECT_THAT(failure_with(server.url("/open/page")), HasSubstr("--allow-remote"));
  reading.sources.allowed_addresses = {server.url("/open")};
  EXPECT_EQ(failure_with(server.url("/open/page")), "");
  EXPECT_THAT(failure_with(server.url("/open/leaving")),
              HasSubstr("--allow-remote " + server.url("/closed")));
  EXPECT_EQ(server.requests().size(), 4);
  EXPECT_THAT(server.requests(), ::testing::Each(HasSubstr("Accept: application/ld+json")));
}

TEST_F(RemoteContexts, AreLimited) {
  save("loop", R"({"@context": "loop"})");
  EXPECT_THAT(failure_with("http://example.org/loop"), HasSubstr("includes itself"));

  for (int level = 0; level < 40; ++level) {
    save(std::to_string(level), fmt::format(R"({{"@context": ["{0}", "{0}"]}})", level + 1));
  }
  save("40", context_document);
  reading.options.limits.context_bytes = 1 << 20;
  EXPECT_EQ(failure_with("http://example.org/35"), "");
  EXPECT_THAT(failure_with("http://example.org/0"), HasSubstr("need more than 1 MiB"));
  reading.options.limits.remote_contexts = 5;
  EXPECT_THAT(failure_with("http://example.org/35"), HasSubstr("more than 5 remote contexts"));
  reading.options.limits.remote_context_bytes = 10;
  EXPECT_THAT(failure_with("http://example.org/40"), HasSubstr("larger than 10 bytes"));
}

TEST_F(RemoteContexts, DoNotLeakTheTermsThatAnItemAdds) {
  save("c", context_document);
  const std::vector<Quad> quads = reading.read(R"([
      {"@context": ["http://example.org/c", {"p": "http://e/q"}], "@id": "http://e/s", "p": 1},
      {"@context": ["http://example.org/c", {"r": "http://e/r"}], "@id": "http://e/s", "p": 2}])");
  expect_same_dataset(quads, quads_of_trig(":s :q 1; :p 2 ."));
}

TEST(ContextCache, ProcessesEachContextOnce) {
  const std::string name = "data.jsonld";
  const Json local{.kind = JsonKind::object, .place = {&name}};
  const TermDefinition term{.scoped = std::make_shared<ScopedContext>(ScopedContext{local})};
  const Options options;
  ContextProcessor processor({}, "", options);
  const ContextPointer initial = processor.new_context();
  const ContextPointer embedded = processor.with_embedded(initial, local);
  const ContextPointer scoped = processor.with_scoped(initial, &term, Scope::type);
  EXPECT_EQ(processor.with_embedded(initial, Json(local)), embedded);
  EXPECT_EQ(processor.with_scoped(initial, &term, Scope::type), scoped);
  EXPECT_NE(processor.with_scoped(initial, &term, Scope::property), scoped);
}

}  // namespace
}  // namespace quadrille::jsonld
