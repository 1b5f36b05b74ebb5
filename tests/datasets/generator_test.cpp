#include "datasets/generator.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "datasets/taxonomy.hpp"
#include "datasets/word_composer.hpp"

namespace quadrille::datasets {
namespace {

using ::testing::HasSubstr;

std::string generated(const GeneratorOptions& options) {
  std::string document;
  generate(options, [&](std::string_view piece) { document += piece; });
  return document;
}

/// The end of an IRI in angle brackets, after its last / or #.
std::string local_name(const std::string& iri) {
  const std::size_t start = iri.find_last_of("/#") + 1;
  return iri.substr(start, iri.size() - 1 - start);
}

/// Generated N-Triples, read back.
struct Statements {
  struct Pair {
    std::string subject;
    std::string object;
  };

  explicit Statements(std::int64_t products) {
    std::istringstream document(generated({.products = products}));
    for (std::string subject, predicate, rest; document >> subject >> predicate;) {
      std::getline(document, rest);
      const std::string object = rest.substr(1, rest.size() - 3);
      of_property[local_name(predicate)].push_back({subject, object});
      subjects.insert(subject);
      if (local_name(predicate) == "type") {
        ++class_sizes[local_name(object)];
      }
    }
  }

  std::map<std::string, std::vector<Pair>> of_property;
  std::map<std::string, int> class_sizes;
  std::set<std::string> subjects;
};

TEST(Generator, GivesTheSameBytesOnEveryPlatform) {
  std::uint64_t hash = 0xCBF29CE484222325U;  // FNV-1a.
  for (const unsigned char byte : generated({.products = 10, .seed = 7})) {
    hash = (hash ^ byte) * 0x100000001B3U;
  }
  // Published benchmark figures rest on this data, so it should change only on purpose.
  EXPECT_EQ(hash, 15'599'454'208'977'338'009U);
}

TEST(Generator, FollowsTheSeed) {
  const std::string first = generated({.products = 3, .seed = 1});
  EXPECT_TRUE(first == generated({.products = 3, .seed = 1}));
  EXPECT_FALSE(first == generated({.products = 3, .seed = 2}));
}

TEST(Generator, MatchesTheBenchmarkAtTenMillionTriples) {
  std::uint64_t bytes = 0;
  std::size_t largest_piece = 0;
  const std::uint64_t triples = generate({.products = 28'480}, [&](std::string_view piece) {
    bytes += piece.size();
    largest_piece = std::max(largest_piece, piece.size());
  });
  EXPECT_NEAR(triples, 10.1e6, 0.1e6);
  EXPECT_NEAR(bytes, 2.6e9, 0.05e9);
  EXPECT_LT(largest_piece, 1'000'000U);

  Random random(1);
  const Taxonomy taxonomy(28'480, random);
  EXPECT_EQ(taxonomy.types(), 585);
  EXPECT_NEAR(taxonomy.features(), 19'054, 600);
}

TEST(Generator, KeepsTheBenchmarksProportions) {
  const Statements data(400);
  EXPECT_EQ(data.class_sizes.at("Product"), 400);
  EXPECT_EQ(data.class_sizes.at("ProductType1"), 400) << "types are forward-chained to the root";
  EXPECT_EQ(data.class_sizes.at("Offer"), 8000);
  EXPECT_EQ(data.class_sizes.at("Review"), 4000);
  EXPECT_EQ(data.class_sizes.at("Producer"), 8);
  EXPECT_NEAR(data.class_sizes.at("Person"), 200, 20);

  const std::map<std::string, double> per_product = {{"productPropertyNumeric3", 1.0},
                                                     {"productPropertyNumeric4", 0.5},
                                                     {"productPropertyTextual5", 0.55},
                                                     {"productPropertyTextual6", 0.2},
                                                     {"productFeature", 21.0},
                                                     {"rating1", 7.0},
                                                     {"rating4", 7.0}};
  for (const auto& [property, expected] : per_product) {
    EXPECT_NEAR(data.of_property.at(property).size() / 400.0, expected, 0.05 + expected * 0.05)
        << property;
  }

  const auto& reviews = data.of_property.at("text");
  double text_bytes = 0;
  double english = 0;
  for (const auto& [review, text] : reviews) {
    text_bytes += text.size();
    english += text.ends_with("@en") ? 1 : 0;
  }
  EXPECT_NEAR(text_bytes / reviews.size(), 1235, 30);
  EXPECT_NEAR(english / reviews.size(), 0.5, 0.12);
}

TEST(Generator, LinksOnlyToWhatItDescribesAtAnyScale) {
  for (const int products : {1, 2, 29, 101}) {
    const Statements data(products);
    EXPECT_EQ(data.class_sizes.at("Product"), products);
    for (const char* property : {"product", "reviewFor", "producer", "vendor", "reviewer",
                                 "productFeature", "subClassOf"}) {
      for (const auto& [subject, object] : data.of_property.at(property)) {
        ASSERT_TRUE(data.subjects.contains(object)) << subject << property << object;
      }
    }
  }
}

TEST(Generator, PutsEachPublisherInItsOwnGraph) {
  const std::string trig = generated({.products = 1, .syntax = Syntax::trig});
  EXPECT_THAT(trig, HasSubstr("\nbsbm-inst:StandardizationInstitution1 {\n"));
  EXPECT_THAT(trig, HasSubstr("\ndataFromProducer1:Producer1 {\n"));
  EXPECT_THAT(trig, HasSubstr("\ndataFromVendor1:Vendor1 {\n"));
  EXPECT_THAT(trig, HasSubstr("\ndataFromRatingSite1:RatingSite1 {\n"));
  EXPECT_EQ(std::ranges::count(trig, '}'), 4);
}

TEST(Generator, RefusesAScaleOutOfRange) {
  EXPECT_THROW(generated({.products = 0}), std::invalid_argument);
  EXPECT_THROW(generated({.products = most_products + 1}), std::invalid_argument);
}

TEST(ComposedWords, ResembleADictionary) {
  const std::vector<std::string> words = compose_words();
  EXPECT_NEAR(words.size(), 90'000, 1000);
  EXPECT_EQ(std::set(words.begin(), words.end()).size(), words.size());

  double letters = 0;
  double participles = 0;
  for (const std::string& word : words) {
    ASSERT_EQ(word.find_first_not_of("abcdefghijklmnopqrstuvwxyz"), std::string::npos) << word;
    letters += word.size();
    participles += word.ends_with("ing") ? 1 : 0;
  }
  EXPECT_NEAR(letters / words.size(), 8.83, 0.05);
  EXPECT_NEAR(participles / words.size(), 0.095, 0.01);
  EXPECT_THAT(words, ::testing::IsSupersetOf({"quiet", "water", "stone"}));
}

}  // namespace
}  // namespace quadrille::datasets
