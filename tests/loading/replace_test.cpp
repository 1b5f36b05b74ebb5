#include <gmock/gmock.h>

#include "tests/support/files.hpp"
#include "tests/support/text_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

class ReplacingLoad : public ::testing::Test {
 protected:
  LoadReport load(const std::string& trig, LoadOptions options) {
    options.format = RdfFormat::trig;
    return store.load(Input::text("PREFIX : <http://example.org/>\n" + trig), options);
  }

  [[nodiscard]] std::vector<std::string> contents() const {
    return rows_of(store, "SELECT ?g ?s ?o { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }");
  }

  const Term graph = Term::iri("http://example.org/g");
  Store store = store_of(":a :p 1 . :g { :b :p 2, 3 } :h { :c :p 4 }", {.memory = 1 << 20});
};

TEST_F(ReplacingLoad, ReplacesOneGraph) {
  const LoadReport report = load(":b :p 3, 5 .", {.graph = graph, .replace = Replace::graph});
  EXPECT_EQ(report.added, 2);
  EXPECT_FALSE(report.created_graph);
  EXPECT_THAT(contents(), ElementsAre("- a 1", "g b 3", "g b 5", "h c 4"));

  load("", {.replace = Replace::graph});
  EXPECT_THAT(contents(), ElementsAre("g b 3", "g b 5", "h c 4"));
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST_F(ReplacingLoad, SaysWhenItCreatesTheGraph) {
  const Term other = Term::iri("http://example.org/other");
  EXPECT_FALSE(store.snapshot().has_graph(other));
  EXPECT_TRUE(load("", {.graph = other, .replace = Replace::graph}).created_graph);
  EXPECT_TRUE(store.snapshot().has_graph(other));
  EXPECT_EQ(store.info().quads, 4);
}

TEST_F(ReplacingLoad, ReplacesEverything) {
  load(":h { :d :p 6 }", {.replace = Replace::everything});
  EXPECT_THAT(contents(), ElementsAre("h d 6"));
  EXPECT_FALSE(store.snapshot().has_graph(graph));
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST_F(ReplacingLoad, ReplacesMoreThanItsMemoryHolds) {
  std::string many;
  for (int index = 0; index < 5000; ++index) {
    many += ":s" + std::to_string(index) + " a :Thing; :p 1; :q 2, 3 .\n";
  }
  load(many, {.graph = graph});
  load(":s1 a :Thing .", {.graph = graph, .replace = Replace::graph});
  EXPECT_THAT(contents(), ElementsAre("- a 1", "g s1 Thing", "h c 4"));
  EXPECT_THAT(store.check(), IsEmpty());
}

TEST_F(ReplacingLoad, RemovesNothingIfTheDocumentIsRefused) {
  const std::vector<std::string> before = contents();
  EXPECT_THROW(load(":b :p .", {.replace = Replace::everything}), SyntaxError);
  for (const char* document : {":b :p 7 . :h { :b :p 8 }", ":h { }"}) {
    EXPECT_THROW(load(document, {.graph = graph, .triples_only = true, .replace = Replace::graph}),
                 WriteRefusedError);
  }
  EXPECT_EQ(contents(), before);
}

TEST_F(ReplacingLoad, HoldsWhatRemainsToTheConstraints) {
  const Schema schema =
      Schema::read(Input::file(source_directory() / "datasets/examples/library.layout.ttl"));
  const std::string book = ":b1 a :Book; :title 'One'; :copies 2; :author :ann .";
  load(book + ":ann a :Person; :name 'Ann' .", {.replace = Replace::everything, .layout = schema});
  EXPECT_THROW(load(book, {.replace = Replace::graph}), ConstraintError);
  load(":b1 a :Book; :title 'Uno'; :copies 3 .", {.replace = Replace::graph});
  EXPECT_THAT(contents(), ElementsAre("- b1 3", "- b1 Book", "- b1 Uno"));
}

}  // namespace
}  // namespace quadrille::testing
