#include "tests/federation/federation_test.hpp"
#include "tests/support/silent_context.hpp"

namespace quadrille::testing {
namespace {

class AwaitedContext : public ::testing::Test {
 protected:
  void TearDown() override {
    EXPECT_TRUE(context.is_asked_for());
    EXPECT_EQ(store.snapshot().count(), 0);
  }

  void load_by_update(QueryOptions options) {
    options.allow_local_files = true;
    options.allowed_addresses = context.contexts().allowed_addresses;
    store.update("LOAD SILENT <" + file_iri(file) + ">", options);
  }

  SilentContext context;
  ScratchDirectory scratch;
  std::filesystem::path file = scratch.write("waits.jsonld", context.document());
  Store store = Store::in_memory();
};

TEST_F(AwaitedContext, LetsALoadBeStopped) {
  const LoadOptions options{.contexts = context.contexts(), .stop = context.stop_when_asked_for()};
  EXPECT_THROW(store.load(file, options), CancelledError);
}

TEST_F(AwaitedContext, LetsAnUpdateBeStopped) {
  EXPECT_THROW(load_by_update({.stop = context.stop_when_asked_for()}), CancelledError);
}

TEST_F(AwaitedContext, CountsTowardsTheTimeoutOfAnUpdate) {
  // On a busy machine, a short timeout may be over before the context is asked for.
  for (std::chrono::milliseconds timeout(50); !context.is_asked_for() && !HasFailure();
       timeout *= 2) {
    EXPECT_THAT([&] { load_by_update({.timeout = timeout}); },
                ThrowsMessage<CancelledError>(HasSubstr("timeout")));
  }
}

}  // namespace
}  // namespace quadrille::testing
