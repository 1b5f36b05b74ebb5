#include "tests/extensions/model/expectations.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

class Resources : public ::testing::Test {
 public:
  [[nodiscard]] model::Resource node(const std::string& name) const {
    return graph.resource(example(name));
  }

  Store store = store_of(R"(PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
      :a :age 7 ; :name "A"@en, "Ah"@de ; :list (1 2) ; :friend :b .
      :ring rdf:first 1 ; rdf:rest :ring .
      :bag a rdf:Bag ; rdf:_10 "ten" ; rdf:_2 "two" .
      << :a :age 8 ~ :claim >> :by :b .)");
  model::Graph graph{store};
};

TEST_F(Resources, PropertiesAreTyped) {
  const model::Resource first = node("a");
  EXPECT_EQ(first.get<double>(example("age")), 7.0);
  EXPECT_EQ(first.get<model::Resource>(example("friend")), node("b"));
  EXPECT_THAT(first.get<model::List>(example("list")).items<int>(), ElementsAre(1, 2));
  first.set(example("name"), "Ay", "en");
  EXPECT_THAT(node("a").all<std::string>(example("name")), UnorderedElementsAre("Ay", "Ah"));

  expect_misfit("a", "name", [&] { return first.get<std::string>(example("name")); });
  expect_misfit("a", "age", [&] { return first.get<model::Date>(example("age")); });
  expect_misfit("a", "size", [&] { return first.get<int>(example("size")); });
  expect_misfit("a", "friend", [&] { return first.get<model::List>(example("friend")); });
}

TEST_F(Resources, WritesGoWhereTheGraphSays) {
  Transaction transaction = store.begin();
  model::Graph(transaction, example("g")).resource(example("a")).set(example("age"), 9);
  EXPECT_FALSE(store.ask("ASK { GRAPH ?g { ?s ?p 9 } }"));
  transaction.commit();
  EXPECT_TRUE(store.ask("ASK { GRAPH ?g { ?s ?p 9 } ?s ?p 7 }"));
  EXPECT_THROW(model::Graph(store.snapshot()).resource(example("a")).clear(example("age")),
               WriteRefusedError);
}

TEST_F(Resources, ListsAndSequencesChangeAsAVectorDoes) {
  Random random(10);
  const std::uint64_t others = store.info().quads;
  model::List list = model::List::create(graph, {});
  const model::Seq sequence = model::Seq::create(node("sequence"));
  std::vector<int> expected;
  for (int step = 0; step < 100; ++step) {
    const auto index = static_cast<int>(random.below(expected.size() + 1));
    if (std::cmp_equal(index, expected.size()) || random.one_in(3)) {
      expected.insert(expected.begin() + index, step % 5);
      list = list.insert_at(index, step % 5);
      sequence.insert_at(index, step % 5);
    } else if (random.one_in(3)) {
      expected[index] = step;
      list.set_at(index, step);
      sequence.set_at(index, step);
    } else {
      expected.erase(expected.begin() + index);
      list = list.remove_at(index);
      sequence.remove_at(index);
    }
    ASSERT_EQ(list.items<int>(), expected);
    ASSERT_EQ(sequence.members<int>(), expected);
    ASSERT_EQ(store.info().quads, others + 1 + 3 * expected.size());
  }
  EXPECT_THROW(sequence.remove_at(expected.size()), RequestError);
  EXPECT_THROW((void)node("ring").as<model::List>().size(), model::MappingError);
}

TEST_F(Resources, SettingAnItemKeepsItsCell) {
  const auto list = node("a").get<model::List>(example("list"));
  const auto tail =
      list.get<model::List>(Term::iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#rest"));
  list.set_at(1, 9);
  EXPECT_THAT(tail.items<int>(), ElementsAre(9));
}

TEST_F(Resources, ANodeHasSeveralViews) {
  EXPECT_THAT(node("bag").as<model::Bag>().members<std::string>(), ElementsAre("two", "ten"));
  EXPECT_FALSE(node("bag").can_as<model::Alt>());
  EXPECT_THROW((void)node("bag").as<model::Alt>(), RequestError);
  model::Alt::create(node("bag")).prefer("ten");
  EXPECT_THAT(node("bag").as<model::Bag>().members<std::string>(), ElementsAre("ten", "two"));
}

TEST_F(Resources, BothKindsOfReificationAreRead) {
  const Triple claim{example("a"), example("age"), Term::literal(8)};
  const model::Reifier classic = model::Reifier::create(node("classic"), claim);
  EXPECT_THAT(model::Reifier::all_of(graph, claim), UnorderedElementsAre(node("claim"), classic));
  EXPECT_EQ(classic.statement(), claim);
  EXPECT_EQ(node("claim").as<model::Reifier>().statement(), claim);
  EXPECT_FALSE(graph.contains(claim));
}

}  // namespace
}  // namespace quadrille::testing
