#include "dictionary/inline_value.hpp"

#include <gtest/gtest.h>

#include "rdf/comparison.hpp"
#include "rdf/vocabulary.hpp"
#include "tests/support/random.hpp"

namespace quadrille::dictionary {
namespace {

struct Spellings {
  std::string_view datatype;
  std::vector<std::string_view> inline_in_order;
  std::vector<std::string_view> not_inline;
};

const std::vector<Spellings> spellings{
    {vocabulary::xsd_boolean, {"false", "true"}, {"0", "1", "TRUE", ""}},
    {vocabulary::xsd_integer,
     {"-576460752303423488", "-1", "0", "7", "576460752303423487"},
     {"01", "+1", "-0", "", "-", "1.0", " 1", "576460752303423488", "99999999999999999999"}},
    {vocabulary::xsd_decimal,
     {"-72057594036.999999", "-1.5", "-0.000001", "0", "0.0", "0.05", "1", "1.5", "1.50",
      "2.000000"},
     {".5", "5.", "01.5", "+1.5", "-0.0", "0.0000001", "72057594037", "1.2.3", "1.-2", "1e3"}},
    {vocabulary::xsd_date,
     {"0001-01-01+14:00", "1999-12-31", "2000-02-29+05:45", "2000-02-29Z", "2000-02-29+00:00",
      "9999-12-31-14:00"},
     {"0000-01-01", "-0001-01-01", "10000-01-01", "2001-02-29", "2000-1-1", "2000-00-10",
      "2000-01-01-00:00", "2000-01-01+01:10", "2000-01-01+14:15", "2000-01-01T00:00:00"}},
    {vocabulary::xsd_date_time,
     {"0001-01-01T00:00:00+14:00", "2008-03-20T01:00:00+02:00", "2008-03-20T00:00:00",
      "2008-03-20T00:00:00.000Z", "2008-03-20T00:00:00.05", "2008-03-20T00:00:00.5",
      "9999-12-31T23:59:59.999-14:00"},
     {"2008-03-20", "2008-03-20T24:00:00", "2008-03-20T00:00:60", "2008-03-20T00:00:00.",
      "2008-03-20T00:00:00.0001", "2008-03-20T00:00:00z"}},
    {vocabulary::xsd_double, {}, {"1", "1.0E0"}},
};

TEST(InlineValue, ReproducesItsSpellingAndSortsByValue) {
  for (const auto& [datatype, inline_in_order, not_inline] : spellings) {
    Id previous = no_id;
    for (const std::string_view text : inline_in_order) {
      const Id id = inline_id({.value = text, .datatype = datatype});
      ASSERT_LT(std::exchange(previous, id), id) << text;
      std::string spelled;
      EXPECT_TRUE(same_term(inline_term(id, spelled), {.value = text, .datatype = datatype}))
          << text;
    }
    for (const std::string_view text : not_inline) {
      EXPECT_EQ(inline_id({.value = text, .datatype = datatype}), no_id) << text;
    }
  }
}

TEST(InlineValue, NoMisspellingIsAlteredOrIllTyped) {
  testing::Random random(1);
  int inlined = 0;
  for (std::uint64_t round = 0; round < testing::seed_count(50'000); ++round) {
    const Spellings& type = spellings[random.below(spellings.size() - 1)];
    std::string text(random.pick(type.inline_in_order));
    text.replace(random.below(text.size()), random.below(2), random.below(2),
                 random.pick(std::string_view("0123456789-+.:TZ")));
    if (const Id id = inline_id({.value = text, .datatype = type.datatype}); id != no_id) {
      std::string spelled;
      const rdf::TermView term = inline_term(id, spelled);
      ASSERT_EQ(term.value, text);
      ASSERT_NE(rdf::Value::of(term).type(), rdf::ValueType::ill_typed) << text;
      ++inlined;
    }
  }
  EXPECT_GT(inlined, 1000);
}

}  // namespace
}  // namespace quadrille::dictionary
