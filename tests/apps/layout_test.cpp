#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

class DeclaredLayout : public ProgramTest {
 protected:
  void SetUp() override {
    const std::filesystem::path examples = source_directory() / "datasets/examples";
    output_of(
        {"load", store, examples / "library.ttl", "--layout", examples / "library.layout.ttl"});
  }

  static constexpr const char* misfit =
      "PREFIX : <http://example.org/> INSERT DATA { :new a :Book; :title 'New'; :colour 'red' }";
};

TEST_F(DeclaredLayout, ARefusedWriteListsItsFindings) {
  const std::multiset<std::string> before = stored_quads();
  expect_failure({"update", store, misfit}, 1, "Error UnknownTriple: the strict table book has no");
  const Ending refused = quadrille({"update", store, misfit, "--feedback", "nt"});
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.output, HasSubstr("<http://ontoaccess.org/feedback/UnknownTriple>"));
  expect_failure({"update", store, misfit, "--feedback", "rdf"}, 2, "--feedback is written as");
  EXPECT_EQ(stored_quads(), before);

  const Ending accepted = quadrille({"update", store, misfit, "--on-mismatch", "leave-out"});
  EXPECT_EQ(accepted.status, 0);
  EXPECT_THAT(accepted.errors, HasSubstr("Warn UnknownTriple, left out"));
  EXPECT_THAT(accepted.errors, HasSubstr("Info DefaultTripleAdded"));
  EXPECT_EQ(stored_quads().size(), before.size() + 3);
}

TEST_F(DeclaredLayout, OptimizeMovesBetweenLayoutsWithoutChangingTheDump) {
  const std::multiset<std::string> before = stored_quads();
  const std::string shown = output_of({"tables", store});
  EXPECT_THAT(shown, HasSubstr("strict"));
  const std::string saved =
      scratch.write("saved.ttl", output_of({"tables", store, "--format", "ttl"}));
  for (const std::string& layout : {std::string("none"), std::string("auto"), saved}) {
    output_of({"optimize", store, "--layout", layout});
    EXPECT_EQ(stored_quads(), before) << layout;
    EXPECT_EQ(output_of({"tables", store}) == shown, layout == saved);
  }
}

TEST_F(DeclaredLayout, OptimizeMakesNoStore) {
  expect_failure({"optimize", scratch / "absent"}, 3, "no such directory");
  EXPECT_FALSE(exists(scratch / "absent"));
}

}  // namespace
}  // namespace quadrille::testing
