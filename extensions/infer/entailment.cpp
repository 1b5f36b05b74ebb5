// Entailment between graphs (RDF 1.1 Semantics, appendix A): close the premises, with literals
// allowed as subjects, and look for an instance of the conclusion.

#include <algorithm>

#include <fmt/core.h>

#include "engine/reading/query_run.hpp"
#include "engine/state/deriver.hpp"
#include "extensions/infer/language/datatypes.hpp"
#include "extensions/infer/language/program.hpp"
#include "extensions/infer/validation.hpp"
#include "rdf/membership.hpp"

namespace quadrille::infer {
namespace {

/// The axiom about rdf:type keeps a rule to regimes that include RDFS.
constexpr const char* rules_about_literals = R"(
[rdfs3: (?p rdfs:range ?c) (?x ?p ?y) isLiteral(?y) (rdf:type rdfs:range rdfs:Class) -> (?y rdf:type ?c)]
[rdfs4b: (?x ?p ?y) isLiteral(?y) (rdf:type rdfs:range rdfs:Class) -> (?y rdf:type rdfs:Resource)]
[(?y rdf:type ?d) (?d qd:recognised true) isLiteral(?y) outsideDType(?y, ?d)
  -> inconsistent('a value is outside its datatype')]
)";

/// For the datatype {0}.
constexpr const char* rules_about_datatype = R"(
[-> ({0} qd:recognised true)]
[rdfs1: (rdf:type rdfs:range rdfs:Class) -> ({0} rdf:type rdfs:Datatype)]
[rdfD1: (?x ?p ?y) isDType(?y, {0}) -> (?y rdf:type {0})]
)";

class Closure {
 public:
  Closure(std::span<const Triple> premises, std::span<const Triple> conclusion,
          const Regime& regime)
      : datatypes_(regime.datatypes) {
    if (regime.rules) {
      datatypes_.emplace_back(vocabulary::xsd_string);
      datatypes_.emplace_back(vocabulary::rdf_lang_string);
    }
    Transaction transaction = store_.begin();
    for (const Triple& triple : premises) {
      transaction.insert({triple.subject, triple.predicate, by_value(triple.object)});
    }
    transaction.commit();
    RuleFiles files = regime.rules ? Program::of(*regime.rules)->files : RuleFiles();
    if (regime.rules) {
      add_rule_file(Input::text(rules_for(premises, conclusion)), files);
      set_rules(store_, Program::as_rules(Program::compile(std::move(files))));
      is_consistent_ = is_consistent_ &&
                       find_inconsistencies(store_.snapshot(), {.max_inconsistencies = 1}).empty();
    }
  }

  [[nodiscard]] bool is_consistent() const { return is_consistent_; }

  bool has_instance_of(std::span<const Triple> conclusion) {
    planner::PlanRequest request;
    algebra::Basic basic;
    for (const Triple& triple : conclusion) {
      basic.triples.push_back(pattern_of(
          {triple.subject, triple.predicate, canonical(triple.object)}, request.variables));
    }
    request.pattern = {algebra::Slice{algebra::Pattern{std::move(basic)}, 0, 1}};
    const Snapshot snapshot = store_.snapshot();
    const std::shared_ptr<const engine::View> view =
        engine::view_for(engine::View::of(snapshot), request, {}, {});
    auto generalised = std::make_shared<const engine::View>(engine::View{
        .state = view->state, .resources = view->resources, .depth = storage::Layer::auxiliary});
    return engine::QueryRun(std::move(generalised), std::move(request), {}, {}).next() != nullptr;
  }

 private:
  [[nodiscard]] bool is_recognised(const Term& term) const {
    return std::ranges::count(datatypes_, term.datatype()) > 0;
  }

  [[nodiscard]] Term canonical(const Term& term) const {
    if (term.is_triple()) {
      const Triple& parts = term.as_triple();
      return Term::triple(parts.subject, parts.predicate, canonical(parts.object));
    }
    return is_recognised(term) ? canonical_literal(term) : term;
  }

  /// The same for a premise, which an ill-typed literal makes false.
  Term by_value(const Term& term) {
    const Term* innermost = &term;
    while (innermost->is_triple()) {
      innermost = &innermost->as_triple().object;
    }
    if (is_recognised(*innermost) && !is_value_of(*innermost, innermost->datatype())) {
      is_consistent_ = false;
    }
    return canonical(term);
  }

  [[nodiscard]] std::string rules_for(std::span<const Triple> premises,
                                      std::span<const Triple> conclusion) const {
    std::string rules = rules_about_literals;
    for (const std::string& datatype : datatypes_) {
      rules += fmt::format(rules_about_datatype, Term::iri(datatype).to_string());
      // Some of its values show it up if it is said to be a subclass of another.
      for (const char* sample : {"0", "-1", "0.5", "true"}) {
        if (const Term value = Term::typed_literal(sample, datatype);
            is_known_datatype(datatype) && !datatype.ends_with("angString") &&
            is_value_of(value, datatype)) {
          rules += fmt::format("[-> ({} rdf:type <{}>)]\n", canonical_literal(value).to_string(),
                               datatype);
        }
      }
    }
    for (const std::span<const Triple> graph : {premises, conclusion}) {
      for (const Triple& triple : graph) {
        for (const Term* term : {&triple.subject, &triple.predicate, &triple.object}) {
          rules += term->is_iri() && rdf::is_membership_property(term->value())
                       ? fmt::format("[-> ({} rdf:type rdf:Property)]\n", term->to_string())
                       : "";
        }
      }
    }
    return rules;
  }

  static TriplePattern pattern_of(const Triple& triple, algebra::VariableTable& variables) {
    const auto part = [&](const Term& term) -> PatternTerm {
      if (term.is_triple()) {
        return algebra::Box(pattern_of(term.as_triple(), variables));
      }
      return term.is_blank_node() ? PatternTerm(variables.named(term.value())) : term;
    };
    return {part(triple.subject), part(triple.predicate), part(triple.object)};
  }

  std::vector<std::string> datatypes_;
  Store store_ = Store::in_memory();
  bool is_consistent_ = true;
};

}  // namespace

bool entails(std::span<const Triple> premises, std::span<const Triple> conclusion,
             const Regime& regime) {
  Closure closure(premises, conclusion, regime);
  return !closure.is_consistent() || closure.has_instance_of(conclusion);
}

bool is_consistent(std::span<const Triple> graph, const Regime& regime) {
  return Closure(graph, {}, regime).is_consistent();
}

}  // namespace quadrille::infer
