#include "extensions/infer/language/rule_compiler.hpp"

#include <algorithm>
#include <span>

#include "planner/analysis/analysis.hpp"

namespace quadrille::infer {
namespace {

using planner::VariableSet;

VariableSet variables_in(std::span<const TriplePattern> triples) {
  return planner::mentioned_variables(
      algebra::Pattern{algebra::Basic{{triples.begin(), triples.end()}}});
}

class ClauseCompiler {
 public:
  ClauseCompiler(Clause clause, CompiledRules& compiled)
      : compiled_(compiled),
        rule_{.name = std::move(clause.name),
              .place = std::move(clause.place),
              .variables = std::move(clause.variables),
              .premises = std::move(clause.body.triples),
              .conclusions = std::move(clause.head.triples),
              .is_backward = clause.is_backward} {
    rule_.graph = rule_.variables.hidden("graph");
    rule_.seed = rule_.variables.hidden("seed");
    std::erase_if(clause.body.calls,
                  [&](const BuiltinCall& call) { return try_add_pattern(call); });
    bound_ = variables_in(rule_.premises);
    for (const BuiltinCall& call : clause.body.calls) {
      add_builtin(call);
    }
    for (const BuiltinCall& call : clause.head.calls) {
      add_action(call);
    }
  }

  void finish() {
    solve_equations();
    for (const auto& [expression, place] : conditions_) {
      require_bound(planner::mentioned_variables(expression), place, "a built-in");
      rule_.conditions.push_back(expression);
    }
    require_bound(variables_in(rule_.conclusions), rule_.place, "the head");
    VariableSet free;
    for (const TriplePattern& absence : rule_.absences) {
      const VariableSet own = variables_in({&absence, 1}) - bound_;
      require_bound(own & free, rule_.place, "two noValue patterns");
      free.add(own);
    }
    if (rule_.inconsistency && !rule_.conclusions.empty()) {
      throw rule_.place.error("a rule cannot both conclude statements and report an inconsistency");
    }
    if (rule_.inconsistency || !rule_.conclusions.empty()) {
      compiled_.rules.push_back(std::move(rule_));
    }
  }

 private:
  /// Takes the built-ins that look at the graph.
  bool try_add_pattern(const BuiltinCall& call) {
    const std::vector<PatternTerm>& terms = call.arguments;
    if (call.name == "noValue") {
      if (terms.size() != 2 && terms.size() != 3) {
        throw call.place.error("noValue takes a subject, a predicate and perhaps an object");
      }
      rule_.absences.push_back(
          {terms[0], terms[1], terms.size() == 3 ? terms[2] : rule_.variables.hidden("any")});
      return true;
    }
    if (call.name != "listContains" && call.name != "listNotContains" &&
        call.name != "listLength") {
      return false;
    }
    if (terms.size() != 2) {
      throw call.place.error(call.name + " takes 2 arguments");
    }
    const Term property = Term::iri(call.name == "listLength" ? "urn:quadrille:listLength"
                                                              : "urn:quadrille:listMember");
    require_bound(variables_in(std::array{TriplePattern{terms[0], property, property}}) -
                      variables_in(rule_.premises),
                  call.place, call.name);
    compiled_.rules.push_back(
        {.name = rule_.name,
         .place = rule_.place,
         .variables = rule_.variables,
         .graph = rule_.graph,
         .seed = rule_.seed,
         .premises = rule_.premises,
         .conclusions = {{terms[0], Term::iri("urn:quadrille:listWanted"), property}}});
    (call.name == "listNotContains" ? rule_.absences : rule_.premises)
        .push_back({terms[0], property, terms[1]});
    compiled_.reads_lists = true;
    return true;
  }

