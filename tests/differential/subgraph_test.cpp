#include <algorithm>
#include <cstdio>

#include <gtest/gtest.h>

#include "parser/algebra/print.hpp"
#include "parser/sparql/parse.hpp"
#include "tests/differential/comparison.hpp"
#include "tests/differential/generators/requests.hpp"
#include "tests/support/isomorphism.hpp"

namespace quadrille::testing {
namespace {

struct SubgraphCoverage {
  std::size_t compared = 0;
  std::size_t not_empty = 0;
  std::size_t shown_irreducible = 0;
};

/// One generated query on one store, judged by the reference evaluator.
class SubgraphCase {
 public:
  SubgraphCase(const std::string& text, bool is_union)
      : text_(text),
        query_(std::string(generated_prologue) + text),
        algebra_(sparql::parse_query(std::string(generated_prologue) + text, {})) {
    options_.union_default_graph = is_union;
    options_.functions.emplace(reference::identity_function,
                               [](std::span<const Term> arguments) { return arguments.front(); });
  }

  void check(const Snapshot& snapshot, const reference::Model& model, SubgraphCoverage& coverage) {
    const std::optional<Answer> expected = answer_on(model);
    if (!expected) {
      return;
    }
    std::vector<Quad> subgraph;
    for (const Quad& quad : snapshot.matching_subgraph(query_, options_)) {
      EXPECT_TRUE(snapshot.contains(quad)) << quad;
      subgraph.push_back(quad);
    }
    SCOPED_TRACE("the subgraph:\n" + describe(subgraph));
    ++coverage.compared;
    coverage.not_empty += subgraph.empty() ? 0 : 1;
    EXPECT_EQ(difference(*expected, actual_answer(snapshot_of(subgraph), query_, options_)),
              std::nullopt);
    EXPECT_NE(gives(*expected, subgraph), false);
    check_description(snapshot);
    if (subgraph.empty() || may_keep_every_choice()) {
      return;
    }
    ++coverage.shown_irreducible;
    for (std::size_t index = 0; index < subgraph.size(); ++index) {
      std::vector<Quad> rest = subgraph;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
      ASSERT_NE(gives(*expected, rest), true) << subgraph[index] << " can go";
    }
  }

 private:
  /// The reference has no DESCRIBE, so here the engine is compared with itself.
  void check_description(const Snapshot& snapshot) const {
    if (algebra_.form != QueryForm::select || algebra_.dataset || may_keep_every_choice()) {
      return;
    }
    const Query query(std::string(generated_prologue) + "DESCRIBE * { " + text_ + " }");
    const auto listed = [](Quads quads) {
      std::vector<Quad> all;
      std::ranges::copy(quads, std::back_inserter(all));
      return all;
    };
    const Snapshot subgraph = snapshot_of(listed(snapshot.matching_subgraph(query, options_)));
    EXPECT_TRUE(are_isomorphic(listed(subgraph.construct(query, options_)),
                               listed(snapshot.construct(query, options_))));
  }

  [[nodiscard]] std::optional<Answer> answer_on(const reference::Model& model) const {
    try {
      return expected_answer(algebra_, {model, algebra_.dataset, options_.union_default_graph},
                             10'000);
    } catch (const reference::NoVerdict&) {
      return std::nullopt;
    }
  }

  /// Whether the rows are right in either order of those that tie.
  [[nodiscard]] std::optional<bool> gives(const Answer& expected,
                                          const std::vector<Quad>& statements) const {
    reference::Model model;
    for (const Quad& quad : statements) {
      model.insert(quad);
    }
    std::optional<Answer> answer = answer_on(model);
    if (!answer) {
      return std::nullopt;
    }
    std::vector<std::string> rising;
    std::vector<std::string> falling;
    for (std::vector<std::string>& run : *answer) {
      std::ranges::sort(run);
      rising.insert(rising.end(), run.begin(), run.end());
      falling.insert(falling.end(), run.rbegin(), run.rend());
    }
    return !difference(expected, rising) && !difference(expected, falling);
  }

  static Snapshot snapshot_of(const std::vector<Quad>& statements) {
    Transaction transaction = Store::in_memory().begin();
    for (const Quad& quad : statements) {
      transaction.insert(quad);
    }
    return transaction.snapshot();
  }

  [[nodiscard]] bool may_keep_every_choice() const {
    const std::string text = to_string(algebra_.pattern, algebra_.variables, {});
    const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
    const std::size_t repeated = std::min(text.find("(graph ?"), text.find("EXISTS"));
    return has("SAMPLE") || has("GROUP_CONCAT") ||
           text.find("(slice", repeated) != std::string::npos;
  }

  std::string text_;
  Query query_;
  algebra::Query algebra_;
  QueryOptions options_;
};

TEST(Differential, MatchingSubgraphsGiveTheSameAnswersAndHaveNothingToSpare) {
  SubgraphCoverage coverage;
  for (std::uint64_t seed = 1; seed <= seed_count(60) && !HasFailure(); ++seed) {
    Choices choices(seed);
    DataGenerator data(choices, 4 + choices.below(8));
    RequestGenerator requests(choices, data);
    const std::string document = data.document(100);
    Store store = Store::in_memory();
    store.load(Input::text(document), {.format = RdfFormat::trig, .minimum_table_rows = 2});
    const reference::Model model = model_of(store.snapshot());
    for (int count = 0; count < 25 && !HasFailure(); ++count) {
      const std::string text = requests.query(static_cast<int>(choices.below(3)), false);
      const bool is_union = choices.percent(15);
      SCOPED_TRACE(text_of(
          {"seed ", std::to_string(seed), is_union ? ", union" : "", ": ", text, "\n", document}));
      try {
        SubgraphCase(text, is_union).check(store.snapshot(), model, coverage);
      } catch (const RequestError& error) {
        EXPECT_NE(std::string(error.what()).find("no matching subgraph"), std::string::npos)
            << error.what();
      }
    }
  }
  std::printf("%zu subgraphs compared, %zu not empty, %zu shown irreducible\n", coverage.compared,
              coverage.not_empty, coverage.shown_irreducible);
  EXPECT_GT(coverage.not_empty, coverage.compared / 4);
  EXPECT_GT(coverage.shown_irreducible, coverage.not_empty / 2);
}

}  // namespace
}  // namespace quadrille::testing
