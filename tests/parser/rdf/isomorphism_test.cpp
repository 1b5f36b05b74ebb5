#include "tests/support/isomorphism.hpp"

#include <gtest/gtest.h>

#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

bool turtle_is_isomorphic(const std::string& left, const std::string& right) {
  const auto read = [](const std::string& text) {
    return read_quads(Input::text("PREFIX : <a:> " + text));
  };
  return are_isomorphic(read(left), read(right));
}

// The other tests are only as strict as this comparison.
TEST(Isomorphism, TellsDatasetsApartOnlyByStructure) {
  const std::string two_pairs = "_:a :p _:b . _:b :p _:a . _:c :p _:d . _:d :p _:c .";
  const std::string ring = "_:a :p _:b . _:b :p _:c . _:c :p _:d . _:d :p _:a .";
  EXPECT_TRUE(turtle_is_isomorphic(ring, "_:d :p _:b . _:a :p _:c . _:b :p _:a . _:c :p _:d ."));
  EXPECT_FALSE(turtle_is_isomorphic(ring, two_pairs));
  EXPECT_TRUE(turtle_is_isomorphic(":s :p 'x'@en, 'x'@en .", ":s :p 'x'@EN ."));
  EXPECT_FALSE(turtle_is_isomorphic(":s :p 1 .", ":s :p 01 ."));
  EXPECT_FALSE(turtle_is_isomorphic(":s :p 1 .", ":g { :s :p 1 }"));
  EXPECT_FALSE(turtle_is_isomorphic("_:a :p <<( _:a :p _:b )>> .", "_:a :p <<( _:b :p _:a )>> ."));
}

TEST(Isomorphism, CountsRepeatedRows) {
  const TermRow first{Term::blank_node("a"), std::nullopt};
  const TermRow second{Term::blank_node("b"), std::nullopt};
  using Rows = std::vector<TermRow>;
  EXPECT_TRUE(are_isomorphic(Rows{first, first, second}, Rows{second, first, second}));
  EXPECT_FALSE(are_isomorphic(Rows{first, first}, Rows{first}));
}

}  // namespace
}  // namespace quadrille::testing
