#include "engine/subgraph/trace.hpp"

#include "engine/reading/plan_request.hpp"
#include "parser/algebra/traverse.hpp"

namespace quadrille::engine::subgraph {
namespace {

Term matched_term(const algebra::PatternTerm& term, const GoalRow& solution) {
  if (const auto* variable = std::get_if<Variable>(&term)) {
    return solution.worker.terms().term(solution[*variable]);
  }
  if (const auto* constant = std::get_if<Term>(&term)) {
    return *constant;
  }
  const algebra::TriplePattern& parts = *std::get<algebra::Box<algebra::TriplePattern>>(term);
  return Term::triple(matched_term(parts.subject, solution),
                      matched_term(parts.predicate, solution),
                      matched_term(parts.object, solution));
}

Id matched_id(const algebra::PatternTerm& term, const GoalRow& solution) {
  const auto* variable = std::get_if<Variable>(&term);
  return variable != nullptr ? solution[*variable]
                             : solution.worker.terms().intern(matched_term(term, solution));
}

}  // namespace

Trace::Trace(Pattern& pattern, algebra::VariableTable& variables, StatementSet& found)
    : table_(variables), found_(found) {
  expose(pattern, {.constant = default_graph_id}, std::nullopt);
}

void Trace::expose(Pattern& pattern, const Place& graph, std::optional<Variable> branch) {
  if (const auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
    for (const auto& [subject, predicate, object] : basic->triples) {
      matches_.push_back(
          {{graph, place_of(subject), place_of(predicate), place_of(object)}, branch});
    }
  } else if (auto* named = std::get_if<algebra::Graph>(&pattern.node)) {
    expose(*named->input, place_of(named->name), branch);
  } else if (auto* project = std::get_if<algebra::Project>(&pattern.node)) {
    // What a subquery leaves out has a name of its own by now.
    pattern = Pattern(std::move(*project->input));
    expose(pattern, graph, branch);
  } else if (auto* alternatives = std::get_if<algebra::Union>(&pattern.node)) {
    for (Pattern& operand : alternatives->operands) {
      const Variable mark = table_.hidden("branch");
      variables_.add(mark);
      expose(operand, graph, mark);
      operand = {algebra::Extend{std::move(operand), mark, {Term::literal(true)}}};
    }
  } else {
    for_each_child(pattern, [&](Pattern& child) { expose(child, graph, branch); });
  }
}

Trace::Place Trace::place_of(const algebra::PatternTerm& term) {
  add_variables(term, variables_);
  const auto* constant = std::get_if<Term>(&term);
  return {term, constant != nullptr ? found_.terms().intern(*constant) : no_id};
}

void Trace::add(const GoalRow& solution) {
  for (const Match& match : matches_) {
    if (match.branch && solution[*match.branch] == no_id) {
      continue;
    }
    IdQuad statement;
    std::ranges::transform(match.quad, statement.begin(), [&](const Place& place) {
      return place.constant != no_id ? place.constant : matched_id(place.term, solution);
    });
    found_.add(statement);
  }
}

}  // namespace quadrille::engine::subgraph
