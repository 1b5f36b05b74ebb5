#include <array>

#include "tests/extensions/search/search_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

std::string historical(const std::string& text) {
  return "'" + text + "'^^qd:date";
}

std::string days_of(const std::string& date) {
  return evaluated(
      fmt::format("CONCAT(STR(qd:firstDay({0})), ' ', STR(qd:lastDay({0})))", historical(date)));
}

std::string converted(const std::string& date, const std::string& calendar) {
  return evaluated(fmt::format("qd:toCalendar({}, '{}')", historical(date), calendar));
}

TEST(HistoricalDates, AreRangesOfJulianDays) {
  EXPECT_EQ(days_of("GREGORIAN:1700-01-01"), "2341973 2341973");
  EXPECT_EQ(days_of("GREGORIAN:1700 AD"), "2341973 2342337");
  EXPECT_EQ(days_of("GREGORIAN:1700-02"), "2342004 2342031");
  EXPECT_EQ(days_of("JULIAN:1700-02"), "2342014 2342042");
  EXPECT_EQ(days_of("JULIAN:1700-01:1702 CE"), "2341983 2343078");
  EXPECT_EQ(days_of("JULIAN:4713-01-01 BCE"), "0 0");
  EXPECT_EQ(days_of("JULIAN:1-12-31 BC:1-01-01 AD"), "1721423 1721424");
  EXPECT_EQ(days_of("ISLAMIC:1-01-01"), "1948440 1948440");
  EXPECT_EQ(days_of("HEBREW:1-01-01 AM"), "347998 347998");
}

TEST(HistoricalDates, OneThatDoesNotExistHasNoValue) {
  for (const char* date : {"GREGORIAN:1700-02-29", "GREGORIAN:0", "JULIAN:1700-13", "MAYAN:1700",
                           "JULIAN:1702:1700", "JULIAN:1700 AH", "HEBREW:5785-13", "1700",
                           "ISLAMIC:1112-02-30", "GREGORIAN:123456", "GREGORIAN:1700:"}) {
    EXPECT_EQ(days_of(date), "-") << date;
  }
}

TEST(HistoricalDates, ConvertBetweenCalendars) {
  EXPECT_EQ(converted("JULIAN:1582-10-05", "GREGORIAN"), "GREGORIAN:1582-10-15 CE");
  EXPECT_EQ(converted("GREGORIAN:2024-07-08", "ISLAMIC"), "ISLAMIC:1446-01-01 AH");
  // Passover, in a leap year and in a common one.
  EXPECT_EQ(converted("GREGORIAN:2024-04-23", "HEBREW"), "HEBREW:5784-08-15 AM");
  EXPECT_EQ(converted("HEBREW:5785-07-15", "GREGORIAN"), "GREGORIAN:2025-04-13 CE");
  EXPECT_EQ(evaluated("qd:firstDay('1700-01-01'^^xsd:date)"), "2341973");
  EXPECT_EQ(evaluated("qd:calendar('JULIAN:44-03-15 BC'^^qd:date)"), "JULIAN");
}

TEST(HistoricalDates, KeepTheirDaysInEveryCalendar) {
  Random random(1);
  for (std::uint64_t round = 0; round < seed_count(300); ++round) {
    std::string date = fmt::format("JULIAN:{}", 700 + random.below(2500));
    date += fmt::format("-{:02}", 1 + random.below(12));
    for (const char* calendar : {"GREGORIAN", "ISLAMIC", "HEBREW"}) {
      ASSERT_EQ(days_of(converted(date, calendar)), days_of(date)) << date << ' ' << calendar;
    }
  }
}

TEST(HistoricalDates, EveryHebrewYearHasALawfulLengthAndFirstWeekday) {
  const Store store = Store::in_memory();
  const std::string faulty = R"(SELECT ?year {
    VALUES ?a { 0 1 2 3 4 5 6 } VALUES ?b { 0 1 2 3 4 5 6 7 8 9 }
    VALUES ?c { 0 1 2 3 4 5 6 7 8 9 } VALUES ?d { 1 2 3 4 5 6 7 8 9 10 }
    BIND(1000 * ?a + 100 * ?b + 10 * ?c + ?d AS ?year)
    BIND(STRDT(CONCAT("HEBREW:", STR(?year)), qd:date) AS ?date)
    BIND(qd:firstDay(?date) AS ?first)
    FILTER(!COALESCE(qd:lastDay(?date) - ?first + 1 IN (353, 354, 355, 383, 384, 385)
                     && ?first - 7 * FLOOR(?first / 7) IN (0, 1, 3, 5), false)) })";
  EXPECT_THAT(rows_of(store, faulty), IsEmpty());
  EXPECT_EQ(converted("HEBREW:5806-01-01", "GREGORIAN"), "GREGORIAN:2045-09-12 CE");
  EXPECT_EQ(converted("HEBREW:5807-01-01", "GREGORIAN"), "GREGORIAN:2046-10-01 CE");
}

TEST(HistoricalDates, AreEqualIfTheyOverlapAndLessIfOneEndsFirst) {
  const auto true_operators = [](const std::string& left, const std::string& right) {
    std::string found;
    for (const std::string name : {"<", "<=", "=", "!=", ">=", ">"}) {
      if (evaluated(fmt::format("{} {} {}", historical(left), name, historical(right))) == "true") {
        found += name + ' ';
      }
    }
    return found;
  };
  EXPECT_EQ(true_operators("JULIAN:1699", "GREGORIAN:1700"), "<= = >= ");
  EXPECT_EQ(true_operators("GREGORIAN:1699", "JULIAN:1700"), "< <= != ");
  EXPECT_EQ(true_operators("ISLAMIC:1112", "GREGORIAN:1699"), "!= >= > ");
}

TEST(HistoricalDates, StoredOnesAreJoinedFilteredAndOrderedByTheirDays) {
  const Store store = archive_of(R"(
    :a :date "JULIAN:1699-12-25"^^qd:date . :b :date "GREGORIAN:1700-01"^^qd:date .
    :c :date "HEBREW:5400"^^qd:date . :d :date "GREGORIAN:1700"^^qd:date .)");
  EXPECT_THAT(rows_of(store, "SELECT ?s { ?s :date ?d FILTER(?d = 'JULIAN:1699-12'^^qd:date) }"),
              ElementsAre("a", "b", "d"));
  EXPECT_THAT(rows_of(store, "SELECT ?s { :a :date ?x . ?s :date ?y FILTER(?x = ?y) }"),
              ElementsAre("a", "b", "d"));
  const std::array order{"c", "b", "d", "a"};
  for (std::size_t place = 0; place < order.size(); ++place) {
    EXPECT_THAT(
        rows_of(store,
                fmt::format("SELECT ?s {{ ?s :date ?d }} ORDER BY ?d LIMIT 1 OFFSET {}", place)),
        ElementsAre(order.at(place)));
  }
}

}  // namespace
}  // namespace quadrille::testing
