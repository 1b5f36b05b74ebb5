#include <algorithm>
#include <random>

#include <gtest/gtest.h>

#include "rdf/arithmetic.hpp"
#include "rdf/comparison.hpp"
#include "tests/rdf/term_notation.hpp"

namespace quadrille::testing {
namespace {

using rdf::Value;

/// In ascending order. The terms in one row are equivalent.
std::vector<std::vector<std::string>> ascending_terms() {
  return {
      {"_:a"},
      {"_:b"},
      {"<e:B>"},
      {"<e:a>"},
      {"double:NaN", "float:NaN"},
      {"double:-INF", "float:-1e39"},
      {"-1" + std::string(400, '0')},
      {"-1", "-1.0", "byte:-01", "-1E0"},
      {"0", "-0.0", "-0E0", "1E-999"},
      {"0." + std::string(400, '0') + '1'},
      {"0.1", "1E-1"},
      {"0.10000000000000000001"},
      {"float:0.1"},
      {"9007199254740992", "9007199254740992E0"},
      {"9007199254740993"},
      {"1" + std::string(400, '0')},
      {"double:INF"},
      {"false", "boolean:0"},
      {"true"},
      {"dateTime:-0001-01-01T00:00:00"},
      {"dateTime:2000-01-01T01:00:00+02:00"},
      {"dateTime:2000-01-01T00:00:00Z", "dateTime:1999-12-31T24:00:00",
       "dateTimeStamp:2000-01-01T01:00:00+01:00"},
      {"dateTime:2000-01-01T00:00:00." + std::string(60, '0') + "1Z"},
      {"date:1999-01-01"},
      {"time:00:00:00", "time:24:00:00"},
      {"gYear:1999"},
      {"duration:-P1D"},
      {"yearMonthDuration:P0M", "dayTimeDuration:PT0S"},
      {"duration:P30D"},
      {"duration:P1M"},
      {"duration:P1Y", "yearMonthDuration:P12M"},
      {"''"},
      {"'Z'"},
      {"'a'"},
      {"'a'@de"},
      {"'a'@en", "'a'@EN"},
      {"'a'@en--ltr"},
      {"'b'"},
      {"'\uFFFD'"},
      {"'😀'"},
      {"anyURI:z"},
      {"integer:a"},
      {"integer:b"},
      {"(_:z <e:p> 1)"},
      {"(<e:s> <e:a> 99)"},
      {"(<e:s> <e:p> 9)", "(<e:s> <e:p> 9.0)"},
      {"(<e:s> <e:p> 10)"},
      {"(<e:s> <e:p> (<e:s> <e:p> 1))"},
  };
}

TEST(TotalOrder, RanksEveryKindOfTerm) {
  std::vector<std::pair<std::size_t, Value>> ranked;
  const auto rows = ascending_terms();
  for (std::size_t rank = 0; rank < rows.size(); ++rank) {
    for (const std::string& notation : rows[rank]) {
      ranked.emplace_back(rank, value(notation));
    }
  }
  for (const auto& [left_rank, left] : ranked) {
    for (const auto& [right_rank, right] : ranked) {
      EXPECT_TRUE(total_order(left, right) == (left_rank <=> right_rank))
          << shown(left) << " and " << shown(right);
    }
  }
}

/// Values that crowd together where promotion, time zones and month lengths blur the order.
std::vector<Value> crowded_values(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const auto digit = [&] { return std::to_string(random() % 10); };
  std::vector<Value> values;
  for (int round = 0; round < 30; ++round) {
    std::string number = pick({"decimal:", "float:", "double:"});
    number += pick({"1677721", "900719925474099", "0.1000000", "0.1000000000000000"});
    values.push_back(value(number + digit()));
    std::string moment = "dateTime:2000-01-0" + pick({"1T00", "1T13", "1T14", "2T04"});
    values.push_back(value(moment + pick({":00:00", ":00:00Z", ":00:00.5+14:00", ":00:00-14:00"})));
    std::string duration = pick({"duration:P", "duration:-P"});
    duration += pick({"0M2", "0M3", "0M6", "1M", "1M2", "2M"});
    values.push_back(value(duration + digit() + 'D'));
  }
  return values;
}

TEST(TotalOrder, IsAStrictWeakOrderThatAgreesWithLessThan) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    std::vector<Value> values = crowded_values(seed);
    std::stable_sort(values.begin(), values.end(), [](const Value& left, const Value& right) {
      return std::is_lt(total_order(left, right));
    });
    // An order is strict and weak exactly when ranks explain it.
    std::vector<std::size_t> ranks = {0};
    for (std::size_t index = 1; index < values.size(); ++index) {
      ranks.push_back(ranks.back() +
                      (std::is_eq(total_order(values[index - 1], values[index])) ? 0 : 1));
    }
    for (std::size_t left = 0; left < values.size(); ++left) {
      for (std::size_t right = 0; right < values.size(); ++right) {
        const bool is_less = compare(values[left], values[right]) == std::partial_ordering::less;
        ASSERT_TRUE(total_order(values[left], values[right]) == (ranks[left] <=> ranks[right]) &&
                    (!is_less || ranks[left] < ranks[right]))
            << shown(values[left]) << " and " << shown(values[right]);
      }
    }
  }
}

TEST(MomentArithmetic, AddsBackTheDifferenceOfTwoMomentsThroughTheirText) {
  std::mt19937_64 random(1);
  const auto reread = [](const std::optional<Value>& computed) {
    return Value::owning(computed.value_or(Value()).to_term());
  };
  const auto moment = [&] {
    const rdf::xsd::Decimal seconds(static_cast<std::int64_t>(random()) >> (12 + random() % 40),
                                    random() % 7);
    const auto timezone = static_cast<std::int16_t>(static_cast<int>(random() % 1681) - 840);
    return reread(Value::moment(rdf::ValueType::date_time, {seconds, timezone}));
  };
  for (int round = 0; round < 2000; ++round) {
    const Value start = moment();
    const Value end = moment();
    const Value arrived = reread(rdf::add(start, reread(rdf::subtract(end, start))));
    ASSERT_EQ(equal(arrived, end), true) << shown(start) << " to " << shown(end);
  }
}

}  // namespace
}  // namespace quadrille::testing
