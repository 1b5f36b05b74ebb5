#include <quadrille/model.hpp>

#include "tests/compatibility/api/example.hpp"

namespace api::objects {
namespace {

using namespace quadrille::model;

TEST(ApiGraphs, SourcesAreCombinedAndCompared) {
  const SourcePointer first = source_of(store_with(":s :p 1, 2 . :g { :s :p 3 }").snapshot());
  const SourcePointer second = source_of(store_with(":s :p 2 .").snapshot());
  EXPECT_TRUE(are_isomorphic(*intersection_of(first, second), *second));
  EXPECT_THAT(all_in(difference_of(first, second)->find({})), SizeIs(2));
  EXPECT_THAT(all_in(graph_of(first, ex("g"))->find({})),
              ElementsAre(Quad{ex("s"), ex("p"), number(3)}));
  EXPECT_THAT(
      all_in(find_by_value(store_with(":s :p 01, 1.0, 2 .").snapshot(), {.object = number(1)})),
      SizeIs(2));
}

TEST(ApiGraphs, ADeltaRecordsChanges) {
  const Store store = store_with(":s :p 1 .");
  const Quad one{ex("s"), ex("p"), number(1)};
  const Quad two{ex("s"), ex("p"), number(2), ex("g")};
  Delta delta(source_of(store.snapshot()));
  delta.remove(one);
  delta.insert(two);
  EXPECT_THAT(all_in(delta.removals()), ElementsAre(one));
  EXPECT_THAT(all_in(delta.additions()), ElementsAre(two));
  EXPECT_THAT(all_in(delta.find({})), ElementsAre(two));
  EXPECT_THAT(delta.graphs(), ElementsAre(ex("g")));
  EXPECT_GE(delta.estimate({}), 1);
  Transaction transaction = Store(store).begin();
  delta.apply_to(transaction);
  EXPECT_TRUE(are_isomorphic(transaction.snapshot(), delta));
}

TEST(ApiGraphs, AGraphIsAHandleToAnyKindOfData) {
  Store store = store_with(":s :p 1 . :g { :s :p 2 }");
  Transaction transaction = store.begin();
  const Snapshot snapshot = store.snapshot();
  const auto delta = std::make_shared<Delta>(source_of(snapshot));
  for (const Graph& graph : {Graph(store), Graph(transaction), Graph(delta), Graph(snapshot),
                             Graph(source_of(snapshot))}) {
    EXPECT_THAT(graph.objects(ex("s"), ex("p")), ElementsAre(number(1)));
  }
  for (const Graph& graph :
       {Graph(store, ex("g")), Graph(transaction, ex("g")), Graph(delta, ex("g")),
        Graph(snapshot, ex("g")), Graph(source_of(snapshot), ex("g"))}) {
    EXPECT_THAT(graph.asserted().objects(ex("s"), ex("p")), ElementsAre(number(2)));
  }
  EXPECT_THAT(all_in(Graph(store).with_imports({ex("g")}).source()->find({})), SizeIs(2));
}

TEST(ApiGraphs, AGraphIsChanged) {
  const Graph graph(Store::in_memory());
  const std::vector<Triple> triples{{ex("a"), ex("p"), number(1)}, {ex("b"), ex("p"), number(2)}};
  graph.add(triples[0]);
  EXPECT_TRUE(graph.contains(triples[0]));
  graph.change(std::span(triples).first(1), std::span(triples).last(1));
  EXPECT_THAT(graph.subjects(ex("p"), std::nullopt), ElementsAre(ex("b")));
  graph.remove(triples[1]);
  EXPECT_THAT(graph.subjects(ex("p"), number(2)), IsEmpty());
  EXPECT_EQ(graph.resource("urn:ex:a"), graph.resource(ex("a")));
}

TEST(ApiGraphs, RdqlRunsAsASelect) {
  const Store store = store_with(":s :p 1, 2 .");
  EXPECT_THAT(column_of(store.select(parse_rdql("SELECT ?o WHERE (?s, ?p, ?o) AND ?o > 1"))),
              ElementsAre("2"));
  EXPECT_THAT(column_of(store.select(parse_rdql("SELECT ?o WHERE (my:s, my:p, ?o)",
                                                {.prefixes = {{"my", "urn:ex:"}}}))),
              SizeIs(2));
}

}  // namespace
}  // namespace api::objects
