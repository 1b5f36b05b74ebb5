// Why a statement holds.

#include <algorithm>

#include "engine/reading/find_source.hpp"
#include "engine/reading/quad_source.hpp"
#include "extensions/infer/evaluation/support_search.hpp"
#include "extensions/infer/side_work.hpp"

namespace quadrille::infer {
namespace {

class Explainer {
 public:
  Explainer(const engine::View& view, const exec::StopSignal& stop)
      : program_(StoredRules::of(*view.state)->program()),
        side_(view, stop),
        inferences_(side_.inferences()) {
    for (const Program* program : {program_.get(), &direct_relations()}) {
      for (const std::vector<Rule>* rules : {&program->forward, &program->backward}) {
        std::ranges::move(inferences_.adopt(*program, *rules), std::back_inserter(rules_));
      }
    }
  }

  Derivation explain(const IdQuad& statement) {
    RankReader& ranks = ranks_.emplace(inferences_);
    dictionary::TermReader terms(*inferences_.view()->state);
    step_for(statement, terms);
    while (!unexplained_.empty()) {
      std::vector<IdQuad> derived = std::exchange(unexplained_, {});
      std::erase_if(derived, [&](const IdQuad& quad) { return !ranks.is_derived(quad); });
      std::ranges::sort(derived, {}, [](const IdQuad& quad) { return storage::gpos.to_row(quad); });
      std::vector<Rank> bounds;
      std::ranges::transform(derived, std::back_inserter(bounds),
                             [&](auto& quad) { return ranks.rank_of(quad); });
      const Chunk targets(std::move(derived));
      const std::vector<bool> is_supported = find_supports(
          targets, bounds, rules_, inferences_,
          [&](std::size_t target, const IdRule& rule, const RuleJoin& join, std::size_t row) {
            note_support(steps_.at(targets.quads()[target]), rule, join, row, terms);
          });
      if (std::ranges::count(is_supported, false) > 0) {
        throw RequestError(
            "an inference no longer follows from the rules; a built-in may have changed");
      }
    }
    return std::move(derivation_);
  }

 private:
  std::size_t step_for(const IdQuad& quad, dictionary::TermReader& terms) {
    const auto [entry, is_new] = steps_.try_emplace(quad, derivation_.steps.size());
    if (is_new) {
      derivation_.steps.push_back({dictionary::to_quad(ranks_->located(quad), terms)});
      unexplained_.push_back(quad);
    }
    return entry->second;
  }

  void note_support(std::size_t step, const IdRule& rule, const RuleJoin& join, std::size_t row,
                    dictionary::TermReader& terms) {
    derivation_.steps[step].rule = rule.rule->label();
    for (const IdPattern& premise : rule.premises) {
      const std::size_t premise_step = step_for(join.quad(premise, row), terms);
      derivation_.steps[step].premises.push_back(premise_step);
    }
    const auto term_of = [&](Id id) {
      return id == no_id ? std::nullopt : std::optional(join.terms().term(id));
    };
    for (const IdPattern& absence : rule.absences) {
      const auto [graph, subject, predicate, object] = join.quad(absence, row);
      derivation_.steps[step].absences.push_back(
          {term_of(subject), term_of(predicate), term_of(object),
           QuadPattern::of(derivation_.steps[step].statement).graph});
    }
  }

  std::shared_ptr<const Program> program_;
  SideWork side_;
  Inferences& inferences_;
  std::vector<IdRule> rules_;
  std::optional<RankReader> ranks_;
  Derivation derivation_;
  std::map<IdQuad, std::size_t> steps_;
  std::vector<IdQuad> unexplained_;
};

}  // namespace

std::optional<Derivation> why(const Snapshot& snapshot, const Quad& statement,
                              const std::stop_token& stop) {
  QuadPattern pattern = QuadPattern::of(statement);
  if (!statement.graph && rule_options_of(snapshot).graphs == Graphs::merged) {
    pattern.graph = AnyGraph{};
  }
  if (std::optional<Quad> asserted = snapshot.asserted().find(pattern).next()) {
    return Derivation{{{std::move(*asserted)}}};
  }
  if (engine::View::of(snapshot)->rewriting) {
    throw RequestError("query rewriting keeps no derivations; use the rules rdfs-core");
  }
  const exec::StopSignal signal(stop, std::nullopt);
  const planner::PlanRequest request{
      {algebra::Basic{{{statement.subject, statement.predicate, statement.object}}}}};
  const std::shared_ptr<const engine::View> view =
      engine::view_for(engine::View::of(snapshot), request, {}, signal);
  const std::optional<IdQuad> ids =
      engine::resolve_pattern(QuadPattern::of(statement), *view->state);
  if (!ids || view->readable().finder().find(*ids) == 0) {
    return std::nullopt;
  }
  return Explainer(*view, signal).explain(*ids);
}

}  // namespace quadrille::infer
