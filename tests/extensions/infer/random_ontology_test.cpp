// Random ontologies and updates, under the shipped rules.

#include "tests/extensions/infer/infer_test.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

class RandomOntology {
 public:
  explicit RandomOntology(std::uint64_t seed) : random_(seed) {}

  Random& random() { return random_; }
  std::string name(char kind) {
    return std::string{':', kind, static_cast<char>('0' + random_.below(5))};
  }

  std::string rdfs_statement() {
    switch (random_.below(9)) {
      case 0:
      case 1:
        return name('C') + " rdfs:subClassOf " + name('C');
      case 2:
        return name('p') + " rdfs:subPropertyOf " + name('p');
      case 3:
        return name('p') + (random_.one_in(2) ? " rdfs:domain " : " rdfs:range ") + name('C');
      case 4:
      case 5:
        return name('x') + " a " + name('C');
      default:
        return name('x') + ' ' + name('p') + ' ' +
               (random_.one_in(5) ? std::to_string(random_.below(3)) : name('x'));
    }
  }

  std::string owl_statement() {
    const std::array kinds{"Transitive", "Symmetric", "Functional", "InverseFunctional"};
    const std::array restrictions{"someValuesFrom ", "allValuesFrom ", "hasValue "};
    switch (random_.below(24)) {
      case 0:
        return name('p') + " a owl:" + random_.pick(kinds) + "Property";
      case 1:
        return name('p') + " owl:inverseOf " + name('p');
      case 2:
        return name('x') + " owl:sameAs " + name('x');
      case 3:
        return name('C') + " owl:onProperty " + name('p') + " ; owl:" + random_.pick(restrictions) +
               name('C');
      case 4:
        return name('C') + (random_.one_in(2) ? " owl:intersectionOf (" : " owl:unionOf (") +
               name('C') + ' ' + name('C') + ')';
      case 5:
        return name('p') + " owl:propertyChainAxiom (" + name('p') + ' ' + name('p') + ')';
      case 6:
        return name('C') + " owl:hasKey (" + name('p') + ')';
      default:
        return rdfs_statement();
    }
  }

  /// Inserts and removes a few statements in one transaction, which may read on the way.
  void update(Store& store, bool has_graphs) {
    std::vector<Quad> asserted;
    std::ranges::copy(store.snapshot().asserted().find(), std::back_inserter(asserted));
    Transaction transaction = store.begin();
    for (std::uint64_t left = 1 + random_.below(asserted.empty() ? 25 : 5); left > 0; --left) {
      if (!asserted.empty() && random_.one_in(2)) {
        transaction.remove(random_.pick(asserted));
      } else {
        const std::string data =
            has_graphs && random_.one_in(2)
                ? "GRAPH :g" + std::to_string(random_.below(2)) + " { " + owl_statement() + " }"
                : owl_statement();
        transaction.update("PREFIX : <http://example.org/> INSERT DATA { " + data + " }");
      }
      if (random_.one_in(6)) {
        EXPECT_GT(transaction.snapshot().count(), 0);
      }
    }
    if (has_graphs && random_.one_in(8)) {
      transaction.drop_graph(example("g0"));
    }
    transaction.commit();
  }

 private:
  Random random_;
};

Store copy_of(Quads quads) {
  Store copy = Store::in_memory();
  Transaction transaction = copy.begin();
  for (const Quad& quad : quads) {
    transaction.insert(quad);
  }
  transaction.commit();
  return copy;
}

void expect_well_founded(const Snapshot& snapshot, const Quad& statement) {
  const infer::Derivation derivation =
      infer::why(snapshot, statement).value_or(infer::Derivation());
  ASSERT_FALSE(derivation.steps.empty()) << statement;
  std::set<std::size_t> proven;
  for (std::size_t pass = 0; pass < derivation.steps.size(); ++pass) {
    for (std::size_t step = 0; step < derivation.steps.size(); ++step) {
      if (std::ranges::all_of(derivation.steps[step].premises,
                              [&](std::size_t premise) { return proven.contains(premise); })) {
        proven.insert(step);
      }
    }
  }
  EXPECT_EQ(proven.size(), derivation.steps.size()) << derivation.to_string();
}

