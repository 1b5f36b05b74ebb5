#include <gtest/gtest.h>

#include "proptables/layout.hpp"
#include "quadrille/error.hpp"

namespace quadrille::proptables {
namespace {

using storage::RecordNumber;

class LayoutRecord : public ::testing::Test {
 protected:
  TableLayout through_record(const TableLayout& layout) {
    layout.store_in(draft);
    return TableLayout::of(*draft.state());
  }

  static TableLayout with_two_tables() {
    TableLayout layout;
    layout.add(Table{.name = "first", .columns = {{.property = Id{10}}, {.property = Id{30}}}});
    layout.add(Table{.name = "second", .columns = {{.property = Id{10}}}});
    layout.counts({0, 1}).values = 7;
    layout.counts({1, 0}).several = 3;
    return layout;
  }

  std::shared_ptr<storage::Database> database =
      std::make_shared<storage::Database>(storage::DatabaseOptions());
  storage::Draft draft{storage::State(database, database->read_root()), 1 << 20};
};

TEST_F(LayoutRecord, AnUnknownModeOrKindOfValueIsDamage) {
  TableLayout layout;
  layout.policy.mode = LayoutPolicy::Mode::declared;
  layout.add(Link{.objects = {.kind = ValueDefinition::Kind::resource}});
  EXPECT_EQ(through_record(layout).policy.mode, LayoutPolicy::Mode::declared);
  EXPECT_EQ(through_record(layout).links().at(0).objects.kind, ValueDefinition::Kind::resource);

  TableLayout unknown_mode = layout;
  unknown_mode.policy.mode = LayoutPolicy::Mode{3};
  EXPECT_THROW(through_record(unknown_mode), CorruptionError);

  layout.add(Link{.objects = {.kind = ValueDefinition::Kind{3}}});
  EXPECT_THROW(through_record(layout), CorruptionError);
}

TEST_F(LayoutRecord, CountsChangeWithoutTheDefinitionsBeingWrittenAgain) {
  TableLayout layout = through_record(with_two_tables());
  const storage::PageNumber before = draft.state()->root().record(RecordNumber::table_definitions);
  ++layout.counts({0, 1}).values;
  EXPECT_EQ(through_record(layout).counts({0, 1}).values, 8);
  EXPECT_EQ(draft.state()->root().record(RecordNumber::table_definitions), before);
}

TEST_F(LayoutRecord, AChangeToOneCopyLeavesTheOthersAndTheStoreAlone) {
  const TableLayout stored = through_record(with_two_tables());
  TableLayout changed = stored;
  changed.rename_table(0, "renamed");
  changed.add_columns(0, {{.property = Id{20}}});
  EXPECT_EQ(stored.tables()[0].name, "first");
  EXPECT_EQ(TableLayout::of(*draft.state()).tables()[0].columns.size(), 2);

  const TableLayout again = through_record(changed);
  EXPECT_EQ(again.tables()[0].name, "renamed");
  EXPECT_EQ(again.counts({0, 1}), ColumnCounts());
  EXPECT_EQ(again.counts({0, 2}).values, 7);
  EXPECT_EQ(again.counts({1, 0}).several, 3);
  EXPECT_EQ(through_record(stored).tables()[0].name, "first");
}

}  // namespace
}  // namespace quadrille::proptables
