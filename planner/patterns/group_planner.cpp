#include "planner/analysis/analysis.hpp"
#include "planner/patterns/closures.hpp"
#include "planner/patterns/equality_joins.hpp"
#include "planner/patterns/function_indexes.hpp"
#include "planner/patterns/join_order.hpp"
#include "planner/patterns/pattern_estimate.hpp"
#include "planner/patterns/pattern_planner.hpp"
#include "planner/patterns/service_planner.hpp"
#include "planner/patterns/source_offers.hpp"
#include "planner/patterns/value_joins.hpp"
#include "rdf/overloaded.hpp"

namespace quadrille::planner {
namespace {

/// Whether a pattern is one solution of constants, as `BIND(1 AS ?x)` alone is.
bool is_constant_solution(const algebra::Pattern& pattern) {
  if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
    const auto* basic = std::get_if<algebra::Basic>(&extend->input->node);
    return std::holds_alternative<Term>(extend->expression.node) &&
           (basic != nullptr ? basic->triples.empty() : is_constant_solution(*extend->input));
  }
  const auto* values = std::get_if<algebra::Values>(&pattern.node);
  return values != nullptr && values->rows.size() == 1;
}

class GroupPlanner {
 public:
  explicit GroupPlanner(PipelineBuilder& builder)
      : builder_(builder), planning_(builder.planning()) {}

  void plan(algebra::Pattern& pattern, Request request,
            std::span<const algebra::TriplePattern> optional) {
    for (algebra::Expression& condition : request.conditions) {
      conditions_.emplace_back(std::move(condition));
    }
    gather(pattern, true);
    std::vector<algebra::TriplePattern> cells(optional.begin(), optional.end());
    if (planning_.joiner != nullptr) {
      units_ = take_offers(triples_, cells, conditions_, builder_);
    }
    if (!conditions_.empty() && builder_.uses(Optimization::equality_joins)) {
      bind_equated_constants(conditions_, certain_beyond_triples(), builder_);
    }
    if (triples_.empty() && units_.empty() && paths_.empty() && nested_.size() == 1 &&
        is_repeatable(*nested_[0])) {
      plan_pattern(*nested_[0], builder_, {.wanted_rows = request.wanted_rows});
      nested_.clear();
    }
    const std::vector<Equation> equations = join_on_equalities(triples_, conditions_, builder_);
    lists_ = join_on_lists(triples_, conditions_, builder_);
    for (algebra::Pattern& list : lists_) {
      nested_.push_back(&list);
    }
    if (builder_.uses(Optimization::function_indexes) && !planning_.reads_source) {
      units_ = take_indexed_conditions(triples_, conditions_, builder_);
    }
    for (const algebra::TriplePattern& triple : cells) {
      optional_.push_back({.quad = quad_of(triple)});
    }
    if (builder_.uses(Optimization::range_bounds) && !planning_.reads_source) {
      bounds_ = bounds_of(conditions_);
    }
    make_units();

    if (!builder_.is_at_start()) {
      add_ready_conditions(conditions_, builder_);
    }
    const JoinProblem problem{units_, conditions_, builder_.scope().estimate,
                              builder_.is_at_start(), request.wanted_rows};
    add_steps(order_joins(problem, planning_), builder_);
    std::for_each(taken_apart_.rbegin(), taken_apart_.rend(),
                  [&](const Unit& unit) { add_triple_term(unit, builder_); });
    for (const Equation& equation : equations) {
      builder_.add_unify(equation.replaced, equation.replacement);
    }
    add_conditions(std::move(conditions_), builder_);
    if (planning_.reads_source) {
      add_optional_triples(std::move(cells), builder_);
    } else {
      add_optional_arms(std::move(optional_), builder_);
    }
  }

 private:
  [[nodiscard]] VariableSet certain_beyond_triples() const {
    VariableSet certain;
    for (const Unit& unit : units_) {
      certain.add(std::get<OfferUnit>(unit.content).offer->certain);
    }
    for (const algebra::PathPattern* path : paths_) {
      certain.add(certain_variables({*path}));
    }
    for (const algebra::Pattern* pattern : nested_) {
      certain.add(certain_variables(*pattern));
    }
    return certain;
  }

  /// Flattens the joins, and the filters that mean the same further out.
  void gather(algebra::Pattern& pattern, bool is_outermost) {
    if (auto* basic = std::get_if<algebra::Basic>(&pattern.node)) {
      std::move(basic->triples.begin(), basic->triples.end(), std::back_inserter(triples_));
    } else if (const auto* path = std::get_if<algebra::PathPattern>(&pattern.node)) {
      paths_.push_back(path);
    } else if (auto* join = std::get_if<algebra::Join>(&pattern.node)) {
      for (algebra::Pattern& operand : join->operands) {
        gather(operand, false);
      }
    } else if (auto* filter = std::get_if<algebra::Filter>(&pattern.node);
               filter != nullptr && (is_outermost || can_lift(*filter))) {
      for (algebra::Expression& condition : filter->conditions) {
        conditions_.emplace_back(std::move(condition));
      }
      gather(*filter->input, false);
    } else if (builder_.uses(Optimization::constant_bindings) && is_constant_solution(pattern)) {
      bind_constants(pattern);
    } else {
      nested_.push_back(&pattern);
    }
  }

  static bool can_lift(const algebra::Filter& filter) {
    return certain_variables(*filter.input).includes(mentioned_variables(filter.conditions)) &&
           std::all_of(filter.conditions.begin(), filter.conditions.end(),
                       [](const algebra::Expression& each) { return is_repeatable(each); });
  }