  void add_builtin(const BuiltinCall& call) {
    if (call.name == "makeTemp") {
      for (const PatternTerm& node : call.arguments) {
        add_builtin(skolem_for(node, call.place));
      }
    } else if (call.name == "bound" || call.name == "unbound") {
      const auto is_as_asked = [&](const PatternTerm& term) {
        const auto* variable = std::get_if<Variable>(&term);
        return (variable == nullptr || bound_.contains(*variable)) == (call.name == "bound");
      };
      conditions_.push_back(
          {{Term::literal(std::ranges::all_of(call.arguments, is_as_asked))}, call.place});
    } else if (call.name != "print") {
      Meaning meaning = meaning_of(call, compiled_.functions);
      for (algebra::Expression& condition : meaning.conditions) {
        conditions_.emplace_back(std::move(condition), call.place);
      }
      for (Equation& equation : meaning.equations) {
        equations_.emplace_back(std::move(equation), call.place);
      }
    }
  }

  /// A node for each match of the premises, which is the same whenever it is inferred.
  [[nodiscard]] BuiltinCall skolem_for(const PatternTerm& node, const Place& place) const {
    const std::string use = place.to_string() + ':' + std::to_string(place.offset) + ':' +
                            std::to_string(equations_.size());
    BuiltinCall skolem{"makeSkolem", {node, Term::literal(use)}, place};
    skolem.arguments.insert(skolem.arguments.end(), bound_.begin(), bound_.end());
    return skolem;
  }

  void add_action(const BuiltinCall& call) {
    const auto constant = [&](const PatternTerm& term) {
      if (!std::holds_alternative<Term>(term)) {
        throw call.place.error(call.name + " takes constants");
      }
      return std::get<Term>(term);
    };
    if (call.name == "hide") {
      std::ranges::transform(call.arguments, std::back_inserter(compiled_.hidden), constant);
    } else if (call.name == "inconsistent") {
      rule_.inconsistency =
          call.arguments.empty() ? rule_.label() : constant(call.arguments.front()).value();
      rule_.is_backward = false;
    } else if (call.name == "remove" || call.name == "drop") {
      throw call.place.error("rules cannot " + call.name + " statements; use an update");
    } else if (call.name != "table" && call.name != "tableAll" && call.name != "print") {
      throw call.place.error(call.name + " cannot stand in a rule's head");
    }
  }

  /// An equation binds its result if nothing else does, and otherwise tests it.
  void solve_equations() {
    while (!equations_.empty()) {
      const auto next = std::ranges::find_if(equations_, [&](const auto& entry) {
        return bound_.includes(planner::mentioned_variables(entry.first.expression));
      });
      if (next == equations_.end()) {
        const auto& [equation, place] = equations_.front();
        require_bound(planner::mentioned_variables(equation.expression), place, "a built-in");
      }
      auto& [result, expression] = next->first;
      if (const auto* variable = std::get_if<Variable>(&result);
          variable != nullptr && !bound_.contains(*variable)) {
        bound_.add(*variable);
        rule_.computed.push_back({*variable, std::move(expression)});
      } else {
        rule_.conditions.push_back({algebra::Call{algebra::Function::equal,
                                                  {expression_of(result), std::move(expression)}}});
      }
      equations_.erase(next);
    }
  }

  void require_bound(const VariableSet& used, const Place& place, std::string_view user) const {
    if (const VariableSet unbound = used - bound_; !unbound.empty()) {
      const Variable first = *unbound.begin();
      throw place.error(
          "the rule is unsafe: " +
          (rule_.variables.is_hidden(first) ? "a wildcard" : '?' + rule_.variables.name(first)) +
          " is in " + std::string(user) +
          ", but no triple pattern or built-in of the body binds it");
    }
  }

  CompiledRules& compiled_;
  Rule rule_;
  VariableSet bound_;
  std::vector<std::pair<algebra::Expression, Place>> conditions_;
  std::vector<std::pair<Equation, Place>> equations_;
};

}  // namespace

void compile_clause(Clause clause, CompiledRules& compiled) {
  ClauseCompiler(std::move(clause), compiled).finish();
}

}  // namespace quadrille::infer
