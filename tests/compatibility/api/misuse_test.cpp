// What would otherwise compile and then go wrong.

#include <concepts>

#include <gmock/gmock.h>
#include <quadrille/quadrille.hpp>

#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

template <typename Value>
concept MakesLiteral = requires(Value value) { Term::literal(value); };

static_assert(MakesLiteral<char*> && MakesLiteral<bool> && MakesLiteral<std::int8_t>);
static_assert(!MakesLiteral<char> && !MakesLiteral<const char8_t*> && !MakesLiteral<int*>);
static_assert(std::movable<Solutions> && std::movable<Quads>);

TEST(Misuse, NamesInBracesAreFilesToLoad) {
  ScratchDirectory scratch;
  const std::string first = scratch.write("first.nt", "<urn:a> <urn:p> <urn:b> .");
  const std::string second = scratch.write("second.nt", "<urn:b> <urn:p> <urn:c> .");
  EXPECT_EQ(Store::in_memory().load({first, second}).added, 2);
  EXPECT_EQ(Store::in_memory().load({first.c_str(), second.c_str()}).added, 2);
}

TEST(Misuse, ANullSourceIsRefused) {
  EXPECT_THROW(Snapshot::of(nullptr), RequestError);
  EXPECT_THROW(union_of(nullptr, nullptr), RequestError);
}

}  // namespace
}  // namespace quadrille::testing
