#include "extensions/infer/evaluation/forward_chaining.hpp"

#include <algorithm>
#include <sstream>

namespace quadrille::infer {
namespace {

unsigned level_of_rule(const IdRule& rule) {
  return rule.rule->level;
}

/// The default graph, and unless the graphs are merged, each other that has an asserted statement.
std::vector<Id> graphs_to_close(const Inferences& inferences) {
  std::vector<Id> graphs{default_graph_id};
  storage::Cursor statements(*inferences.view()->state, storage::gpos.shape);
  while (!inferences.merges_graphs()) {
    const std::uint64_t next = statements.find({graphs.back()}).end;
    if (next == statements.rows()) {
      break;
    }
    graphs.push_back(statements.at(next, graph_position));
  }
  return graphs;
}

}  // namespace

ForwardChaining::ForwardChaining(Inferences& inferences, const Program& program)
    : inferences_(inferences),
      rules_(inferences.adopt(program, program.forward)),
      top_level_(program.top_level),
      limit_(inferences) {
  std::ranges::stable_sort(rules_, {}, level_of_rule);
}

std::span<const IdRule> ForwardChaining::rules_up_to(unsigned level) const {
  return {rules_.begin(), std::ranges::upper_bound(rules_, level, {}, level_of_rule)};
}

ForwardChaining::Pass ForwardChaining::pass_at(unsigned level) const {
  const bool must_filter = has_higher_levels_ && level < top_level_;
  return {inferences_.view(), must_filter ? std::optional(rank_past(level)) : std::nullopt};
}

void ForwardChaining::apply(const StatementList& changed, Part part, unsigned level,
                            Conclusions& conclusions) {
  run(changed, part, level, pass_at(level), conclusions);
}

void ForwardChaining::apply_axioms(IdSpan graphs, unsigned level, Conclusions& conclusions) {
  for (const IdRule& rule : rules_up_to(level)) {
    if (rule.premises.empty() && level_of_rule(rule) == level) {
      run(rule, Seeds::in_graphs(rule, graphs), std::nullopt, pass_at(level), conclusions);
    }
  }
}

void ForwardChaining::suspect(const StatementList& changed, Part part, unsigned level,
                              const std::shared_ptr<const engine::View>& view,
                              Conclusions& suspects) {
  run(changed, part, level, {.view = view, .ignores_absences = true}, suspects);
}

void ForwardChaining::run(const StatementList& changed, Part part, unsigned level, const Pass& pass,
                          Conclusions& conclusions) {
  const bool is_premise = part == Part::premises;
  const auto patterns_of = [&](const IdRule& rule) -> auto& {
    return is_premise ? rule.premises : rule.absences;
  };
  PremiseCheck check(*pass.view);
  changed.for_each_chunk([&](const Chunk& chunk) {
    std::vector<std::tuple<const IdRule*, std::size_t, Sieve>> jobs;
    for (const IdRule& rule : rules_up_to(level)) {
      for (std::size_t index = 0; index < patterns_of(rule).size(); ++index) {
        if (!chunk.candidates(patterns_of(rule)[index]).empty() && check.may_apply(rule)) {
          jobs.emplace_back(&rule, index, check.sieve_for(rule, patterns_of(rule)[index]));
        }
      }
    }
    inferences_.run_each(chunk.quads().size(), jobs.size(), [&](std::size_t job) {
      const auto& [rule, index, sieve] = jobs[job];
      Seeds seeds(*rule, patterns_of(*rule)[index], rule->bound);
      seeds.add_matches(chunk, sieve);
      run(*rule, std::move(seeds), is_premise ? std::optional(index) : std::nullopt, pass,
          conclusions);
    });
  });
}

void ForwardChaining::run(const IdRule& rule, Seeds seeds,
                          std::optional<std::size_t> seeded_premise, const Pass& pass,
                          Conclusions& conclusions) const {
  RuleJoin join(rule, std::move(seeds),
                {seeded_premise, pass.ignores_absences, pass.bound.has_value()}, pass.view,
                inferences_);
  conclusions.draw(rule, join, pass.bound);
}

void ForwardChaining::saturate(Conclusions& first, unsigned level, StatementList* added) {
  for (StatementList latest = first.settle(level); !latest.empty();) {
    require_stratified(latest, level);
    if (added != nullptr) {
      added->add_all(latest);
    }
    Conclusions next = first.of_later_round();
    apply(latest, Part::premises, level, next);
    latest = next.settle(level);
  }
}

/// What a noValue looks for must be complete before its rule's level.
void ForwardChaining::require_stratified(const StatementList& added, unsigned level) const {
  if (level == 0) {
    return;
  }
  const auto refuse = [&](const IdRule& rule, const IdQuad& quad) {
    dictionary::TermReader terms(*inferences_.view()->state);
    std::ostringstream message;
    message << "the rules are not stratified on this data: " << rule.rule->description()
            << " relies on a noValue, but what it or a later rule concludes leads to "
            << dictionary::to_quad(quad, terms);
    throw WriteRefusedError(message.str());
  };
  added.for_each_chunk([&](const Chunk& chunk) {
    for (const IdRule& rule : rules_up_to(level)) {
      for (const IdPattern& absence : rule.absences) {
        for (const RowRange& run : chunk.candidates(absence)) {
          const std::span<const IdQuad> quads = chunk.quads().subspan(run.begin, run.size());
          if (const auto match =
                  std::ranges::find_if(quads, [&](auto& quad) { return absence.matches(quad); });
              match != quads.end()) {
            refuse(rule, *match);
          }
        }
      }
    }
  });
}

void ForwardChaining::infer_all() {
  has_higher_levels_ = false;
  const std::vector<Id> graphs = graphs_to_close(inferences_);
  for (unsigned level = 0; level <= top_level_; ++level) {
    PremiseCheck check(*inferences_.view());
    std::vector<const IdRule*> starting;
    for (const IdRule& rule : rules_up_to(level)) {
      if (level_of_rule(rule) == level && !rule.premises.empty() && check.may_apply(rule)) {
        starting.push_back(&rule);
      }
    }
    Conclusions first = conclusions();
    apply_axioms(graphs, level, first);
    inferences_.run_each(storage::count_asserted(inferences_.view()->state->root()),
                         starting.size(), [&](std::size_t job) {
                           run(*starting[job], Seeds::anywhere(*starting[job]), std::nullopt,
                               pass_at(level), first);
                         });
    saturate(first, level, nullptr);
  }
}

}  // namespace quadrille::infer
