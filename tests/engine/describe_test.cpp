// DESCRIBE on a store, and on the same statements as a source, which is read in another way.

#include <sstream>

#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

class Description : public ExampleStoreTest {
 protected:
  [[nodiscard]] std::vector<Snapshot> store_and_source() const {
    const auto snapshot = std::make_shared<Snapshot>(store.snapshot());
    const auto nothing = std::make_shared<Snapshot>(Store::in_memory().snapshot());
    return {*snapshot, Snapshot::of(union_of(snapshot, nothing))};
  }
};

TEST_F(Description, IsWrittenWithThePrefixesOfItsQuery) {
  load("<urn:shop:kettle> <urn:shop:colour> 'red' .");
  for (const Snapshot& snapshot : store_and_source()) {
    std::ostringstream out;
    snapshot.construct("PREFIX shop: <urn:shop:> DESCRIBE shop:kettle")
        .write(out, RdfFormat::turtle);
    EXPECT_THAT(out.str(), ::testing::HasSubstr("shop:kettle shop:colour"));
  }
}

TEST_F(Description, ChargesTheNodesThatItFollowsToTheMemoryOfItsQuery) {
  constexpr int parts = 100'000;
  std::string statements = ":small :part [] . :large :part []";
  for (int part = 1; part < parts; ++part) {
    statements += ", []";
  }
  load(statements + " .");
  const auto size_of = [&](const Snapshot& snapshot, const std::string& resource) {
    return std::ranges::distance(snapshot.construct("DESCRIBE " + resource, options));
  };
  EXPECT_EQ(size_of(store.snapshot(), ":large"), parts);
  options.memory = 512 << 10;
  for (const Snapshot& snapshot : store_and_source()) {
    EXPECT_EQ(size_of(snapshot, ":small"), 1);
    EXPECT_THROW(size_of(snapshot, ":large"), LimitError);
  }
}

}  // namespace
}  // namespace quadrille::testing
