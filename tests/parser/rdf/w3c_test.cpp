#include <sstream>

#include <gtest/gtest.h>

#include "quadrille/error.hpp"
#include "tests/parser/rdf/reading.hpp"
#include "tests/support/files.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

struct Suite {
  const char* folder;
  RdfFormat format;
};

void PrintTo(const Suite& suite, std::ostream* out) {
  *out << suite.folder;
}

void check_output(const ManifestEntry& entry, const std::vector<Quad>& quads, RdfFormat format) {
  const std::filesystem::path expected = entry.test.get("mf:result").path();
  EXPECT_TRUE(same_dataset(quads, read_quads(Input::file(expected))));
  if (entry.type.ends_with("C14N")) {
    std::ostringstream out;
    convert_rdf(Input::file(entry.test.get("mf:action").path()), {.keep_blank_node_labels = true},
                out, format, {.canonical = true});
    EXPECT_EQ(out.str(), read_file(expected));
  }
}

void check_entry(const ManifestEntry& entry, RdfFormat format, std::size_t chunk_bytes) {
  SCOPED_TRACE(entry.name() + " in chunks of " + std::to_string(chunk_bytes));
  const Resource action = entry.test.get("mf:action");
  const bool is_negative = entry.type.ends_with("NegativeSyntax");
  std::vector<Quad> quads;
  try {
    quads =
        read_in_chunks(Input::file(action.path()), {format, entry.base_of(action)}, chunk_bytes);
  } catch (const SyntaxError& error) {
    EXPECT_TRUE(is_negative) << error.what();
    return;
  }
  ASSERT_FALSE(is_negative) << "accepted " << action.path();
  if (!entry.type.ends_with("PositiveSyntax")) {
    check_output(entry, quads, format);
  }
  EXPECT_TRUE(same_dataset(read_quads(Input::text(write_quads(quads, format)), {format}), quads));
}

class W3cRdfSuite : public ::testing::TestWithParam<Suite> {};

TEST_P(W3cRdfSuite, Passes) {
  const auto suites = shared_path("w3c/rdf-tests/rdf");
  if (!suites) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  const auto entries = read_manifest(*suites / GetParam().folder / "manifest.ttl");
  EXPECT_GT(entries.size(), 100);
  RecordProperty("entries", static_cast<int>(entries.size()));
  for (const ManifestEntry& entry : entries) {
    for (const std::size_t chunk_bytes : {5, 1 << 16}) {
      check_entry(entry, GetParam().format, chunk_bytes);
    }
  }
}

// Each RDF 1.2 manifest includes its RDF 1.1 predecessor.
INSTANTIATE_TEST_SUITE_P(Rdf11And12, W3cRdfSuite,
                         ::testing::Values(Suite{"rdf12/rdf-n-triples", RdfFormat::ntriples},
                                           Suite{"rdf12/rdf-n-quads", RdfFormat::nquads},
                                           Suite{"rdf12/rdf-turtle", RdfFormat::turtle},
                                           Suite{"rdf12/rdf-trig", RdfFormat::trig}),
                         [](const auto& suite) {
                           std::string name = std::filesystem::path(suite.param.folder).filename();
                           std::erase(name, '-');
                           return name;
                         });

}  // namespace
}  // namespace quadrille::testing
