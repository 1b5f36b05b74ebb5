#include "extensions/infer/language/program.hpp"

#include <algorithm>
#include <span>

#include "extensions/infer/language/dependencies.hpp"
#include "extensions/infer/language/rule_compiler.hpp"

namespace quadrille::infer {
namespace {

constexpr std::size_t max_rules = 10'000;

void compile_file(const std::shared_ptr<const RuleFile>& file, CompiledRules& compiled) {
  for (Clause& clause : read_clauses(file).clauses) {
    if (compiled.rules.size() == max_rules) {
      throw clause.place.error("a rule set has at most " + std::to_string(max_rules) + " rules");
    }
    compile_clause(std::move(clause), compiled);
  }
}

void require_few_negations(std::span<const Rule> rules) {
  std::size_t negating = 0;
  for (const Rule& rule : rules) {
    if (!rule.absences.empty() && ++negating > max_negating_rules) {
      throw rule.place.error("a rule set has at most " + std::to_string(max_negating_rules) +
                             " rules with noValue");
    }
  }
}

}  // namespace

std::shared_ptr<const Program> Program::compile(RuleFiles files) {
  CompiledRules compiled;
  for (const std::shared_ptr<const RuleFile>& file : files) {
    compile_file(file, compiled);
  }
  if (compiled.reads_lists && !has_shipped_file(files, "lists")) {
    RuleFiles lists;
    add_shipped_file("lists", lists);
    compile_file(lists.front(), compiled);
    files.insert(files.begin(), lists.front());
  }
  require_few_negations(compiled.rules);
  promote_backward_rules(compiled.rules);
  mark_diverging_rules(compiled.rules);

  Program program{.files = std::move(files),
                  .hidden = std::move(compiled.hidden),
                  .functions = std::move(compiled.functions)};
  for (Rule& rule : compiled.rules) {
    std::vector<Rule>& concluding = rule.is_backward ? program.backward : program.forward;
    (rule.inconsistency ? program.constraints : concluding).push_back(std::move(rule));
  }
  stratify(program.forward, true);
  stratify(program.backward, false);
  for (const Rule& rule : program.forward) {
    program.top_level = std::max(program.top_level, rule.level);
  }
  return std::make_shared<const Program>(std::move(program));
}

}  // namespace quadrille::infer
