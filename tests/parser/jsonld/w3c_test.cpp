#include <boost/json/parse.hpp>
#include <gmock/gmock.h>

#include "tests/parser/jsonld/reading.hpp"
#include "tests/support/files.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::jsonld {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view suite_folder = "w3c.github.io/json-ld-api/tests/";
constexpr std::string_view suite_base = "https://w3c.github.io/json-ld-api/tests/";

/// Empty if there is none.
std::string text_member(const boost::json::value& object, std::string_view key) {
  const boost::json::value* found = object.as_object().if_contains(key);
  return found != nullptr ? std::string(found->as_string()) : "";
}

std::string option_of(const boost::json::value& test, std::string_view key) {
  const boost::json::value* options = test.as_object().if_contains("option");
  return options != nullptr ? text_member(*options, key) : "";
}

Reading reading_for(const boost::json::value& test) {
  Reading reading;
  reading.base = option_of(test, "base");
  if (reading.base.empty()) {
    reading.base = std::string(suite_base) + text_member(test, "input");
  }
  reading.options.only_version_1_0 = option_of(test, "processingMode") == "json-ld-1.0";
  if (const std::string context = option_of(test, "expandContext"); !context.empty()) {
    reading.options.expand_context = std::string(suite_base) + context;
  }
  const std::map<std::string, DirectionMapping> mappings{
      {"", DirectionMapping::dropped},
      {"i18n-datatype", DirectionMapping::i18n_datatype},
      {"compound-literal", DirectionMapping::compound_literal}};
  reading.options.direction = mappings.at(option_of(test, "rdfDirection"));
  return reading;
}

void run_suite_test(const boost::json::value& test, const fs::path& suite, Reading& reading) {
  const std::string failure =
      reading.failure(testing::read_file(suite / text_member(test, "input")));
  if (const std::string code = text_member(test, "expectErrorCode"); !code.empty()) {
    EXPECT_THAT(failure, ::testing::HasSubstr(": " + code + ": "));
    return;
  }
  EXPECT_EQ(failure, "");
  if (const std::string expected = text_member(test, "expect"); !expected.empty()) {
    expect_same_dataset(reading.quads, testing::read_quads(Input::file(suite / expected)));
  }
}

TEST(JsonLdSuite, PassesToRdf) {
  const std::optional<fs::path> suite = testing::shared_path("w3c/json-ld");
  if (!suite) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  const testing::ScratchDirectory contexts;
  fs::create_directories(contexts / suite_folder);
  fs::copy(*suite, contexts / suite_folder, fs::copy_options::recursive);

  const boost::json::value manifest =
      boost::json::parse(testing::read_file(*suite / "toRdf-manifest.jsonld"));
  std::size_t run_count = 0;
  std::vector<std::string> for_generalized_rdf;
  std::vector<std::string> for_version_1_0_alone;
  for (const boost::json::value& test : manifest.at("sequence").as_array()) {
    const std::string name = text_member(test, "@id").substr(2);
    SCOPED_TRACE(name);
    if (text_member(test, "requires") == "GeneralizedRdf") {
      for_generalized_rdf.push_back(name);
    } else if (option_of(test, "specVersion") == "json-ld-1.0") {
      for_version_1_0_alone.push_back(name);
    } else {
      Reading reading = reading_for(test);
      reading.sources.folders = {contexts.path()};
      run_suite_test(test, *suite, reading);
      ++run_count;
    }
  }
  EXPECT_EQ(run_count, 455);
  EXPECT_THAT(for_generalized_rdf, ::testing::ElementsAre("0118", "e075"));
  EXPECT_THAT(for_version_1_0_alone,
              ::testing::ElementsAre("e014", "e026", "e038", "e071", "e115", "e116", "er02", "er03",
                                     "er24", "er32"));
}

}  // namespace
}  // namespace quadrille::jsonld
