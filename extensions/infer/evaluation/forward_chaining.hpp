#pragma once

#include "extensions/infer/evaluation/conclusions.hpp"

namespace quadrille::infer {

/// Applies forward rules, a set of statements at a time and one level after another. At each level
/// its own rules and all lower ones apply, to the statements of those levels.
class ForwardChaining {
 public:
  /// What to seed with the statements that match it.
  enum class Part : std::uint8_t { premises, absences };

  ForwardChaining(Inferences& inferences, const Program& program);

  [[nodiscard]] unsigned top_level() const { return top_level_; }
  /// Those that apply at a level.
  [[nodiscard]] std::span<const IdRule> rules_up_to(unsigned level) const;

  /// Starts a round.
  Conclusions conclusions() { return {inferences_, limit_}; }
  /// Draws what rests on some statements being there, or not being there, now.
  void apply(const StatementList& changed, Part part, unsigned level, Conclusions& conclusions);
  /// Draws what the rules without premises say in some graphs.
  void apply_axioms(IdSpan graphs, unsigned level, Conclusions& conclusions);
  /// Draws what did or might rest on them in an earlier view, whatever its level.
  void suspect(const StatementList& changed, Part part, unsigned level,
               const std::shared_ptr<const engine::View>& view, Conclusions& suspects);

  /// Ends a round, and goes on until nothing more follows. Adds what is new to `added`, if any.
  void saturate(Conclusions& first, unsigned level, StatementList* added);

  /// Infers everything, where nothing is inferred yet.
  void infer_all();

 private:
  /// How to run the rules.
  struct Pass {
    std::shared_ptr<const engine::View> view;
    std::optional<Rank> bound;
    bool ignores_absences = false;
  };

  [[nodiscard]] Pass pass_at(unsigned level) const;
  void run(const StatementList& changed, Part part, unsigned level, const Pass& pass,
           Conclusions& conclusions);
  void run(const IdRule& rule, Seeds seeds, std::optional<std::size_t> seeded_premise,
           const Pass& pass, Conclusions& conclusions) const;
  void require_stratified(const StatementList& added, unsigned level) const;

  Inferences& inferences_;
  std::vector<IdRule> rules_;  // By level.
  unsigned top_level_;
  GrowthLimit limit_;
  bool has_higher_levels_ = true;  // Whether there may be statements above the level in hand.
};

}  // namespace quadrille::infer
