#include <gtest/gtest.h>

#include "apps/notation/json.hpp"
#include "apps/notation/quantities.hpp"

namespace quadrille::notation {
namespace {

using namespace std::chrono_literals;

TEST(Notation, ReadsSizes) {
  EXPECT_EQ(parse_size("4096"), 4096U);
  EXPECT_EQ(parse_size("10B"), 10U);
  EXPECT_EQ(parse_size("64k"), 65'536U);
  EXPECT_EQ(parse_size("512MB"), 536'870'912U);
  EXPECT_EQ(parse_size("1.5G"), 1'610'612'736U);
  EXPECT_EQ(parse_size("2 GiB"), 2'147'483'648U);
  EXPECT_EQ(parse_size("1T"), 1'099'511'627'776U);
}

TEST(Notation, RefusesWhatIsNoSize) {
  for (const char* text : {"", "G", "0", "-1G", "1X", "1GG", "1e3", "nan", "inf", "99999999T"}) {
    EXPECT_EQ(parse_size(text), std::nullopt) << text;
  }
}

TEST(Notation, WritesQuantities) {
  EXPECT_EQ(size_text(1023), "1023 B");
  EXPECT_EQ(size_text(1'610'612'736), "1.5 GiB");
  EXPECT_EQ(count_text(999), "999");
  EXPECT_EQ(count_text(1'234'567), "1,234,567");
  EXPECT_EQ(count_text(1, "row"), "1 row");
  EXPECT_EQ(count_text(100'000, "row"), "100,000 rows");
  EXPECT_EQ(duration_text(420us), "0.42 ms");
  EXPECT_EQ(duration_text(120ms), "120 ms");
  EXPECT_EQ(duration_text(3500ms), "3.5 s");
}

TEST(Notation, EscapesJsonStrings) {
  EXPECT_EQ(json_string("a\"b\\c\né"), R"("a\"b\\c\u000aé")");
}

}  // namespace
}  // namespace quadrille::notation
