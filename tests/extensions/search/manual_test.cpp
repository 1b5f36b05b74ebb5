#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

/// The steps of the manual's page on guarded search.
class Letters : public ProgramTest {
 public:
  void SetUp() override {
    output_of({"load", store, folder / "letters.ttl"});
    output_of({"standoff", store, text, "--import", folder / "letter3.xml", "--resource",
               "https://letters.example/letter3", "--property", "https://letters.example/text"});
    output_of({"index-text", store});
  }

  /// The numbers of the letters that a search finds, in order.
  [[nodiscard]] std::string found_by(const std::string& file, Arguments arguments = {}) const {
    arguments.insert(arguments.begin(), {"search", store, "--file", folder / file});
    const std::string page = output_of(arguments);
    const std::string start = "\"@id\": \"https://letters.example/letter";
    std::string numbers;
    for (std::size_t place = page.find(start); place != std::string::npos;
         place = page.find(start, place + 1)) {
      numbers += page.at(place + start.size());
    }
    return numbers;
  }

  std::filesystem::path folder = source_directory() / "datasets/letters";
  std::string text = "https://letters.example/text3";
};

TEST_F(Letters, TheManualShowsTheQueriesAndTheFirstPageAsTheyAre) {
  const std::string manual = read_file(source_directory() / "docs/guarded-search.md");
  for (const char* file : {"between.rq", "mentions.rq", "quoted.rq"}) {
    EXPECT_THAT(manual, HasSubstr(read_file(folder / file)));
  }
  EXPECT_THAT(
      manual,
      HasSubstr(output_of({"search", store, "--file", folder / "between.rq", "--page-size", "1"})));
}

TEST_F(Letters, EachCallerFindsWhatTheManualSays) {
  const Arguments editor{"--as", "https://letters.example/group/editors"};
  EXPECT_EQ(found_by("between.rq"), "12");
  EXPECT_EQ(found_by("between.rq", editor), "152");
  EXPECT_EQ(found_by("between.rq", {"--private"}), "");
  EXPECT_EQ(found_by("mentions.rq"), "2");
  EXPECT_THAT(found_by("mentions.rq", editor), ::testing::UnorderedElementsAre('2', '5'));
  EXPECT_EQ(found_by("quoted.rq"), "3");
  EXPECT_THAT(output_of({"standoff", store, text}), HasSubstr(read_file(folder / "letter3.xml")));
  output_of({"check", store});
}

class WordBenchmark : public ProgramTest {};

TEST_F(WordBenchmark, RunsOnASmallShop) {
  output_of({"load", store, generate(10)});
  EXPECT_THAT(bench({"words", "--store", store}).output, HasSubstr("Geometric mean"));
}

}  // namespace
}  // namespace quadrille::testing
