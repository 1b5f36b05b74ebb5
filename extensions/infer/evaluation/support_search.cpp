#include "extensions/infer/evaluation/support_search.hpp"

namespace quadrille::infer {
namespace {

/// A statement may have a million instances by one rule that are of no use, and by another a single
/// one that is. So the rules take turns, each reading only so many instances for each target.
class SupportSearch {
 public:
  SupportSearch(const Chunk& targets, std::span<const Rank> bounds, const Inferences& inferences,
                const SupportVisitor& visit)
      : targets_(targets),
        bounds_(bounds),
        inferences_(inferences),
        visit_(visit),
        ranks_(inferences),
        check_(*inferences.view()),
        is_supported_(bounds.size()),
        unsupported_(bounds.size()) {}

  std::vector<bool> run(std::span<const IdRule> rules) {
    std::vector<std::pair<const IdRule*, const IdPattern*>> ways;
    for (const IdRule& rule : rules) {
      for (const IdPattern& conclusion : rule.conclusions) {
        if (!targets_.candidates(conclusion).empty() && check_.may_apply(rule)) {
          ways.emplace_back(&rule, &conclusion);
        }
      }
    }
    while (!ways.empty()) {
      const std::size_t before = unsupported_;
      std::erase_if(ways, [&](const auto& way) { return take_turn(*way.first, *way.second); });
      patience_ *= unsupported_ == before ? 4 : 1;
    }
    return std::move(is_supported_);
  }

 private:
  /// Returns whether the rule has no more to offer.
  bool take_turn(const IdRule& rule, const IdPattern& conclusion) {
    Seeds seeds(rule, conclusion, rule.bound, true);
    const Sieve sieve = check_.sieve_for(rule, conclusion);
    for (const RowRange& run : targets_.candidates(conclusion)) {
      for (std::size_t target = run.begin; target < run.end; ++target) {
        const IdQuad& quad = targets_.quads()[target];
        if (!is_supported_[target] && conclusion.matches(quad) && sieve.passes(quad)) {
          seeds.add(quad, target);
        }
      }
    }
    std::size_t open = seeds.size();
    const std::uint64_t most_instances = patience_ * (open + 32);
    RuleJoin join(rule, std::move(seeds), {.reads_premises = true, .may_stop_early = true},
                  inferences_.view(), inferences_);
    for (std::uint64_t instances = 0; open > 0 && instances < most_instances;) {
      const std::size_t rows = join.next();
      open = rows == 0 ? 0 : open - note_instances(rule, join, rows);
      instances += rows;
    }
    return open == 0;
  }

  /// Returns how many targets they support that had no support before.
  std::size_t note_instances(const IdRule& rule, const RuleJoin& join, std::size_t rows) {
    const std::size_t before = unsupported_;
    for (std::size_t row = 0; row < rows; ++row) {
      const std::size_t target = join.seed_number(row);
      if (!is_supported_[target] && join.rests_below(bounds_[target], row, ranks_)) {
        is_supported_[target] = true;
        --unsupported_;
        if (visit_) {
          visit_(target, rule, join, row);
        }
      }
    }
    return before - unsupported_;
  }

  const Chunk& targets_;
  std::span<const Rank> bounds_;
  const Inferences& inferences_;
  const SupportVisitor& visit_;
  RankReader ranks_;
  PremiseCheck check_;
  std::vector<bool> is_supported_;
  std::size_t unsupported_;
  std::uint64_t patience_ = 4;
};

}  // namespace

std::vector<bool> find_supports(const Chunk& targets, std::span<const Rank> bounds,
                                std::span<const IdRule> rules, const Inferences& inferences,
                                const SupportVisitor& visit) {
  return SupportSearch(targets, bounds, inferences, visit).run(rules);
}

}  // namespace quadrille::infer
