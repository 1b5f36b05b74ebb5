#include "tests/extensions/model/companies.hpp"
#include "tests/extensions/model/expectations.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

using model::EntityManager;
using namespace std::chrono_literals;

class Entities : public ::testing::Test {
 public:
  /// Commits a change, and gives the predicates of what went and came.
  std::vector<std::string> difference_by(const auto& change) {
    const model::SourcePointer before = model::source_of(store.snapshot());
    Transaction transaction = store.begin();
    EntityManager entities(transaction);
    change(entities);
    entities.commit();
    const model::SourcePointer after = model::source_of(store.snapshot());
    std::vector<std::string> difference;
    const auto note = [&](const char* sign, const model::SourcePointer& source) {
      for (const Quad& quad : source->find({})) {
        const std::string& iri = quad.predicate.value();
        difference.push_back(sign + iri.substr(iri.find_last_of("/#") + 1));
      }
    };
    note("-", model::difference_of(before, after));
    note("+", model::difference_of(after, before));
    return difference;
  }

  Store store = store_of(companies);
};

TEST_F(Entities, AKeyIsNotNarrowed) {
  store.update(
      "INSERT DATA { <urn:order:1> a <http://example.org/Order> ; <http://example.org/subject> "
      "'tea' }");
  EntityManager entities(store.snapshot());
  EXPECT_NE(entities.find<PurchaseOrder>(std::int64_t{1}), nullptr);
  EXPECT_EQ(entities.find<PurchaseOrder>((std::int64_t{1} << 32U) + 1), nullptr);
}

TEST_F(Entities, LoadEveryKindOfMemberOnce) {
  EntityManager entities(store.snapshot());
  const Company* burgers = entities.find<Company>("burgers");
  ASSERT_NE(burgers, nullptr);
  EXPECT_EQ(burgers->label, "Burgers");
  EXPECT_EQ(burgers->founded, 1940);
  EXPECT_THAT(burgers->tags, UnorderedElementsAre("food", "fast"));
  using ::testing::FieldsAre;
  EXPECT_THAT(burgers->offices, UnorderedElementsAre(FieldsAre("Oslo", UnorderedElementsAre(1, 2)),
                                                     FieldsAre("Lima", IsEmpty())));

  const std::uint64_t queries = entities.queries();
  const Company* coffee = entities.find<Company>("coffee");
  const Bank* vault = entities.find<Bank>("vault");
  EXPECT_EQ(entities.queries(), queries);
  EXPECT_THAT(coffee->partners, ElementsAre(burgers));
  EXPECT_EQ(coffee->owner, vault);
  EXPECT_EQ(vault->reserve, 1.5);
  EXPECT_EQ(entities.find<Bank>("coffee"), nullptr);
  EXPECT_EQ(entities.find<Company>("nobody"), nullptr);
  EXPECT_EQ(entities.all<Company>().size(), 5);
  EXPECT_THAT(entities.all<Bank>(), ElementsAre(vault));
}

TEST_F(Entities, SaveOnlyTheDifference) {
  EXPECT_THAT(difference_by([](EntityManager& entities) { entities.all<Company>(); }), IsEmpty());
  EXPECT_THAT(
      difference_by([](EntityManager& entities) {
        Company& burgers = *entities.find<Company>("burgers");
        burgers.label = "Burger Barn";
        burgers.tags = {"fast", "food", "cheap"};
        std::ranges::reverse(burgers.offices);
        entities.find<Company>("kiosk")->locations = 2;
        entities.find<Company>("subs")->founded.reset();
      }),
      UnorderedElementsAre("-label", "+label", "+tag", "-locations", "+locations", "-founded"));
  EXPECT_THAT(rows_of(store, "SELECT ?label { :burgers :label ?label }"),
              ElementsAre("Buletten", "Burger Barn"));
}

TEST_F(Entities, RemovingLeavesWhatIsNotMapped) {
  difference_by([](EntityManager& entities) {
    entities.find<Company>("coffee")->partners.clear();
    entities.remove(*entities.find<Company>("burgers"));
  });
  EXPECT_THAT(rows_of(store, "SELECT ?o { :burgers ?p ?o }"), ElementsAre("Buletten", "Eat"));
  EXPECT_THAT(rows_of(store, "SELECT ?o { ?s :city|:floor ?o }"), IsEmpty());
}

TEST_F(Entities, MergeCopiesObjectsFromElsewhere) {
  Company stall{.id = "stall", .label = "Stall"};
  Company kiosk{.id = "kiosk", .label = "Kiosk", .locations = 1, .owner = &stall};
  stall.owner = &kiosk;
  EXPECT_THAT(difference_by([&](EntityManager& entities) {
                const Company& merged = entities.merge(kiosk);
                EXPECT_NE(&merged, &kiosk);
                EXPECT_EQ(merged.owner->owner, &merged);
              }),
              UnorderedElementsAre("-owner", "+owner", "+type", "+label", "+locations", "+owner"));
}

