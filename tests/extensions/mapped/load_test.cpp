#include "tests/extensions/mapped/mapped_test.hpp"
#include "tests/support/silent_context.hpp"

namespace quadrille::testing {
namespace {

class LoadIntoDatabase : public MappedTest {};

INSTANTIATE_TEST_SUITE_P(, LoadIntoDatabase, ::testing::Values(DatabaseKind::sqlite), kind_name);

TEST_P(LoadIntoDatabase, ReportsItsProgress) {
  std::string people(prefixes);
  for (int id = 100; id < 1600; ++id) {
    people += ":person" + std::to_string(id) + " a :Person ; :label 'Somebody' .\n";
  }
  std::vector<LoadProgress> reports;
  const auto note = [&](const LoadProgress& progress) { reports.push_back(progress); };
  open_library().load(Input::text(people, "people.ttl"), {.on_progress = note});

  ASSERT_GE(reports.size(), 2);
  EXPECT_EQ(reports.front().phase, LoadProgress::Phase::reading);
  EXPECT_LT(reports.front().statements, 3000);
  EXPECT_TRUE(std::ranges::is_sorted(reports, {}, &LoadProgress::statements));
  EXPECT_EQ(reports.back().phase, LoadProgress::Phase::committing);
  EXPECT_EQ(reports.back().statements, 3000);
}

TEST_P(LoadIntoDatabase, CanBeStoppedWhileItAwaitsAContext) {
  SilentContext context;
  const LoadOptions options{.contexts = context.contexts(), .stop = context.stop_when_asked_for()};
  EXPECT_THROW(open_library().load(Input::text(context.document(), "waits.jsonld"), options),
               CancelledError);
}

}  // namespace
}  // namespace quadrille::testing
