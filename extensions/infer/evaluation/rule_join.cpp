#include "extensions/infer/evaluation/rule_join.hpp"

#include <algorithm>
#include <set>

namespace quadrille::infer {
namespace {

algebra::Pattern body_of(const Rule& rule, const BodyChoice& choice) {
  algebra::Basic premises{rule.premises};
  if (choice.seeded_premise) {
    premises.triples.erase(premises.triples.begin() +
                           static_cast<std::ptrdiff_t>(*choice.seeded_premise));
  }
  algebra::Pattern body{std::move(premises)};
  for (const auto& [variable, expression] : rule.computed) {
    // A computation that fails would leave the variable unbound, or as a seed has bound it.
    const algebra::Expression has_succeeded{
        algebra::Call{algebra::Function::same_term, {{variable}, expression}}};
    body = {algebra::Filter{
        algebra::Pattern{algebra::Extend{std::move(body), variable, expression}}, {has_succeeded}}};
  }
  std::vector<algebra::Expression> conditions = rule.conditions;
  for (const TriplePattern& absence :
       choice.ignores_absences ? std::span<const TriplePattern>() : rule.absences) {
    const algebra::Expression exists{algebra::Exists{algebra::Pattern{algebra::Basic{{absence}}}}};
    conditions.push_back({algebra::Call{algebra::Function::logical_not, {exists}}});
  }
  return conditions.empty()
             ? body
             : algebra::Pattern{algebra::Filter{std::move(body), std::move(conditions)}};
}

}  // namespace

Seeds::Seeds(const IdRule& rule, const IdPattern& pattern, const planner::VariableSet& wanted,
             bool is_numbered)
    : pattern_(pattern), is_numbered_(is_numbered) {
  std::vector<Variable>& variables = in_default_.variables;
  for (std::size_t position = subject_position; position < pattern.operands.size(); ++position) {
    const planner::Operand& operand = pattern.operands[position];
    if (operand.is_variable() && wanted.contains(operand.variable) &&
        std::ranges::count(variables, operand.variable) == 0) {
      positions_.push_back(position);
      variables.push_back(operand.variable);
    }
  }
  if (is_numbered) {
    variables.push_back(rule.rule->seed);
  }
  in_named_.variables = variables;
  in_named_.variables.push_back(rule.rule->graph);
}

Seeds Seeds::anywhere(const IdRule& rule) {
  return in_graphs(rule, {&no_id, 1});
}

Seeds Seeds::in_graphs(const IdRule& rule, IdSpan graphs) {
  Seeds seeds(rule, {}, {});
  for (const Id graph : graphs) {
    seeds.add({graph, no_id, no_id, no_id});
  }
  return seeds;
}

void Seeds::add(const IdQuad& quad, std::size_t number) {
  const auto add_to = [&](planner::Values& values) {
    for (const std::size_t position : positions_) {
      values.cells.push_back(quad[position]);
    }
    if (is_numbered_) {
      values.cells.push_back(exec::row_cell(number));
    }
    ++values.rows;
  };
  const Id graph = quad[graph_position];
  if (graph == no_id) {
    in_named_.variables.resize(in_default_.variables.size());
    add_to(in_named_);
  }
  if (graph <= default_graph_id) {
    add_to(in_default_);
  } else {
    add_to(in_named_);
    in_named_.cells.push_back(graph);
  }
}

void Seeds::add_matches(const Chunk& chunk, const Sieve& sieve) {
  const bool may_repeat = positions_.size() < pattern_.variables().size();
  std::set<IdQuad> seen;
  const auto is_first_of_its_kind = [&](const IdQuad& quad) {
    IdQuad kind{quad[graph_position]};
    for (const std::size_t position : positions_) {
      kind[position] = quad[position];
    }
    return seen.insert(kind).second;
  };
  for (const RowRange& run : chunk.candidates(pattern_)) {
    if (!sieve.passes(predicate_position, chunk.quads()[run.begin][predicate_position])) {
      continue;
    }
    for (const IdQuad& quad : chunk.quads().subspan(run.begin, run.size())) {
      if (sieve.passes(quad) && pattern_.matches(quad) &&
          (!may_repeat || is_first_of_its_kind(quad))) {
        add(quad);
      }
    }
  }
}

RuleJoin::RuleJoin(const IdRule& rule, Seeds seeds, const BodyChoice& choice,
                   std::shared_ptr<const engine::View> view, const Inferences& inferences)
    : rule_(rule),
      seeds_(std::move(seeds)),
      choice_(choice),
      view_(std::move(view)),
      inferences_(inferences),
      columns_(rule.rule->variables.size()) {
  if (inferences.merges_graphs() ||
      view_->state->root().table(storage::named_graphs_shape.number).rows == 0) {
    seeds_.in_named_ = {};
  }
}

void RuleJoin::start(planner::Values seeds, bool is_in_named_graphs) {
  const Rule& rule = *rule_.rule;
  planner::PlanRequest request{body_of(rule, choice_), rule.variables, {rule.graph, rule.seed}};
  if (is_in_named_graphs) {
    request.pattern = {algebra::Graph{rule.graph, std::move(request.pattern)}};
  }
  if (choice_.reads_premises) {
    request.wanted.add(rule_.bound);
  }
  for (const IdPattern& conclusion : rule_.conclusions) {
    request.wanted.add(conclusion.variables());
  }
  if (choice_.may_stop_early) {
    request.wanted_rows = static_cast<double>(seeds.rows);
  }
  if (!seeds.variables.empty()) {
    request.seeds = std::move(seeds);
  }
  run_ = std::make_unique<engine::QueryRun>(view_, std::move(request), inferences_.query_options(),
                                            inferences_.work().stop);
}

std::size_t RuleJoin::next() {
  try {
    return advance();
  } catch (const LimitError& error) {
    throw LimitError("in " + rule_.rule->description() + ": " + error.what());
  }
}

std::size_t RuleJoin::advance() {
  const exec::Batch* batch = run_ ? run_->next() : nullptr;
  while (batch == nullptr || batch->size() == 0) {
    if (batch == nullptr) {
      if (seeds_.size() == 0) {
        return 0;
      }
      const bool is_in_named_graphs = seeds_.in_default_.rows == 0;
      start(std::exchange(is_in_named_graphs ? seeds_.in_named_ : seeds_.in_default_, {}),
            is_in_named_graphs);
    }
    batch = run_->next();
  }
  for (std::size_t variable = 0; variable < columns_.size(); ++variable) {
    columns_[variable] = batch->find(static_cast<Variable>(variable));
  }
  return batch->size();
}

bool RuleJoin::rests_below(Rank bound, std::size_t row, RankReader& ranks) const {
  return std::ranges::all_of(rule_.premises, [&](const IdPattern& premise) {
    return ranks.rank_of(quad(premise, row)) < bound;
  });
}

}  // namespace quadrille::infer
