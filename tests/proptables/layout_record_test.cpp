#include <gtest/gtest.h>

#include "proptables/layout.hpp"

namespace quadrille::proptables {
namespace {

TableLayout through_record(const TableLayout& layout) {
  return TableLayout::of({.records = {{TableLayout::record_name, layout.encode()}}});
}

TEST(LayoutRecord, AnUnknownModeOrKindOfValueIsDamage) {
  TableLayout layout;
  layout.policy.mode = LayoutPolicy::Mode::declared;
  layout.add(Link{.objects = {.kind = ValueDefinition::Kind::resource}});
  EXPECT_EQ(through_record(layout).encode(), layout.encode());

  TableLayout unknown_mode = layout;
  unknown_mode.policy.mode = LayoutPolicy::Mode{3};
  EXPECT_THROW(through_record(unknown_mode), CorruptionError);

  layout.add(Link{.objects = {.kind = ValueDefinition::Kind{3}}});
  EXPECT_THROW(through_record(layout), CorruptionError);
}

}  // namespace
}  // namespace quadrille::proptables
