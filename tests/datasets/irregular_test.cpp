#include "datasets/irregular.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <string>

#include <gmock/gmock.h>

namespace quadrille::datasets {
namespace {

std::string irregular_graph(const IrregularOptions& options) {
  std::string document;
  generate_irregular(options, [&](std::string_view piece) { document += piece; });
  return document;
}

TEST(Irregular, DependsOnTheSeedAlone) {
  EXPECT_EQ(irregular_graph({.seed = 3}), irregular_graph({.seed = 3}));
  EXPECT_NE(irregular_graph({.seed = 3}), irregular_graph({.seed = 4}));
}

TEST(Irregular, RefusesASizeOutOfRange) {
  EXPECT_THROW(irregular_graph({.triples = 9'999}), std::invalid_argument);
  EXPECT_THROW(irregular_graph({.triples = irregular_triples.high + 1}), std::invalid_argument);
}

TEST(Irregular, IsSkewedAndOfTheSizeAskedFor) {
  std::istringstream document(irregular_graph({.triples = 100'000}));
  std::set<std::string> triples;
  std::map<std::string, int> predicate_uses;
  std::map<std::string, std::set<std::string>> predicates_of;
  std::map<std::string, int> object_uses;
  for (std::string subject, predicate, object; document >> subject >> predicate;) {
    std::getline(document, object);
    ++predicate_uses[predicate];
    ++object_uses[object];
    predicates_of[subject].insert(predicate);
    ASSERT_TRUE(triples.insert(subject.append(predicate).append(object)).second) << subject;
  }
  EXPECT_NEAR(triples.size(), 100'000, 8'000);
  EXPECT_GT(predicate_uses.size(), 1000U);
  EXPECT_GT(predicate_uses["<http://example.org/kb/p1>"],
            20 * predicate_uses["<http://example.org/kb/p1000>"]);
  EXPECT_GT(object_uses[" <http://example.org/kb/Person1> ."],
            20 * object_uses[" <http://example.org/kb/Person1000> ."]);

  std::set<std::set<std::string>> shapes;
  for (const auto& [subject, predicates] : predicates_of) {
    shapes.insert(predicates);
  }
  EXPECT_GT(shapes.size(), predicates_of.size() / 2);
}

}  // namespace
}  // namespace quadrille::datasets