TEST_F(Entities, ARefusedFlushWritesNothing) {
  const auto refusal = [&](const auto& change) {
    Transaction transaction = store.begin();
    EntityManager entities(transaction);
    entities.find<Company>("subs")->label = "Changed";
    std::string message = failure_of([&] {
      change(entities);
      entities.flush();
    });
    EXPECT_TRUE(model::are_isomorphic(transaction.snapshot(), store.snapshot()));
    return message;
  };
  Company stranger{.id = "stranger", .label = "Stranger"};
  EXPECT_THAT(
      refusal([&](EntityManager& entities) { entities.find<Bank>("vault")->owner = &stranger; }),
      HasSubstr("/owner>"));
  EXPECT_THAT(
      refusal([](EntityManager& entities) { entities.remove(*entities.find<Bank>("vault")); }),
      HasSubstr("/owner>"));
  EXPECT_THAT(refusal([](EntityManager& entities) { entities.find<Bank>("vault")->id = "safe"; }),
              HasSubstr("/vault>"));
  EXPECT_THAT(refusal([](EntityManager& entities) {
                entities.persist(Company{"kiosk", "Again"});
              }),
              HasSubstr("/kiosk>"));
  EXPECT_THAT(refusal([](EntityManager& entities) { entities.persist(Filing{"no date"}); }),
              HasSubstr("/due>"));
  EXPECT_THROW(EntityManager(store.snapshot()).persist(stranger), WriteRefusedError);
}

TEST_F(Entities, AReferenceThatWasNeverLoadedStopsARemoval) {
  EXPECT_THAT(failure_of([&] {
                difference_by([](EntityManager& entities) {
                  entities.remove(*entities.find<Bank>("vault"));
                });
              }),
              HasSubstr("/owner>"));
  EXPECT_THAT(difference_by([](EntityManager& entities) {
                entities.remove(*entities.find<Bank>("vault"));
                entities.persist(Company{"vault", "Vault", 987, 9});
              }),
              UnorderedElementsAre("-type", "+type", "-reserve"));
}

TEST_F(Entities, EmbeddedValuesKeepTheirNodes) {
  store = store_of(R"(:a a :Company ; :label "A"@en ; :locations 1 ; :office :shared .
      :b a :Company ; :label "B"@en ; :locations 1 ; :office :shared .
      :shared :city "Oslo" ; :phone 123 .)");
  EXPECT_THAT(difference_by([](EntityManager& entities) {
                entities.find<Company>("a")->offices[0].floors = {3};
              }),
              ElementsAre("+floor"));
  EXPECT_THAT(
      difference_by([](EntityManager& entities) { entities.find<Company>("a")->offices.clear(); }),
      ElementsAre("-office"));
  EXPECT_THAT(difference_by([](EntityManager& entities) {
                entities.find<Company>("b")->offices = {{"Lima"}};
              }),
              UnorderedElementsAre("-office", "-city", "-floor", "+office", "+city"));
}

TEST_F(Entities, ASingleValueReplacesWhateverIsThere) {
  store = store_of(":a :label 'Old'@en, 'Alt'@de .");
  Transaction transaction = store.begin();
  EntityManager entities(transaction);
  Company& company = entities.persist(Company{"a", "New"});
  entities.flush();
  model::Graph(transaction).resource(example("a")).set(example("locations"), 2);
  company.locations = 3;
  entities.commit();
  EXPECT_THAT(rows_of(store, "SELECT ?o { :a :label|:locations ?o }"),
              ElementsAre("3", "Alt", "New"));
}

TEST_F(Entities, AnIriThatNoKeysGiveIsRefused) {
  for (const std::string name : {"Joe's", "%41", "%2f"}) {
    store = store_of(example(name).to_string() + " a :Company ; :label 'J'@en ; :locations 1 .");
    EXPECT_THAT(failure_of([&] { EntityManager(store.snapshot()).all<Company>(); }),
                HasSubstr(name));
  }
}

#ifdef QUADRILLE_WITH_INFER
TEST_F(Entities, WhatIsInferredIsNotHalfChanged) {
  store = store_of(R"(PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      :Shop rdfs:subClassOf :Company . :sign rdfs:subPropertyOf :label .
      :a a :Shop ; :sign "A"@en ; :locations 1 .)");
  infer::set_rules(store, infer::Rules::shipped("rdfs-core"));
  expect_misfit("a", "label", [&] {
    difference_by([](EntityManager& entities) { entities.find<Company>("a")->label = "B"; });
  });
  EXPECT_THAT(failure_of([&] {
                difference_by(
                    [](EntityManager& entities) { entities.remove(*entities.find<Company>("a")); });
              }),
              HasSubstr("inferred"));
}
#endif

