#include "extensions/infer/query_goals.hpp"

#include "planner/analysis/analysis.hpp"
#include "planner/rewrites/rewrites.hpp"

namespace quadrille::infer {
namespace {

/// Passing values along a longer one would cost more than it saves.
constexpr std::size_t max_conjunction = 32;

class GoalCollector {
 public:
  GoalCollector(const planner::PlanRequest& request, const QueryOptions& options)
      : pattern_(request.pattern),
        variables_(request.variables),
        // A merge of graphs joins across them, which rules do not.
        passes_values_(!request.dataset && !options.dataset && !options.union_default_graph) {
    if (!options.parameters.empty()) {
      planner::bind_parameters(pattern_, planner::resolve_parameters(options, variables_));
    }
  }

  std::vector<Rule> collect() {
    planner::for_each_pattern(pattern_, [&](algebra::Pattern& node) {
      if (const auto* basic = std::get_if<algebra::Basic>(&node.node)) {
        add_triples(basic->triples);
      } else if (const auto* path = std::get_if<algebra::PathPattern>(&node.node)) {
        add_path(path->path, std::holds_alternative<Variable>(path->subject) &&
                                 std::holds_alternative<Variable>(path->object));
      }
    });
    return std::move(rules_);
  }

 private:
  void add_triples(std::span<const TriplePattern> triples) {
    const std::size_t most = passes_values_ ? max_conjunction : 1;
    for (; !triples.empty(); triples = triples.subspan(std::min(most, triples.size()))) {
      Rule& rule = rules_.emplace_back();
      std::map<Variable, Variable> own;
      const auto copy = [&](const PatternTerm& term) -> PatternTerm {
        if (const auto* variable = std::get_if<Variable>(&term)) {
          const auto [entry, is_new] = own.try_emplace(*variable);
          return entry->second = is_new ? rule.variables.hidden("query") : entry->second;
        }
        return std::holds_alternative<Term>(term) ? term : rule.variables.hidden("triple");
      };
      for (const auto& [subject, predicate, object] :
           triples.first(std::min(most, triples.size()))) {
        rule.premises.push_back({copy(subject), copy(predicate), copy(object)});
      }
      rule.graph = rule.variables.hidden("graph");
      rule.seed = rule.variables.hidden("seed");
    }
  }

  void add_path(const algebra::Path& path, bool has_open_ends) {
    using Kind = algebra::Path::Kind;
    const auto any = [&] { return variables_.hidden("any"); };
    const bool lists_nodes =
        has_open_ends && (path.kind == Kind::zero_or_one || path.kind == Kind::zero_or_more);
    if (path.kind == Kind::negated_set || lists_nodes) {
      add_triples(std::array{TriplePattern{any(), any(), any()}});
    }
    if (path.kind == Kind::link) {
      add_triples(std::array{TriplePattern{any(), path.iris.front(), any()}});
    }
    for (const algebra::Path& operand : path.operands) {
      add_path(operand, has_open_ends);
    }
  }

  algebra::Pattern pattern_;
  algebra::VariableTable variables_;
  bool passes_values_;
  std::vector<Rule> rules_;
};

}  // namespace

std::vector<Rule> conjunctions_of(const planner::PlanRequest& request,
                                  const QueryOptions& options) {
  return GoalCollector(request, options).collect();
}

}  // namespace quadrille::infer
