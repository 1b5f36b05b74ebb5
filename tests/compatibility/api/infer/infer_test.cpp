#include <quadrille/infer.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

const std::string cats = ":Cat rdfs:subClassOf :Pet . :tom a :Cat .";

Quad tom_is_a_pet() {
  return {ex("tom"), type_property(), ex("Pet")};
}

infer::Rules own_rules(const std::string& text) {
  return infer::Rules::read(Input::text("@prefix : <urn:ex:>. " + text, "own.rules"));
}

TEST(ApiInfer, AStoreKeepsItsRules) {
  EXPECT_THAT(infer::Rules::shipped_names(),
              ::testing::IsSupersetOf({"transitive", "rdf", "rdfs-core", "rdfs", "owl2rl"}));
  Store store = store_with(cats);
  infer::set_rules(store, infer::Rules::shipped("rdfs-core"));
  EXPECT_TRUE(store.snapshot().contains(tom_is_a_pet()));
  EXPECT_FALSE(store.snapshot().asserted().contains(tom_is_a_pet()));
  EXPECT_EQ(infer::Rules::of(store.snapshot())->name(), "rdfs-core");
  EXPECT_EQ(infer::rule_options_of(store.snapshot()).graphs, infer::Graphs::separate);

  const infer::RuleOptions options{
      .graphs = infer::Graphs::merged, .max_rounds = 5, .max_computations = 6};
  infer::set_rules(store, infer::Rules::shipped("transitive"), options, std::stop_token());
  EXPECT_EQ(infer::rule_options_of(store.snapshot()).graphs, infer::Graphs::merged);
  infer::remove_rules(store);
  EXPECT_FALSE(infer::Rules::of(store.snapshot()));
}

TEST(ApiInfer, AProgramAddsBuiltins) {
  const infer::Test is_short = [](std::span<const Term> terms) {
    return terms[0].value().size() < 3;
  };
  const infer::Computation shout = [](std::span<const Term> terms) -> std::optional<Term> {
    return Term::literal(terms[0].value() + '!');
  };
  infer::register_test("isShort", is_short);
  infer::register_computation("shout", shout);
  const Snapshot inferred =
      infer::with_rules(store_with(":s :p 'hi', 'hello' .").snapshot(),
                        own_rules("[(?s :p ?o) isShort(?o) shout(?o, ?x) -> (?s :q ?x)]"));
  EXPECT_THAT(column_of(inferred.select(prefixed("SELECT ?x { ?s :q ?x }"))), ElementsAre("hi!"));
}

TEST(ApiInfer, InferencesNeedNotBeStored) {
  const infer::Rules rules = infer::Rules::shipped("rdfs-core");
  const Snapshot ontology = store_with(":Cat rdfs:subClassOf :Pet .").snapshot();
  const Snapshot data = store_with(":tom a :Cat .").snapshot();
  const Snapshot closed = infer::with_rules(ontology, rules, {}, std::stop_token());
  const std::string question = prefixed("ASK { :tom a :Pet }");
  EXPECT_TRUE(infer::with_premises(closed, all_in(data.find())).ask(question));
  EXPECT_TRUE(infer::Reasoner(rules, ontology).over(data).ask(question));
  EXPECT_TRUE(infer::Reasoner(rules, ontology, {.max_rounds = 9}).over(data).ask(question));
  EXPECT_TRUE(infer::RdfsRewriter(ontology).over(data).ask(question));
  EXPECT_TRUE(infer::RdfsRewriter().over(store_with(cats).snapshot()).ask(question));
}

TEST(ApiInfer, ADerivationLeadsBackToAssertions) {
  const Snapshot inferred = infer::with_rules(
      store_with(cats).snapshot(),
      own_rules("[tame: (?x rdf:type :Cat) noValue(?x :bites) -> (?x rdf:type :Pet)]"));
  const infer::Derivation derivation = infer::why(inferred, tom_is_a_pet()).value();
  const infer::Derivation::Step& step = derivation.steps.at(0);
  EXPECT_EQ(step.statement, tom_is_a_pet());
  EXPECT_EQ(step.rule, "tame");
  EXPECT_EQ(derivation.steps.at(step.premises.at(0)).statement.object, ex("Cat"));
  EXPECT_EQ(step.absences.at(0).predicate, ex("bites"));
  EXPECT_THAT(derivation.to_string(), HasSubstr("<urn:ex:tom>"));
  EXPECT_THAT(derivation.to_string({{"my", "urn:ex:"}}), HasSubstr("my:tom"));
  EXPECT_FALSE(infer::why(inferred, {ex("a"), ex("b"), ex("c")}, std::stop_token()));
}

TEST(ApiInfer, ValidationFindsContradictions) {
  EXPECT_THAT(infer::validate(store_with(cats).snapshot()), IsEmpty());
  const Snapshot data =
      store_with(cats + ":Pet owl:disjointWith :Wild . :tom a :Wild .").snapshot();
  const infer::ValidateOptions options{
      .max_inconsistencies = 1, .graphs = infer::Graphs::merged, .stop = {}};
  const infer::Inconsistency found = infer::validate(data, options).at(0);
  EXPECT_THAT(found.statements, Contains(tom_is_a_pet()));
  EXPECT_THAT(found.causes, Contains(Quad{ex("tom"), type_property(), ex("Cat")}));
  EXPECT_THAT(found.to_string(), HasSubstr(found.description));
  EXPECT_THAT(found.to_string({{"my", "urn:ex:"}}), HasSubstr("my:tom"));
}

TEST(ApiInfer, GraphsEntailOthersUnderARegime) {
  const std::string integer = xsd_namespace + "integer";
  const infer::Regime regime{.rules = infer::Rules::shipped("rdf"), .datatypes = {integer}};
  const std::vector<Triple> one{{ex("s"), ex("p"), number(1)}};
  const std::vector<Triple> padded{{ex("s"), ex("p"), Term::typed_literal("01", integer)}};
  const std::vector<Triple> ill_typed{{ex("s"), ex("p"), Term::typed_literal("x", integer)}};
  EXPECT_TRUE(infer::entails(one, padded, regime));
  EXPECT_FALSE(infer::entails(one, padded, {}));
  EXPECT_FALSE(infer::is_consistent(ill_typed, regime));
}

}  // namespace
}  // namespace api
