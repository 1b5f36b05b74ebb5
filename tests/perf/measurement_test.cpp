#include "perf/harness/measurement.hpp"

#include <atomic>

#include <gmock/gmock.h>

#include "perf/harness/report.hpp"

namespace quadrille::perf {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Answers a number with so many triples, "slow" never, and anything else with itself.
class ScriptedTarget : public Target {
 public:
  [[nodiscard]] std::unique_ptr<Target> another_client() const override {
    return std::make_unique<ScriptedTarget>(*this);
  }

  void send(const Request& request, std::chrono::milliseconds /*limit*/, Answer& answer) override {
    ++*requests;
    if (request.text == "slow") {
      throw TimeLimitError();
    }
    answer = {AnswerSyntax::json, request.text};
    if (!request.text.starts_with('{')) {
      answer = {AnswerSyntax::ntriples, ""};
      for (int triple = 0; triple < std::stoi(request.text); ++triple) {
        answer.body += object + std::to_string(triple) + "> .\n";
      }
    }
  }

  std::string object = "<a:s> <a:p> <a:o";
  std::shared_ptr<std::atomic<int>> requests = std::make_shared<std::atomic<int>>();
};

/// Each mix is a request for as many triples as its number, and then `second`.
Measurements measure_with(const Target& target, const std::string& second, const Schedule& schedule,
                          Target* reference = nullptr) {
  const Workload workload{{{.name = "varied", .parameters = {{}}}, {"fixed", second}}, {0, 1}};
  const MixSource mixes = [&](std::uint32_t number) {
    return std::vector<Request>{{std::to_string(number % 1024)}, {second}};
  };
  return measure(target, workload, mixes, schedule, reference);
}

TEST(Measurement, SharesTheMixesAmongClientsAndReportsThemInOrder) {
  const ScriptedTarget target;
  const Measurements found =
      measure_with(target, "7", {.warm_ups = 2, .repeats = 30, .clients = 4, .checked_mixes = 3});
  const auto rows = [](int count) { return ::testing::Field(&Digest::rows, count); };
  EXPECT_EQ(*target.requests, 64);
  EXPECT_EQ(found.mixes, 30U);
  EXPECT_EQ(found.requests[0].seconds.size(), 30U);
  EXPECT_THAT(found.requests[0].digests, ElementsAre(rows(0), rows(1), rows(2)));
  EXPECT_THAT(found.requests[1].digests, ElementsAre(rows(7)));
}

TEST(Measurement, RunsOneMixHoweverShortTheDuration) {
  const Schedule schedule{.repeats = 100, .duration = std::chrono::milliseconds(0)};
  EXPECT_EQ(measure_with(ScriptedTarget(), "1", schedule).mixes, 1U);
}

TEST(Measurement, GivesUpATemplateAtItsFirstTimeoutAndGoesOnWithTheOthers) {
  const ScriptedTarget target;
  const Measurements found = measure_with(target, "slow", {});
  EXPECT_EQ(found.requests[0].seconds.size(), 5U);
  EXPECT_EQ(found.requests[1].outcome, Outcome::timed_out);
  EXPECT_EQ(*target.requests, 7);
  EXPECT_FALSE(found.are_all_answered());
}

TEST(Measurement, FailsOnATruncatedAnswer) {
  const Measurements found = measure_with(ScriptedTarget(), R"({"results": {"bindings": [{})", {});
  EXPECT_EQ(found.requests[1].outcome, Outcome::failed);
  EXPECT_TRUE(found.requests[1].seconds.empty());
}

TEST(Measurement, HoldsAnswersToAReference) {
  ScriptedTarget reference;
  EXPECT_TRUE(measure_with(ScriptedTarget(), "1", {}, &reference).are_all_answered());
  reference.object = "<a:s> <a:p> <a:other";
  const Measurement varied = measure_with(ScriptedTarget(), "1", {}, &reference).requests[0];
  EXPECT_EQ(varied.outcome, Outcome::wrong);
  EXPECT_EQ(varied.failure, "other values in mix 2");
}

TEST(Report, GivesTypicalTimesAndTheGeometricMeanOfWhatWasAnswered) {
  const Report report{
      .target = "shop.db",
      .measurements = {
          {{.name = "fixed", .seconds = {4, 0.5, 1}, .digests = {{1200}}},
           {.name = "varied", .seconds = {2, 9, 1}, .digests = {{3}, {0}}, .has_parameters = true},
           {"bad", Outcome::failed, "a \"|\"\nb"}}}};
  EXPECT_THAT(report.to_markdown(), ::testing::EndsWith(R"(
| fixed | 3 | 1,200 | 1000.000 | 500.000 | 4000.000 |
| varied | 3 | 0 to 3 | 4000.000 | 1000.000 | 9000.000 |
| bad | | | a "\|" | | |
| Geometric mean of 2 | | | 2000.000 | | |
)"));
  EXPECT_THAT(report.to_json(), HasSubstr(R"("seconds": [4, 0.5, 1], "digests": [{"rows": 1200,)"));
  EXPECT_THAT(report.to_json(), HasSubstr(R"("outcome": "failed", "failure": "a \"|\"\u000ab")"));
}

}  // namespace
}  // namespace quadrille::perf
