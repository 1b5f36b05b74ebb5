#include "datasets/university.hpp"

#include <set>
#include <sstream>
#include <string>

#include <gmock/gmock.h>

namespace quadrille::datasets {
namespace {

std::string university_graph(const UniversityOptions& options) {
  std::string document;
  generate_university(options, [&](std::string_view piece) { document += piece; });
  return document;
}

TEST(University, DependsOnTheSeedAlone) {
  EXPECT_EQ(university_graph({.seed = 3}), university_graph({.seed = 3}));
  EXPECT_NE(university_graph({.seed = 3}), university_graph({.seed = 4}));
}

TEST(University, RefusesASizeOutOfRange) {
  EXPECT_THROW(university_graph({.triples = university_triples.low - 1}), std::invalid_argument);
  EXPECT_THROW(university_graph({.triples = university_triples.high + 1}), std::invalid_argument);
}

TEST(University, HasDistinctTriplesUpToTheSizeAskedFor) {
  for (const std::int64_t size : {1'000, 4'321, 50'000}) {
    std::istringstream document(university_graph({.triples = size}));
    std::set<std::string> triples;
    for (std::string line; std::getline(document, line);) {
      ASSERT_TRUE(triples.insert(line).second) << line;
    }
    EXPECT_LE(std::ssize(triples), size);
    EXPECT_GE(std::ssize(triples), size - 12);
  }
}

TEST(University, UsesOnlyWhatItsOntologyDeclares) {
  std::istringstream document(university_graph({.triples = 20'000}));
  std::set<std::string> described;
  for (std::string subject, predicate, object, rest; document >> subject >> predicate >> object;) {
    std::getline(document, rest);
    described.insert(subject);
    const std::string& used = predicate.ends_with("#type>") ? object : predicate;
    ASSERT_TRUE(used.starts_with("<http://www.w3.org/") || described.contains(used)) << used;
  }
}

}  // namespace
}  // namespace quadrille::datasets
