#include <gmock/gmock.h>

#include "tests/support/files.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;

TEST(Branch, AndItsStoreGoTheirOwnWays) {
  const ScratchDirectory scratch;
  const std::string values = "SELECT ?o { <x:s> <x:p> ?o }";
  Store store = Store::open(scratch / "store", {.memory = 1 << 20});
  store.update("INSERT DATA { <x:s> <x:p> 'old', 'shared' }");
  const Snapshot earlier = store.snapshot();
  store.update("DELETE DATA { <x:s> <x:p> 'shared' } ; INSERT DATA { <x:s> <x:p> 'trunk' }");
  store.optimize();

  Store branch = Store::branch(earlier);
  branch.update("DELETE DATA { <x:s> <x:p> 'old' }");
  branch.load(Input::text("<x:s> <x:p> \"branch\" ."));
  store.update("INSERT DATA { <x:s> <x:p> 'later' }");
  EXPECT_THAT(rows_of(branch, values), ElementsAre("branch", "shared"));
  EXPECT_THAT(rows_of(store, values), ElementsAre("later", "old", "trunk"));
  EXPECT_THAT(store.check(), ::testing::IsEmpty());
  EXPECT_THROW(branch.optimize(), RequestError);
  EXPECT_THROW((void)branch.backup(scratch / "backups"), RequestError);
}

}  // namespace
}  // namespace quadrille::testing
