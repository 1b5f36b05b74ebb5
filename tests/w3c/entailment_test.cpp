// The entailment tests of RDF 1.1 Semantics and of SPARQL 1.1.

#include <algorithm>

#include <gtest/gtest.h>

#include "quadrille/infer.hpp"
#include "tests/support/files.hpp"
#include "tests/w3c/evaluation.hpp"
#include "tests/w3c/suite.hpp"

namespace quadrille::testing::w3c {
namespace {

/// The local names of a property's value, or of the members of its list.
std::vector<std::string> names_given(const Resource& holder, std::string_view property) {
  std::vector<std::string> names;
  if (const std::optional<Resource> value = holder.find(property)) {
    for (const Resource& each :
         value->term().is_blank_node() ? value->members() : std::vector{*value}) {
      names.push_back(each.term().value().substr(each.term().value().rfind('/') + 1));
    }
  }
  return names;
}

/// Runs the tests that `applies` picks, given their regimes and profiles. Returns how many.
int run_regime(const std::filesystem::path& root, const std::string& rules, const auto& applies) {
  const infer::Rules shipped = infer::Rules::shipped(rules);
  int tests = 0;
  for (const ManifestEntry& entry : read_manifest(root / "sparql11/entailment/manifest.ttl")) {
    const Resource action = entry.test.get("mf:action");
    std::vector<std::string> names = names_given(action, "sd:entailmentRegime");
    std::ranges::move(names_given(action, "sd:EntailmentProfile"), std::back_inserter(names));
    if (applies([&](std::string_view name) { return std::ranges::count(names, name) > 0; })) {
      SCOPED_TRACE(entry.name());
      for (const Configuration configuration :
           {Configuration::tables, Configuration::no_optimizer}) {
        evaluate_query(entry, configuration,
                       [&](const Snapshot& data) { return infer::with_rules(data, shipped); });
      }
      ++tests;
    }
  }
  return tests;
}

TEST(W3cEntailment, SparqlUnderEachRegime) {
  const std::optional<std::filesystem::path> root = shared_path(suite_root);
  if (!root) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  EXPECT_EQ(run_regime(*root, "rdf", [](auto has) { return has("RDF"); }), 22);
  EXPECT_EQ(run_regime(*root, "rdfs", [](auto has) { return has("RDFS") || has("D"); }), 37);
  EXPECT_EQ(run_regime(*root, "owl2rl", [](auto has) { return has("OWL-RDF-Based") && has("RL"); }),
            28);
}

std::vector<Triple> triples_in(const Resource& file) {
  std::vector<Triple> triples;
  for (const Quad& quad : read_quads(Input::file(file.path()))) {
    triples.push_back({quad.subject, quad.predicate, quad.object});
  }
  return triples;
}

bool is_entailed(const Resource& test) {
  infer::Regime regime;
  if (const std::string name = test.get("mf:entailmentRegime").term().value(); name != "simple") {
    regime.rules = infer::Rules::shipped(name == "RDF" ? "rdf" : "rdfs");
  }
  for (const Resource& datatype : test.get("mf:recognizedDatatypes").members()) {
    regime.datatypes.push_back(datatype.term().value());
  }
  const std::vector<Triple> premises = triples_in(test.get("mf:action"));
  const Resource result = test.get("mf:result");
  return result.term().is_literal() ? !infer::is_consistent(premises, regime)
                                    : infer::entails(premises, triples_in(result), regime);
}

TEST(W3cEntailment, RdfSemantics) {
  const std::optional<std::filesystem::path> manifest =
      shared_path("w3c/rdf-tests/rdf/rdf11/rdf-mt/manifest.ttl");
  if (!manifest) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  const std::vector<ManifestEntry> entries = read_manifest(*manifest);
  for (const ManifestEntry& entry : entries) {
    EXPECT_EQ(is_entailed(entry.test), entry.type == "PositiveEntailmentTest") << entry.name();
  }
  EXPECT_EQ(entries.size(), 48);
}

}  // namespace
}  // namespace quadrille::testing::w3c
