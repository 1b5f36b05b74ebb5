// Random rules, held against an evaluator that shares nothing with the real one.

#include <map>

#include "tests/extensions/infer/infer_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

constexpr std::uint64_t predicate_count = 5;

/// A subject or an object is a node such as `n1`, or a variable such as `?x`.
struct Fact {
  std::string subject;
  std::uint64_t predicate;
  std::string object;

  friend auto operator<=>(const Fact&, const Fact&) = default;

  [[nodiscard]] std::string text() const {
    const auto spell = [](const std::string& term) { return term[0] == '?' ? term : ':' + term; };
    return spell(subject) + " :p" + std::to_string(predicate) + ' ' + spell(object);
  }
};

using Facts = std::set<Fact>;
using Values = std::map<std::string, std::string>;

/// Its premises have predicates up to its conclusion's, and its absence a lower one.
struct PlainRule {
  std::vector<Fact> premises;
  std::optional<Fact> absence;
  Fact conclusion;
};

std::string random_node(Random& random) {
  return 'n' + std::to_string(random.below(5));
}

PlainRule random_rule(Random& random) {
  const std::uint64_t predicate = random.below(predicate_count);
  std::vector<std::string> bound{random_node(random)};
  const auto term = [&] {
    return bound.emplace_back(random.one_in(8) ? random_node(random)
                                               : random.pick(std::array{"?x", "?y", "?z"}));
  };
  PlainRule rule;
  for (std::uint64_t left = 1 + random.below(3); left > 0; --left) {
    rule.premises.push_back({term(), random.below(predicate + 1), term()});
  }
  if (predicate > 0 && random.one_in(2)) {
    rule.absence = {random.pick(bound), random.below(predicate),
                    random.one_in(3) ? "?any" : random.pick(bound)};
  }
  rule.conclusion = {random.pick(bound), predicate, random.pick(bound)};
  return rule;
}

std::string text_of(const PlainRule& rule, bool is_backward) {
  std::string body = rule.absence ? "noValue(" + rule.absence->text() + ')' : "";
  for (const Fact& premise : rule.premises) {
    body += '(' + premise.text() + ')';
  }
  const std::string head = '(' + rule.conclusion.text() + ')';
  return '[' + (is_backward ? head + " <- " + body : body + " -> " + head) + "]\n";
}

std::vector<Values> extensions_of(const std::vector<Values>& solutions, const Fact& pattern,
                                  const Facts& facts) {
  std::vector<Values> extended;
  for (const Values& solution : solutions) {
    for (const Fact& fact : facts) {
      Values values = solution;
      const auto fits = [&](const std::string& term, const std::string& node) {
        return (term[0] == '?' ? values.emplace(term, node).first->second : term) == node;
      };
      if (fact.predicate == pattern.predicate && fits(pattern.subject, fact.subject) &&
          fits(pattern.object, fact.object)) {
        extended.push_back(std::move(values));
      }
    }
  }
  return extended;
}

void apply_naively(const PlainRule& rule, Facts& facts) {
  std::vector<Values> solutions(1);
  for (const Fact& premise : rule.premises) {
    solutions = extensions_of(solutions, premise, facts);
  }
  for (const Values& values : solutions) {
    const auto value = [&](const std::string& term) {
      return term[0] == '?' ? values.at(term) : term;
    };
    if (!rule.absence || extensions_of({values}, *rule.absence, facts).empty()) {
      facts.insert({value(rule.conclusion.subject), rule.conclusion.predicate,
                    value(rule.conclusion.object)});
    }
  }
}

Facts closure_of(Facts facts, const std::vector<PlainRule>& rules) {
  for (std::uint64_t predicate = 0; predicate < predicate_count; ++predicate) {
    for (std::optional<std::size_t> size; std::exchange(size, facts.size()) != facts.size();) {
      for (const PlainRule& rule : rules) {
        if (rule.conclusion.predicate == predicate) {
          apply_naively(rule, facts);
        }
      }
    }
  }
  return facts;
}

void expect_answers(const Store& store, const Facts& facts, const std::vector<Fact>& patterns,
                    const std::string& graph) {
  std::string where;
  std::vector<Values> solutions(1);
  for (const Fact& pattern : patterns) {
    where += pattern.text() + " . ";
    solutions = extensions_of(solutions, pattern, facts);
  }
  std::vector<std::string> expected;
  expected.reserve(solutions.size());
  for (Values& values : solutions) {
    expected.push_back(values.emplace("?x", "-").first->second + ' ' +
                       values.emplace("?y", "-").first->second);
  }
  std::ranges::sort(expected);
  EXPECT_EQ(rows_of(store, "SELECT ?x ?y { " + graph + " { " + where + " } }"), expected)
      << graph << where;
}

void try_program(Random& random, std::uint64_t backward_one_in) {
  std::vector<PlainRule> rules;
  std::string text;
  for (std::uint64_t left = 2 + random.below(7); left > 0; --left) {
    text += text_of(rules.emplace_back(random_rule(random)), random.one_in(backward_one_in));
  }
  SCOPED_TRACE(text);
  Store store = reasoning_store(text, "");
  const std::string graph = random.one_in(3) ? "GRAPH :g" : "";
  Facts asserted;
  for (int step = 0; step < 12 && !::testing::Test::HasFailure(); ++step) {
    std::string update;
    for (std::uint64_t left = 1 + random.below(step == 0 ? 25 : 4); left > 0; --left) {
      const bool removes = step > 0 && !asserted.empty() && random.one_in(2);
      const Fact fact =
          removes ? random.pick(asserted)
                  : Fact{random_node(random), random.below(predicate_count), random_node(random)};
      update += removes ? "DELETE DATA { " : "INSERT DATA { ";
      update += graph.empty() ? fact.text() + " } ;" : graph + " { " + fact.text() + " } } ;";
      if (removes) {
        asserted.erase(fact);
      } else {
        asserted.insert(fact);
      }
    }
    change(store, update);
    const Facts facts = closure_of(asserted, rules);
    const auto term = [&] {
      return random.one_in(2) ? random_node(random) : random.pick(std::array{"?x", "?y"});
    };
    const auto pattern = [&] { return Fact{term(), random.below(predicate_count), term()}; };
    expect_answers(store, facts, {pattern()}, graph);
    expect_answers(store, facts, {pattern(), pattern()}, graph);
    EXPECT_EQ(store.snapshot().count(), facts.size()) << update;
  }
}

TEST(RandomRules, AgreeWithANaiveEvaluatorThroughUpdates) {
  for (std::uint64_t seed = 0; seed < seed_count(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    // All backward, mixed, and nearly all forward.
    try_program(random, std::array{1, 2, 100}.at(seed % 3));
  }
}

}  // namespace
}  // namespace quadrille::testing
