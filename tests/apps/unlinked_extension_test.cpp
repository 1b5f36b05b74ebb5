// This test program links no extension.

#include "quadrille/quadrille.hpp"
#include "tests/apps/program_test.hpp"

namespace quadrille::testing {
namespace {

class WithoutTheExtension : public ProgramTest {};

TEST_F(WithoutTheExtension, AStoreWithRulesIsReadButNotWritten) {
  fill_store();
  const std::string rules =
      scratch.write("paint.rules", "[(?x <urn:colour> ?c) -> (?x <urn:is> 'painted')]");
  if (quadrille({"infer", store, "--rules", rules}).status == 2) {
    GTEST_SKIP() << "the program is built without inference";
  }
  Store opened = Store::open(store);
  EXPECT_TRUE(opened.ask("ASK { <urn:kettle> <urn:is> 'painted' }"));
  EXPECT_THAT(opened.check(), IsEmpty());
  EXPECT_THAT([&] { opened.update("CLEAR ALL"); },
              ::testing::ThrowsMessage<WriteRefusedError>(HasSubstr("quadrille::infer")));
  EXPECT_THROW(opened.load(Input::text("<x:a> <x:b> <x:c> .")), WriteRefusedError);
  EXPECT_THROW(opened.optimize(), WriteRefusedError);
  EXPECT_EQ(opened.snapshot().count(), 4);
}

}  // namespace
}  // namespace quadrille::testing