TEST(RandomOntologies, InferencesEqualARecomputationAfterEveryUpdate) {
  const std::array rule_sets{infer::Rules::shipped("rdfs"), infer::Rules::shipped("owl2rl"),
                             rules_of(R"(
      @include <rdfs-core>.
      [(?x rdf:type :C0) noValue(?x rdf:type :C1) -> (?x :lone ?x)]
      [(?x :p0 ?y) noValue(?y :lone) -> (?x rdf:type :Social)]
      [(?x :p1 ?n) addOne(?n, ?m) strConcat('n', ?m, ?s) -> (?x :next ?s)]
      [-> (:Social rdfs:subClassOf :Happy) (:lone rdfs:range :Sad)])")};
  for (std::uint64_t seed = 0; seed < seed_count(18) && !HasFailure(); ++seed) {
    RandomOntology ontology(seed);
    const infer::Rules& rules = rule_sets.at(seed % 3);
    const std::uint64_t graphs = seed / 3 % 3;
    const infer::RuleOptions options{.graphs = graphs == 2 ? infer::Graphs::merged
                                                           : infer::Graphs::separate};
    Store store = Store::in_memory({.page_rows = 16});
    infer::set_rules(store, rules, options);
    for (int step = 0; step < 15 && !HasFailure(); ++step) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", step " + std::to_string(step));
      ontology.update(store, graphs > 0);
      if (step == 8) {
        store.optimize({.minimum_table_rows = 1});
      }
      const Snapshot afresh =
          infer::with_rules(copy_of(store.snapshot().asserted().find()).snapshot(), rules, options);
      EXPECT_THAT(difference_of(statements_of(store.find()), statements_of(afresh.find())),
                  IsEmpty());
    }
    EXPECT_THAT(store.check(), IsEmpty());
    for (const Quad& statement :
         store.find({.subject = example("x0"), .predicate = rdf_type_term()})) {
      expect_well_founded(store.snapshot(), statement);
    }
  }
}

TEST(RandomOntologies, StoredInferencesAndRewritingAnswerAsAssertionsWould) {
  const std::array queries{"SELECT * { ?s ?p ?o }",
                           "SELECT * { ?x a ?c }",
                           "SELECT * { ?x a :C1 ; :p0 ?y OPTIONAL { ?y :p1 ?z } }",
                           "SELECT * { :x1 ?p ?o }",
                           "SELECT * { ?x ?p ?x }",
                           "SELECT * { ?x :p2 ?n FILTER(?n > 0) }",
                           "SELECT * { ?x :p2 ?a . ?y :p3 ?b FILTER(?a = ?b) }",
                           "SELECT * { ?x :p1+ ?y FILTER NOT EXISTS { ?y a :C2 } }",
                           "SELECT * { ?x a/rdfs:subClassOf* :C3 }",
                           "SELECT * { [] :p3 ?y MINUS { ?y a :C0 } :x0 a :C0 }",
                           "SELECT * { ?c rdfs:subClassOf ?c }",
                           "SELECT ?c (COUNT(*) AS ?n) { ?x a ?c } GROUP BY ?c",
                           "SELECT (COUNT(*) AS ?n) { ?x :p0 ?y }"};
  const infer::Rules rules = infer::Rules::shipped("rdfs-core");
  for (std::uint64_t seed = 0; seed < seed_count(30) && !HasFailure(); ++seed) {
    RandomOntology ontology(seed);
    std::string data;
    for (std::uint64_t left = 5 + ontology.random().below(40); left > 0; --left) {
      data += ontology.rdfs_statement() + " .\n";
    }
    SCOPED_TRACE(data);
    Store store = schema_store(data);
    store.optimize({.minimum_table_rows = 1});
    const auto plain = std::make_shared<Snapshot>(store.snapshot());
    const std::array rewritten{infer::RdfsRewriter().over(*plain),
                               infer::RdfsRewriter().over(Snapshot::of(union_of(plain, plain)))};
    infer::set_rules(store, rules);
    const Store all_asserted = copy_of(store.find());
    for (const char* query : queries) {
      const std::vector<std::string> expected = rows_of(all_asserted, query);
      EXPECT_EQ(rows_of(store, query), expected) << query;
      EXPECT_EQ(rows_of(rewritten.at(seed % 2), query), expected) << query;
    }
    EXPECT_EQ(statements_of(rewritten.at(seed % 2).find()), statements_of(store.find()));
    EXPECT_EQ(statements_of(rewritten.at(seed % 2).construct(query_of("DESCRIBE :x0"))),
              statements_of(all_asserted.construct(query_of("DESCRIBE :x0"))));
  }
}

}  // namespace
}  // namespace quadrille::testing
