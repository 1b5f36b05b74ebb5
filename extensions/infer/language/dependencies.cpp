#include "extensions/infer/language/dependencies.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include "rdf/vocabulary.hpp"

namespace quadrille::infer {
namespace {

/// Whether the data decides which property or class a conclusion is about.
bool is_open(const TriplePattern& conclusion) {
  const Term* predicate = std::get_if<Term>(&conclusion.predicate);
  return predicate == nullptr || (predicate->value() == vocabulary::rdf_type &&
                                  std::holds_alternative<Variable>(conclusion.object));
}

class Producers {
 public:
  Producers(std::span<const Rule> rules, bool counts_open_conclusions) : rules_(rules) {
    for (std::size_t index = 0; index < rules.size(); ++index) {
      for (const TriplePattern& conclusion : rules[index].conclusions) {
        if (counts_open_conclusions || !rules[index].absences.empty() || !is_open(conclusion)) {
          const Term* predicate = std::get_if<Term>(&conclusion.predicate);
          (predicate != nullptr ? by_predicate_[*predicate] : of_any_predicate_)
              .push_back({&conclusion, index});
          all_.push_back({&conclusion, index});
        }
      }
    }
  }

  /// For each rule, whether it has a part in what matches the patterns.
  [[nodiscard]] std::vector<bool> behind(std::vector<TriplePattern> patterns) const {
    std::vector<bool> is_behind(rules_.size());
    while (!patterns.empty()) {
      const TriplePattern pattern = std::move(patterns.back());
      patterns.pop_back();
      for_each_candidate(pattern, [&](const Producer& producer) {
        if (!is_behind[producer.rule] && may_overlap(pattern, *producer.conclusion)) {
          is_behind[producer.rule] = true;
          add_body(rules_[producer.rule], patterns);
        }
      });
    }
    return is_behind;
  }

  static void add_body(const Rule& rule, std::vector<TriplePattern>& patterns) {
    patterns.insert(patterns.end(), rule.premises.begin(), rule.premises.end());
    patterns.insert(patterns.end(), rule.absences.begin(), rule.absences.end());
  }

 private:
  struct Producer {
    const TriplePattern* conclusion;
    std::size_t rule;
  };

  void for_each_candidate(const TriplePattern& pattern, const auto& visit) const {
    const Term* predicate = std::get_if<Term>(&pattern.predicate);
    std::ranges::for_each(predicate != nullptr ? of_any_predicate_ : all_, visit);
    if (const auto found =
            predicate != nullptr ? by_predicate_.find(*predicate) : by_predicate_.end();
        found != by_predicate_.end()) {
      std::ranges::for_each(found->second, visit);
    }
  }

  std::span<const Rule> rules_;
  std::unordered_map<Term, std::vector<Producer>> by_predicate_;
  std::vector<Producer> of_any_predicate_;
  std::vector<Producer> all_;
};

/// A rule with absences, and the rules that those depend on.
struct Negation {
  std::size_t rule;
  std::vector<bool> is_behind;

  [[nodiscard]] bool is_cyclic() const { return is_behind[rule]; }
};

std::vector<Negation> list_negations(std::span<const Rule> rules, bool counts_open_conclusions) {
  const Producers producers(rules, counts_open_conclusions);
  std::vector<Negation> negations;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    if (!rules[index].absences.empty() && !rules[index].inconsistency) {
      negations.push_back({index, producers.behind(rules[index].absences)});
    }
  }
  return negations;
}

}  // namespace

void promote_backward_rules(std::span<Rule> rules) {
  std::vector<TriplePattern> read_forward;
  for (const Rule& rule : rules) {
    if (!rule.is_backward) {
      Producers::add_body(rule, read_forward);
    }
  }
  const std::vector<bool> is_read = Producers(rules, true).behind(std::move(read_forward));
  for (std::size_t index = 0; index < rules.size(); ++index) {
    rules[index].is_backward = rules[index].is_backward && !is_read[index];
  }
}

void mark_diverging_rules(std::span<Rule> rules) {
  const Producers producers(rules, true);
  for (std::size_t index = 0; index < rules.size(); ++index) {
    Rule& rule = rules[index];
    rule.may_diverge = !rule.computed.empty() && producers.behind(rule.premises)[index];
  }
}

void stratify(std::span<Rule> rules, bool trusts_data) {
  std::vector<Negation> waiting = list_negations(rules, true);
  const bool depends_on_data = trusts_data && std::ranges::any_of(waiting, &Negation::is_cyclic);
  if (depends_on_data) {
    waiting = list_negations(rules, false);
  }
  if (const auto cyclic = std::ranges::find_if(waiting, &Negation::is_cyclic);
      cyclic != waiting.end()) {
    throw rules[cyclic->rule].place.error(
        "the rules are not stratified: what this rule concludes can lead to what its noValue "
        "denies");
  }
  unsigned highest = 0;
  while (!waiting.empty()) {
    const auto next = std::ranges::find_if(waiting, [&](const Negation& negation) {
      return std::ranges::none_of(
          waiting, [&](const Negation& other) { return negation.is_behind[other.rule]; });
    });
    // Where the data may add dependencies, the order of the text decides among the rest.
    unsigned below = depends_on_data ? highest : 0;
    for (std::size_t index = 0; index < rules.size(); ++index) {
      below = std::max(below, next->is_behind[index] ? rules[index].level : 0);
    }
    highest = rules[next->rule].level = below + 1;
    waiting.erase(next);
  }
}

}  // namespace quadrille::infer
