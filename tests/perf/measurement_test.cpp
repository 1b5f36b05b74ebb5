#include "perf/harness/measurement.hpp"

#include <gmock/gmock.h>

#include "perf/harness/report.hpp"

namespace quadrille::perf {
namespace {

using ::testing::HasSubstr;

/// Answers each query with the query's own text, a byte at a time, until it runs out of answers.
class EchoTarget : public Target {
 public:
  void answer(const std::string& query, std::chrono::milliseconds /*time_limit*/,
              AnswerCounter& counter) override {
    if (++runs > answers) {
      throw TimeLimitError();
    }
    for (const char& byte : query) {
      counter.add(query.starts_with('{') ? AnswerSyntax::json : AnswerSyntax::ntriples, {&byte, 1});
    }
  }

  int answers = 100;
  int runs = 0;
};

TEST(Measurement, CountsTheRowsOfEachKindOfAnswer) {
  const std::pair<std::string, std::uint64_t> cases[] = {
      {R"({"head": {"vars": ["a"], "link": []}, "results": {"bindings": []}})", 0},
      {R"({"results": {"ordered": true, "bindings": [{}, {"a": {"value": "}{\"[\\"}}]}})", 2},
      {R"({"results": {"bindings": [{"a": {"value": {"subject": {"value": "t"}}}}]}})", 1},
      {R"({"head": {}, "boolean": true})", 1},
      {R"({"head": {}, "boolean": false})", 0},
      {"# Nothing\n\n<a:s> <a:p> \"#\" .\r\n  <a:s> <a:p> <a:o> .", 2}};
  for (const auto& [answer, rows] : cases) {
    EchoTarget target;
    const Measurement measurement = measure(target, {"echo", answer}, {});
    EXPECT_EQ(measurement.outcome, Outcome::answered) << answer;
    EXPECT_EQ(measurement.rows, rows) << answer;
    EXPECT_EQ(measurement.bytes, answer.size());
  }
}

TEST(Measurement, LeavesWarmUpsUntimed) {
  EchoTarget target;
  EXPECT_EQ(measure(target, {"echo", "{}"}, {.warm_ups = 2, .repeats = 3}).seconds.size(), 3U);
  EXPECT_EQ(target.runs, 5);
}

TEST(Measurement, GivesUpAtTheFirstTimeout) {
  EchoTarget target;
  target.answers = 2;
  const Measurement measurement = measure(target, {"echo", "{}"}, {});
  EXPECT_EQ(measurement.outcome, Outcome::timed_out);
  EXPECT_TRUE(measurement.seconds.empty());
  EXPECT_EQ(target.runs, 3);
}

TEST(Measurement, FailsOnATruncatedAnswer) {
  EchoTarget target;
  EXPECT_EQ(measure(target, {"echo", R"({"results": {"bindings": [{})"}, {}).outcome,
            Outcome::failed);
}

TEST(Report, GivesMediansAndTheGeometricMeanOfWhatWasAnswered) {
  const Report report{.target = "shop.db",
                      .measurements = {{.name = "odd", .rows = 1200, .seconds = {4, 0.5, 1}},
                                       {.name = "even", .seconds = {3, 9, 1, 5}},
                                       {"bad", Outcome::failed, "a \"|\"\nb"}}};
  EXPECT_THAT(report.to_markdown(), ::testing::EndsWith(R"(
| odd | 1,200 | 1000.00 | 500.00 | 4000.00 |
| even | 0 | 4000.00 | 1000.00 | 9000.00 |
| bad | | a "\|" | | |
| Geometric mean of 2 | | 2000.00 | | |
)"));
  EXPECT_THAT(report.to_json(), HasSubstr(R"("rows": 1200, "bytes": 0, "median_seconds": 1,)"));
  EXPECT_THAT(report.to_json(), HasSubstr(R"("outcome": "failed", "failure": "a \"|\"\u000ab")"));
}

}  // namespace
}  // namespace quadrille::perf