  /// Binds the variables at once, and lets the triples have the constants in their place.
  void bind_constants(const algebra::Pattern& pattern) {
    const auto bind = [&](Variable variable, const Term& value) {
      const Id id = planning_.terms.intern(value);
      builder_.add_unify(variable, Operand::of(id));
      builder_.scope().constants[variable] = id;
    };
    if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
      bind_constants(*extend->input);
      bind(extend->variable, std::get<Term>(extend->expression.node));
    } else if (const auto* values = std::get_if<algebra::Values>(&pattern.node)) {
      for (std::size_t column = 0; column < values->variables.size(); ++column) {
        if (const std::optional<Term>& value = values->rows.front()[column]) {
          bind(values->variables[column], *value);
        }
      }
    }
  }

  Operand operand_of(const algebra::PatternTerm& term) {
    if (const auto* constant = std::get_if<Term>(&term)) {
      return Operand::of(planning_.terms.intern(*constant));
    }
    if (const auto* variable = std::get_if<Variable>(&term)) {
      const std::map<Variable, Id>& constants = builder_.scope().constants;
      const auto known = constants.find(*variable);
      return known == constants.end() ? Operand::of(*variable) : Operand::of(known->second);
    }
    const algebra::TriplePattern& parts = *std::get<algebra::Box<algebra::TriplePattern>>(term);
    const Operand whole = Operand::of(planning_.variables.hidden("triple"));
    const std::array operands{operand_of(parts.subject), operand_of(parts.predicate),
                              operand_of(parts.object), whole};
    (planning_.reads_source ? taken_apart_ : units_)
        .push_back(make_triple_term_unit(operands, planning_));
    return whole;
  }

  std::array<Operand, 4> quad_of(const algebra::TriplePattern& triple) {
    const auto* predicate = std::get_if<Term>(&triple.predicate);
    return {builder_.scope().graph, operand_of(triple.subject),
            predicate != nullptr ? Operand::of(planning_.predicate_id(*predicate))
                                 : operand_of(triple.predicate),
            operand_of(triple.object)};
  }

  Unit closure_unit_of(const algebra::PathPattern& path) {
    ClosureUnit closure{operand_of(path.subject), &path.path, operand_of(path.object)};
    for (const algebra::PatternTerm* end : {&path.subject, &path.object}) {
      if (const auto* variable = std::get_if<Variable>(end)) {
        closure.open_ends.add(*variable);
      }
      closure.has_constant_end = closure.has_constant_end || std::holds_alternative<Term>(*end);
    }
    Unit unit = make_closure_unit(closure, builder_.scope().graph, planning_);
    // A hash table's pipeline would not know what a fixed variable stands for.
    unit.must_be_seeded =
        unit.must_be_seeded || !(closure.open_ends & builder_.fixed_variables()).empty();
    return unit;
  }

  void make_units() {
    std::vector<Atom> atoms;
    atoms.reserve(triples_.size());
    for (const algebra::TriplePattern& triple : triples_) {
      atoms.push_back(make_atom(quad_of(triple), planning_));
    }
    narrow_atoms(atoms, bounds_, conditions_, builder_);
    for (Unit& unit : form_stars(atoms, optional_, planning_)) {
      units_.push_back(std::move(unit));
    }
    for (const algebra::PathPattern* path : paths_) {
      units_.push_back(closure_unit_of(*path));
    }
    for (algebra::Pattern* pattern : nested_) {
      units_.push_back(make_nested_unit(*pattern, builder_));
    }
  }

  void add_steps(const std::vector<JoinStep>& steps, PipelineBuilder& builder) {
    for (const JoinStep& step : steps) {
      if (step.build.empty()) {
        add_unit(units_[step.unit], builder);
      } else {
        PipelineBuilder build(planning_, builder.scope().graph);
        add_steps(step.build, build);
        add_equality_keys(conditions_, build, builder);
        add_hash_join(std::move(build), builder);
      }
      add_ready_conditions(conditions_, builder);
    }
  }

  void add_unit(const Unit& unit, PipelineBuilder& builder) {
    std::visit(
        Overloaded{[&](const Atom& atom) { add_atom(atom, builder); },
                   [&](const StarUnit&) { add_star(unit, bounds_, builder); },
                   [&](const TripleTermUnit&) { add_triple_term(unit, builder); },
                   [&](const ClosureUnit&) { add_closure(unit, builder); },
                   [&](const OfferUnit&) { add_offer(unit, builder); },
                   [&](const Values&) { add_found_values(unit, builder); },
                   [&](const NestedUnit& nested) { plan_pattern(*nested.pattern, builder); }},
        unit.content);
  }

  PipelineBuilder& builder_;
  Planning& planning_;
  std::vector<algebra::TriplePattern> triples_;
  std::vector<const algebra::PathPattern*> paths_;
  std::vector<algebra::Pattern*> nested_;
  std::vector<algebra::Pattern> lists_;
  std::vector<Condition> conditions_;
  std::vector<Atom> optional_;
  std::vector<Unit> units_;
  // A source has no index of triple terms, so they are matched once they are bound, outermost
  // first.
  std::vector<Unit> taken_apart_;
  Bounds bounds_;
};

}  // namespace

void plan_group(algebra::Pattern& pattern, PipelineBuilder& builder, Request request,
                std::span<const algebra::TriplePattern> optional) {
  if (has_service(pattern)) {
    plan_federated_group(pattern, builder, std::exchange(request, {}));
    pattern = {};
  }
  GroupPlanner(builder).plan(pattern, std::move(request), optional);
}

}  // namespace quadrille::planner
