#include "planner/patterns/service_planner.hpp"

#include <algorithm>

#include "parser/algebra/traverse.hpp"
#include "planner/analysis/analysis.hpp"
#include "planner/patterns/conditions.hpp"
#include "planner/patterns/pattern_estimate.hpp"

namespace quadrille::planner {
namespace {

constexpr double guessed_service_rows = 1000;

bool draws_anew(const algebra::Expression& expression) {
  const auto* call = std::get_if<algebra::Call>(&expression.node);
  bool draws = call != nullptr && !algebra::is_deterministic(call->function);
  for_each_argument(expression,
                    [&](const algebra::Expression& each) { draws = draws || draws_anew(each); });
  return draws;
}

/// Whether several requests, each for some bindings, add up to what one for all would give.
bool can_be_asked_in_parts(algebra::Pattern& pattern) {
  bool can = true;
  for_each_pattern(pattern, [&](const algebra::Pattern& part) {
    can = can && !std::holds_alternative<algebra::Slice>(part.node);
    for_each_expression(part,
                        [&](const algebra::Expression& each) { can = can && !draws_anew(each); });
  });
  return can;
}

VariableSet endpoint_variables(const algebra::Pattern& pattern) {
  VariableSet endpoints;
  if (const auto* service = std::get_if<algebra::Service>(&pattern.node)) {
    for_each_variable(service->endpoint, [&](Variable variable) { endpoints.add(variable); });
  } else {
    for_each_child(
        pattern, [&](const algebra::Pattern& child) { endpoints.add(endpoint_variables(child)); });
  }
  return endpoints;
}

class FederatedGroupPlanner {
 public:
  explicit FederatedGroupPlanner(PipelineBuilder& builder) : builder_(builder) {}

  void plan(algebra::Pattern& pattern, Request request) {
    algebra::Pattern* joined = &pattern;
    if (auto* filter = std::get_if<algebra::Filter>(&pattern.node)) {
      std::ranges::move(filter->conditions, std::back_inserter(request.conditions));
      joined = &*filter->input;
    }
    for (algebra::Expression& condition : request.conditions) {
      conditions_.emplace_back(std::move(condition));
    }
    gather(*joined);
    while (!parts_.empty()) {
      const auto next = next_part();
      Part part = std::move(*next);
      parts_.erase(next);
      if (part.is_remote) {
        add_remote(part.pattern);
      } else {
        add_local(std::move(part));
      }
      add_ready_conditions(conditions_, builder_);
    }
    add_conditions(std::move(conditions_), builder_);
  }

 private:
  struct Part {
    algebra::Pattern pattern;
    VariableSet variables = possible_variables(pattern);
    VariableSet endpoints = endpoint_variables(pattern);
    bool is_remote = has_service(pattern);
  };

  void gather(algebra::Pattern& pattern) {
    if (auto* join = std::get_if<algebra::Join>(&pattern.node)) {
      for (algebra::Pattern& operand : join->operands) {
        gather(operand);
      }
    } else if (const auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
      for (const algebra::TriplePattern& triple : basic->triples) {
        parts_.push_back({{algebra::Basic{{triple}}}});
      }
    } else {
      parts_.push_back({std::move(pattern)});
    }
  }

  std::vector<Part>::iterator next_part() {
    VariableSet coming;
    for (const Part& part : parts_) {
      coming.add(part.variables - part.endpoints);
    }
    const auto rank = [&](const Part& part) {
      const bool awaits_endpoint = !((part.endpoints & coming) - builder_.scope().certain).empty();
      const bool is_apart = (part.variables & builder_.scope().possible).empty();
      return std::tuple(awaits_endpoint, is_apart, !is_apart && part.is_remote);
    };
    return std::ranges::min_element(parts_, {}, rank);
  }

  /// Plans a local part together with all others that are connected to it or to the bindings.
  void add_local(Part first) {
    VariableSet reached = first.variables | builder_.scope().possible;
    algebra::Join join;
    join.operands.push_back(std::move(first.pattern));
    const auto is_connected = [&](const Part& part) {
      return !part.is_remote && !(part.variables & reached).empty();
    };
    for (auto part = std::ranges::find_if(parts_, is_connected); part != parts_.end();
         part = std::ranges::find_if(parts_, is_connected)) {
      builder_.planning().poll();
      reached.add(part->variables);
      join.operands.push_back(std::move(part->pattern));
      parts_.erase(part);
    }
    algebra::Pattern local{std::move(join)};
    const VariableSet certain = certain_variables(local) | builder_.scope().certain;
    Request request;
    for (Condition& condition : std::exchange(conditions_, {})) {
      if (!condition.comes_last && certain.includes(condition.variables)) {
        request.conditions.push_back(std::move(condition.expression));
      } else {
        conditions_.push_back(std::move(condition));
      }
    }
    plan_group(local, builder_, std::move(request));
  }

  void add_remote(algebra::Pattern& pattern) {
    // A SERVICE remembers its answers, but RAND beside one would be drawn again for each seed.
    if (std::holds_alternative<algebra::Service>(pattern.node) ||
        !(endpoint_variables(pattern) & builder_.scope().possible).empty() ||
        !make_nested_unit(pattern, builder_).must_be_hashed) {
      plan_pattern(pattern, builder_);
      return;
    }
    PipelineBuilder build(builder_.planning(), builder_.scope().graph);
    plan_pattern(pattern, build);
    add_hash_join(std::move(build), builder_);
  }

  PipelineBuilder& builder_;
  std::vector<Part> parts_;
  std::vector<Condition> conditions_;
};

}  // namespace

bool has_service(const algebra::Pattern& pattern) {
  bool found = std::holds_alternative<algebra::Service>(pattern.node);
  for_each_child(pattern,
                 [&](const algebra::Pattern& child) { found = found || has_service(child); });
  return found;
}

void plan_service(algebra::Service& service, PipelineBuilder& builder) {
  Planning& planning = builder.planning();
  const auto* name = std::get_if<Variable>(&service.endpoint);
  ServiceJoin join{
      .endpoint = name != nullptr
                      ? Operand::of(*name)
                      : Operand::of(planning.terms.intern(std::get<Term>(service.endpoint))),
      .pattern = std::move(*service.input),
      .is_silent = service.silent};
  for (const Variable variable : possible_variables(join.pattern)) {
    if (!planning.variables.is_hidden(variable)) {
      join.columns.add(variable);
    }
  }
  const VariableSet certain = certain_variables(join.pattern) & join.columns;
  // Under EXISTS, only for triples alone is a join as good as writing the constants in place.
  VariableSet substituted;
  if (!std::holds_alternative<algebra::Basic>(join.pattern.node)) {
    substituted = mentioned_variables(join.pattern) & builder.fixed_variables();
  }
  for (const Variable variable : substituted) {
    join.substituted.emplace_back(variable, builder.scope().fixed.at(variable));
  }
  join.certain = certain - substituted;
  if (builder.uses(Optimization::service_bindings) && can_be_asked_in_parts(join.pattern)) {
    join.sent = join.certain & builder.scope().possible;
  }

  Estimate answer;
  answer.rows = guessed_service_rows;
  for (const Variable variable : join.columns) {
    answer.set_domain(variable, answer.rows);
  }
  builder.bind(service.silent ? VariableSet() : certain, join.columns);
  builder.add_join(std::move(join), answer, cost::build_row);
}

void plan_federated_group(algebra::Pattern& pattern, PipelineBuilder& builder, Request request) {
  FederatedGroupPlanner(builder).plan(pattern, std::move(request));
}

}  // namespace quadrille::planner