TEST_F(Entities, DataThatDoesNotFitNamesTheResourceAndTheProperty) {
  for (const auto& [statements, property] : std::vector<std::pair<std::string, std::string>>{
           {":locations 1, 2", "locations"},
           {":locations 'many'", "locations"},
           {":locations 3000000000", "locations"},
           {":tag 'none'", "locations"},
           {":locations 1 ; :founded 1950", "founded"},
           {":locations 1 ; :tag 7", "tag"},
           {":locations 1 ; :label 'Other'@en", "label"},
           {":locations 1 ; :owner :nobody", "owner"},
           {":locations 1 ; :owner 'text'", "owner"}}) {
    SCOPED_TRACE(statements);
    EntityManager entities(
        store_of(":odd a :Company ; :label 'Odd'@en ; " + statements + " .").snapshot());
    expect_misfit("odd", property, [&] { entities.all<Company>(); });
    expect_misfit("odd", property, [&] { entities.find<Company>("odd"); });
  }
}

TEST_F(Entities, AnyKeysAndValuesComeBackFromANamedGraph) {
  Random random(10);
  const std::vector<std::string> pieces{"/", "%", "%2F", " ", "é", "<", "\"", "#", "a", "\n", ".."};
  const model::EntityOptions options{.graph = example("filings")};
  std::vector<Filing> filings;
  Transaction transaction = store.begin();
  EntityManager writer(transaction, options);
  for (int number = -50; number < 50; ++number) {
    Filing filing{random.pick(pieces) + random.pick(pieces), number,
                  std::chrono::sys_days(2000y / 1 / 1) + std::chrono::days(random.below(9000))};
    if (random.one_in(2)) {
      filing.received = std::chrono::sys_seconds(std::chrono::seconds(random.below(1ULL << 32U)));
      filing.is_late = true;
      filing.page = "http://example.org/page";
      filing.grade = random.below(256);
    }
    filings.push_back(writer.persist(filing));
  }
  writer.commit();

  EXPECT_THAT(EntityManager(store.snapshot()).all<Filing>(), IsEmpty());
  EntityManager reader(store.snapshot(), options);
  EXPECT_EQ(reader.all<Filing>().size(), filings.size());
  for (const Filing& filing : filings) {
    EXPECT_THAT(reader.find<Filing>(filing.company, filing.number), ::testing::Pointee(filing));
  }
}

TEST_F(Entities, TheNumberOfQueriesDoesNotGrowWithTheData) {
  const auto queries_for = [](int links) {
    std::string chain;
    for (int link = 0; link < links; ++link) {
      chain += ":c" + std::to_string(link) + " a :Company ; :label 'C'@en ; :locations 1 ; " +
               ":office [ :city 'Oslo' ] ; :owner :c" + std::to_string((link + 1) % links) + " .";
    }
    const Snapshot snapshot = store_of(chain).snapshot();
    EntityManager by_reference(snapshot);
    EXPECT_EQ(by_reference.find<Company>("c0")->owner->id, "c1");
    EntityManager at_once(snapshot);
    EXPECT_EQ(at_once.all<Company>().size(), links);
    return std::pair(by_reference.queries(), at_once.queries());
  };
  EXPECT_EQ(queries_for(20), queries_for(2000));
}

TEST_F(Entities, AMappingGivesALayout) {
  const Snapshot before = store.snapshot();
  store.optimize({.layout = model::schema_for<Company, Filing>()});
  EXPECT_TRUE(model::are_isomorphic(before, store.snapshot()));
  std::vector<std::string> names;
  for (const auto& table : store.snapshot().tables().tables) {
    names.push_back(table.name);
  }
  EXPECT_THAT(names, ::testing::IsSupersetOf({"company", "bank", "filing"}));
  EXPECT_EQ(EntityManager(store.snapshot()).all<Company>().size(), 5);
}

TEST(EntityMapping, ALayoutHasNamesThatSqlTakesWithoutQuotes) {
  const TableDefinition table = model::schema_for<PurchaseOrder>().tables.at(0);
  EXPECT_EQ(table.name, "order_");
  EXPECT_EQ(table.columns.at(0).name, "subject_2");
}

// A mapping is a constant, so what throws here does not compile there.
TEST(EntityMapping, MistakesAreRefused) {
  using model::iri_template;
  using model::member;
  EXPECT_THAT(failure_of([] { member(&Company::label, "label"); }), HasSubstr("absolute IRI"));
  EXPECT_THAT(failure_of([] { iri_template("urn:{}/{}", &Company::id); }), HasSubstr("each key"));
  EXPECT_THAT(failure_of([] { iri_template("urn:{}{}", &Filing::company, &Filing::number); }),
              HasSubstr("set apart"));
  const auto takes_language = [](auto mapped) { return requires { mapped.language("en"); }; };
  EXPECT_TRUE(takes_language(member(&Company::label, "urn:label")));
  EXPECT_FALSE(takes_language(member(&Company::locations, "urn:locations")));
}

}  // namespace
}  // namespace quadrille::testing
