// Keeps the fuzz targets in working order, with their seeds and a few blind mutations of them.

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "tests/fuzz/targets/targets.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

using FuzzTarget = bool (*)(std::string_view);

/// Puts a piece of the text, or any byte, in the place of another piece, and may choose options.
std::string mutated(std::string text, Random& random) {
  const std::string piece = random.one_in(3) ? std::string(1, static_cast<char>(random.bits()))
                                             : text.substr(random.below(text.size()), 12);
  const std::size_t place = random.below(text.size());
  const std::size_t length = random.below(piece.size() + 1);
  text.replace(place, random.one_in(2) ? length : random.below(4), piece, 0, length);
  if (random.one_in(3)) {
    text += static_cast<char>(random.bits() | 0x80U);
  }
  return text;
}

void replay(const std::string& name, FuzzTarget target) {
  const std::filesystem::directory_iterator folder(source_directory() / "tests/fuzz/seeds" / name);
  Random random(1);
  std::set<bool> outcomes;
  for (const std::filesystem::path& file :
       std::set<std::filesystem::path>(begin(folder), end(folder))) {
    const std::string seed = read_file(file);
    EXPECT_TRUE(target(seed)) << file;
    for (std::uint64_t round = 0; round < seed_count(300); ++round) {
      const std::string input = mutated(seed, random);
      ASSERT_NO_THROW(outcomes.insert(target(input))) << ::testing::PrintToString(input);
    }
  }
  EXPECT_EQ(outcomes.size(), 2) << "some mutations should be accepted, and some refused";
}

TEST(FuzzReplay, Sparql) {
  replay("sparql", fuzz_sparql);
}

TEST(FuzzReplay, Turtle) {
  replay("turtle", fuzz_turtle);
}

TEST(FuzzReplay, Lines) {
  replay("lines", fuzz_lines);
}

TEST(FuzzReplay, RdfXml) {
  replay("rdfxml", fuzz_rdfxml);
}

TEST(FuzzReplay, JsonLd) {
  replay("jsonld", fuzz_jsonld);
}

TEST(FuzzReplay, Results) {
  replay("results", fuzz_results);
}

TEST(FuzzReplay, Values) {
  replay("values", fuzz_values);
}

TEST(FuzzReplay, Pages) {
  replay("pages", fuzz_pages);
}

#ifdef QUADRILLE_WITH_SERVER
TEST(FuzzReplay, Http) {
  replay("http", fuzz_http);
}
#endif

}  // namespace
}  // namespace quadrille::testing
