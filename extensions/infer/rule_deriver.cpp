// Where the engine calls on the rules: at each commit, and before each query.

#include <algorithm>

#include "extensions/infer/evaluation/backward_chaining.hpp"
#include "extensions/infer/evaluation/maintenance.hpp"
#include "extensions/infer/query_goals.hpp"
#include "extensions/infer/side_work.hpp"

namespace quadrille::infer {
namespace {

bool could_answer(const Program& program, std::span<const Rule> conjunctions) {
  const auto answers = [](const Rule& rule, const TriplePattern& wanted) {
    return (!rule.is_asked_by_name || std::holds_alternative<Term>(wanted.predicate)) &&
           std::ranges::any_of(rule.conclusions,
                               [&](auto& conclusion) { return may_overlap(conclusion, wanted); });
  };
  return std::ranges::any_of(conjunctions, [&](const Rule& conjunction) {
    return std::ranges::any_of(conjunction.premises, [&](const TriplePattern& wanted) {
      return std::ranges::any_of(program.backward,
                                 [&](const Rule& rule) { return answers(rule, wanted); });
    });
  });
}

class RuleDeriver final : public engine::Deriver {
 public:
  void update(const engine::Derivation& work) const override {
    const std::shared_ptr<const StoredRules> stored = StoredRules::of(*work.draft.state());
    update_inferences(work, *stored->program(), stored->options());
  }

  [[nodiscard]] std::shared_ptr<const engine::View> prepare(
      std::shared_ptr<const engine::View> view, const planner::PlanRequest& request,
      const QueryOptions& options, const exec::StopSignal& stop) const override {
    const std::shared_ptr<const StoredRules> stored = StoredRules::of(*view->state);
    const std::vector<Rule> conjunctions = conjunctions_of(request, options);
    const bool asks_direct = could_answer(direct_relations(), conjunctions);
    if (!asks_direct &&
        (!stored->has_backward_rules() || !could_answer(*stored->program(), conjunctions))) {
      return view;
    }
    const std::shared_ptr<const Program> program = stored->program();
    SideWork side(*view, stop);
    Inferences& inferences = side.inferences();
    std::vector<IdRule> rules = inferences.adopt(*program, program->backward);
    if (asks_direct) {
      std::ranges::move(inferences.adopt(direct_relations(), direct_relations().backward),
                        std::back_inserter(rules));
    }
    view->resources->threads.run([&] {
      answer_goals(inferences.adopt({}, conjunctions), rules, program->top_level + 1, inferences);
    });
    return std::make_shared<const engine::View>(engine::View{
        .state = inferences.view()->state, .resources = view->resources, .is_prepared = true});
  }
};

bool enlist() noexcept {
  static const RuleDeriver deriver;
  engine::Deriver::enlist(storage::RecordNumber::rules, deriver);
  return true;
}

}  // namespace

/// The linker is told to keep this, and with it this file.
extern "C" const bool quadrille_infer_is_linked = enlist();

}  // namespace quadrille::infer
