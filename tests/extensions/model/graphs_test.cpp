#include <numeric>

#include "tests/extensions/model/expectations.hpp"
#include "tests/support/random.hpp"

namespace quadrille::testing {
namespace {

model::SourcePointer source_from(const std::string& trig) {
  return model::source_of(store_of(trig).snapshot());
}

std::vector<std::string> objects_in(const model::SourcePointer& source) {
  return rows_of(Snapshot::of(source),
                 "SELECT ?o { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }");
}

TEST(ModelGraphs, SetOperationsKeepGraphsApart) {
  const auto first = source_from(":s :p 1, 2 . :g { :s :p 3, 4 }");
  const auto second = source_from(":s :p 2, 3 . :g { :s :p 4 }");
  EXPECT_THAT(objects_in(union_of(first, second)), ElementsAre("1", "2", "3", "3", "4"));
  EXPECT_THAT(objects_in(model::intersection_of(first, second)), ElementsAre("2", "4"));
  EXPECT_THAT(objects_in(model::difference_of(first, second)), ElementsAre("1", "3"));
  EXPECT_THAT(rows_of(Snapshot::of(model::graph_of(first, example("g"))), "SELECT ?o { ?s ?p ?o }"),
              ElementsAre("3", "4"));
}

TEST(ModelGraphs, ADeltaRecordsOnlyWhatDiffers) {
  const auto base = source_from(":s :p 1, 2 .");
  const auto delta = std::make_shared<model::Delta>(base);
  const model::Resource node = model::Graph(delta).resource(example("s"));
  node.add(example("p"), 1).add(example("p"), 3).add(example("p"), 4);
  node.remove(example("p"), 2).remove(example("p"), 4).remove(example("p"), 5);
  EXPECT_THAT(objects_in(delta), ElementsAre("1", "3"));
  EXPECT_THAT(objects_in(base), ElementsAre("1", "2"));
  EXPECT_EQ(std::ranges::distance(delta->additions()), 1);
  EXPECT_EQ(std::ranges::distance(delta->removals()), 1);
}

TEST(ModelGraphs, IsomorphismTellsApartGraphsThatLookAlikeLocally) {
  Random random(10);
  const auto rings = [&](const std::vector<int>& sizes) {
    std::vector<int> labels(std::accumulate(sizes.begin(), sizes.end(), 0));
    std::iota(labels.begin(), labels.end(), 0);
    std::shuffle(labels.begin(), labels.end(), std::mt19937_64(random.bits()));
    std::string text;
    int first = 0;
    for (const int size : sizes) {
      for (int step = 0; step < size; ++step) {
        text += "_:n" + std::to_string(labels[first + step]) + " :p _:n" +
                std::to_string(labels[first + (step + 1) % size]) + " . ";
      }
      first += size;
    }
    return source_from(text);
  };
  EXPECT_TRUE(model::are_isomorphic(*rings({3, 4, 5}), *rings({5, 3, 4})));
  EXPECT_FALSE(model::are_isomorphic(*rings({3, 4, 5}), *rings({4, 4, 4})));
  EXPECT_FALSE(model::are_isomorphic(*rings({6}), *rings({3, 3})));
  const auto nested = source_from("_:g { _:a :p <<( _:a :q _:g )>> }");
  EXPECT_TRUE(model::are_isomorphic(*nested, *source_from("_:h { _:b :p <<( _:b :q _:h )>> }")));
  EXPECT_FALSE(model::are_isomorphic(*nested, *source_from("_:h { _:b :p <<( _:h :q _:b )>> }")));
}

TEST(ModelGraphs, FindByValue) {
  const Snapshot snapshot = store_of(":s :p 1, 01, 1.0, 1e0, '1', 2 . :g { :s :p +1 }").snapshot();
  const auto matches = [&](const QuadPattern& pattern) {
    return std::ranges::distance(model::find_by_value(snapshot, pattern));
  };
  EXPECT_EQ(matches({.object = Term::literal(1)}), 5);
  EXPECT_EQ(matches({.object = Term::literal(1), .graph = DefaultGraph{}}), 4);
  EXPECT_EQ(matches({.object = Term::literal("1")}), 1);
  EXPECT_EQ(matches({.predicate = example("q"), .object = Term::literal(1)}), 0);
}

}  // namespace
}  // namespace quadrille::testing
