#include "extensions/infer/validation.hpp"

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

}  // namespace

std::vector<Inconsistency> find_inconsistencies(const Snapshot& data,
                                                const ValidateOptions& options) {
  const engine::View& view = *engine::View::of(data);
  const std::shared_ptr<const Program> program = StoredRules::of(*view.state)->program();
  SideWork side(view, {options.stop, std::nullopt});
  Inferences& inferences = side.inferences();
  std::vector<Inconsistency> found;
  // Many rules are symmetric, and find the same statements in two orders.
  std::set<std::pair<std::string, std::set<IdQuad>>> seen;
  for (const IdRule& rule : inferences.adopt(*program, program->constraints)) {
    const std::string description = rule.rule->inconsistency.value_or("");
    RuleJoin join(rule, Seeds::anywhere(rule), {.reads_premises = true}, inferences.view(),
                  inferences);
    while (const std::size_t rows = found.size() < options.max_inconsistencies ? join.next() : 0) {
      for (std::size_t row = 0; row < rows && found.size() < options.max_inconsistencies; ++row) {
        const std::vector<IdQuad> involved = statements_involved(rule, join, row, inferences);
        if (seen.emplace(description, std::set(involved.begin(), involved.end())).second) {
          std::ranges::transform(
              involved, std::back_inserter(found.emplace_back(description).statements),
              [&](const IdQuad& quad) { return dictionary::to_quad(quad, join.terms()); });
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
  if (files.size() == own.size()) {
    return find_inconsistencies(data, options);
  }
  return find_inconsistencies(
      with_rules(data, Program::as_rules(Program::compile(std::move(files))),
                 stored != nullptr ? stored->options() : RuleOptions(), options.stop),
      options);
}

}  // namespace quadrille::infer
