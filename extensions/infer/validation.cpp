#include "extensions/infer/validation.hpp"

#include <algorithm>
#include <set>

#include "extensions/infer/evaluation/rule_join.hpp"
#include "extensions/infer/side_work.hpp"

namespace quadrille::infer {
namespace {

/// The premises of an instance that a reader can see, each once.
std::vector<IdQuad> statements_involved(const IdRule& rule, const RuleJoin& join, std::size_t row,
                                        const Inferences& inferences) {
  std::vector<IdQuad> involved;
  for (const IdPattern& premise : rule.premises) {
    const IdQuad quad = join.quad(premise, row);
    if (inferences.layer_of(quad) == storage::Layer::inferred &&
        std::ranges::count(involved, quad) == 0) {
      involved.push_back(quad);
    }
  }
  return involved;
}

void add_causes(Inconsistency& inconsistency, const Snapshot& data, const std::stop_token& stop) {
  for (const Quad& statement : inconsistency.statements) {
    const Derivation derivation = why(data, statement, stop).value_or(Derivation());
    for (const Derivation::Step& step : derivation.steps) {
      if (step.rule.empty() && std::ranges::count(inconsistency.statements, step.statement) +
                                       std::ranges::count(inconsistency.causes, step.statement) ==
                                   0) {
        inconsistency.causes.push_back(step.statement);
      }
    }
  }
}

}  // namespace

std::vector<Inconsistency> find_inconsistencies(const Snapshot& data,
                                                const ValidateOptions& options) {
  const engine::View& view = *engine::View::of(data);
  const std::shared_ptr<const Program> program = StoredRules::of(*view.state)->program();
  SideWork side(view, {options.stop, std::nullopt});
  Inferences& inferences = side.inferences();
  const std::vector<IdRule> constraints = inferences.adopt(*program, program->constraints);
  RankReader ranks(inferences);
  std::vector<Inconsistency> found;
  // Many rules are symmetric, and find the same statements in two orders.
  std::set<std::pair<std::string, std::set<IdQuad>>> seen;
  for (const IdRule& rule : constraints) {
    const std::string description = rule.rule->inconsistency.value_or("");
    RuleJoin join(rule, Seeds::anywhere(rule), {.reads_premises = true}, inferences.view(),
                  inferences);
    while (const std::size_t rows = found.size() < options.max_inconsistencies ? join.next() : 0) {
      for (std::size_t row = 0; row < rows && found.size() < options.max_inconsistencies; ++row) {
        const std::vector<IdQuad> involved = statements_involved(rule, join, row, inferences);
        if (seen.emplace(description, std::set(involved.begin(), involved.end())).second) {
          std::ranges::transform(involved,
                                 std::back_inserter(found.emplace_back(description).statements),
                                 [&](const IdQuad& quad) {
                                   return dictionary::to_quad(ranks.located(quad), join.terms());
                                 });
        }
      }
    }
  }
  return found;
}

std::vector<Inconsistency> validate(const Snapshot& data, const ValidateOptions& options) {
  const std::shared_ptr<const StoredRules> stored = StoredRules::of(*engine::View::of(data)->state);
  const RuleFiles own = stored != nullptr ? stored->program()->files : RuleFiles();
  RuleFiles files = own;
  add_shipped_file("owl2rl", files);
  RuleOptions rule_options = rule_options_of(data);
  const Graphs own_graphs =
      std::exchange(rule_options.graphs, options.graphs.value_or(rule_options.graphs));
  const Snapshot closed =
      files.size() == own.size() && own_graphs == rule_options.graphs
          ? Store::branch(data).snapshot()
          : with_rules(data, Program::as_rules(Program::compile(std::move(files))), rule_options,
                       options.stop);
  std::vector<Inconsistency> found = find_inconsistencies(closed, options);
  for (Inconsistency& inconsistency : found) {
    add_causes(inconsistency, closed, options.stop);
  }
  return found;
}

}  // namespace quadrille::infer
