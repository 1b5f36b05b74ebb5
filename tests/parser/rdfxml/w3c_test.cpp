#include "tests/parser/rdfxml/documents.hpp"
#include "tests/support/files.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

void check_w3c_entry(const ManifestEntry& entry) {
  SCOPED_TRACE(entry.name());
  const Resource action = entry.test.get("mf:action");
  syntax::ProducerInput input = input_of(read_file(action.path()));
  input.base = entry.base_of(action);
  if (entry.type == "TestXMLNegativeSyntax") {
    EXPECT_THROW(read_rdfxml(input), SyntaxError);
    int skipped = 0;
    input.strictness = syntax::Strictness::lenient;
    input.on_skipped = [&](const SyntaxError& /*error*/) { ++skipped; };
    read_rdfxml(input);
    EXPECT_GT(skipped, 0);
    return;
  }
  ASSERT_EQ(entry.type, "TestXMLEval");
  const auto expected = read_quads(Input::file(entry.test.get("mf:result").path()));
  EXPECT_TRUE(same_graph(read_rdfxml(input), expected));
  for (const bool abbreviated : {false, true}) {
    EXPECT_TRUE(same_graph(read_rdfxml(write_rdfxml(expected, abbreviated)), expected));
  }
}

TEST(W3cRdfXml, EveryTestPasses) {
  const auto suites = shared_path("w3c/rdf-tests/rdf");
  if (!suites) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  for (const auto& [folder, count] :
       {std::pair{"rdf11/rdf-xml", 166}, {"rdf12/rdf-xml/eval", 31}}) {
    const auto entries = read_manifest(*suites / folder / "manifest.ttl");
    EXPECT_EQ(entries.size(), count) << folder;
    for (const ManifestEntry& entry : entries) {
      EXPECT_NO_THROW(check_w3c_entry(entry)) << entry.name();
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
