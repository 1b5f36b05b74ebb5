#pragma once

#include <mutex>

#include "extensions/infer/evaluation/recent_statements.hpp"
#include "extensions/infer/evaluation/rule_join.hpp"

namespace quadrille::infer {

/// Stops the rules that go on computing terms. See RuleOptions.
class GrowthLimit {
 public:
  explicit GrowthLimit(const Inferences& inferences);

  /// Each throws LimitError.
  void note(const Rule& rule, std::uint64_t applications);
  void end_round();

 private:
  [[noreturn]] void fail(std::uint64_t limit, std::string_view unit) const;

  std::uint64_t max_rounds_;
  std::uint64_t max_applications_;
  std::uint64_t rounds_ = 0;
  std::uint64_t applications_ = 0;
  const Rule* culprit_ = nullptr;  // Of this round.
};

/// What the rules conclude in one round. Threads may share it.
class Conclusions {
 public:
  Conclusions(Inferences& inferences, GrowthLimit& limit,
              std::shared_ptr<RepeatFilters> filters = std::make_shared<RepeatFilters>())
      : inferences_(inferences),
        limit_(limit),
        filters_(std::move(filters)),
        statements_(inferences.work().workspace) {}

  /// For a round after this one has been settled, which need not conclude the same again.
  [[nodiscard]] Conclusions of_later_round() const { return {inferences_, limit_, filters_}; }

  /// Adds those of the join's instances, or with a bound of those whose premises rank below it.
  void draw(const IdRule& rule, RuleJoin& join, std::optional<Rank> bound = std::nullopt);
  /// `terms` knows any that are computed.
  void add(const Rule& rule, std::span<IdQuad> quads, dictionary::QueryTerms& terms);
  void add(const StatementList& statements) { statements_.add_all(statements); }

  /// Gives them to the inferences, and returns those that are new.
  StatementList settle(unsigned level);
  /// Returns them all instead.
  StatementList take();

 private:
  Id store_term(const Term& term, const Rule& rule);

  Inferences& inferences_;
  GrowthLimit& limit_;
  std::shared_ptr<RepeatFilters> filters_;
  std::mutex mutex_;
  StatementList statements_;
  std::optional<dictionary::TermWriter> new_terms_;
};

}  // namespace quadrille::infer
