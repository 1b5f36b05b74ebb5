#include <thread>

#include <gmock/gmock.h>

#include "rdf/well_formed.hpp"
#include "tests/parser/rdf/reading.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

using namespace std::string_literals;

// Turtle that Serd on its own misreads, and the same in N-Triples.
TEST(RdfReader, HidesTheFaultsOfSerd) {
  const std::string rdf = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  const std::string integer = "^^<http://www.w3.org/2001/XMLSchema#integer>";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<urn:s> <urn:p> 1.", "<urn:s> <urn:p> \"1\"" + integer + " ."},
      {"_:B1 <urn:p> _:b1 . [] <urn:p> _:b1 .", "_:x <urn:p> _:y .\n_:z <urn:p> _:y ."},
      {"_:b1 <urn:p> [] . _:b1 <urn:p> _:B1 .", "_:x <urn:p> _:y .\n_:x <urn:p> _:z ."},
      {"@base <http://example.org/a/b> . <urn:s> <urn:p> <g/../h> .",
       "<urn:s> <urn:p> <http://example.org/a/h> ."},
      {"<< <urn:kettle> <urn:watts> 1800 >> <urn:source> <urn:label> .",
       "_:r " + rdf + "reifies> <<( <urn:kettle> <urn:watts> \"1800\"" + integer +
           " )>> .\n_:r <urn:source> <urn:label> ."},
      {R"(<urn:s> <urn:p> """a"\tb""" .)", R"(<urn:s> <urn:p> "a\"\tb" .)"},
      {"<urn:s> <urn:p> 'a' @en, 'b'@de .",
       "<urn:s> <urn:p> \"a\"@en .\n<urn:s> <urn:p> \"b\"@de ."},
      {"<urn:s> <urn:p> 'a' ^^<urn:t> .", "<urn:s> <urn:p> \"a\"^^<urn:t> ."},
      {"<urn:s> <urn:p> 'a'^^ <urn:t> .", "<urn:s> <urn:p> \"a\"^^<urn:t> ."},
      {"PREFIX true1: <urn:> <urn:s> <urn:p> true1:o .", "<urn:s> <urn:p> <urn:o> ."},
      {"<urn:s> <urn:p> 'a\0b' . # c\0d\n<urn:s> <urn:p> 'e' ."s,
       "<urn:s> <urn:p> \"a\\u0000b\" .\n<urn:s> <urn:p> \"e\" ."},
  };
  for (const auto& [turtle, ntriples] : cases) {
    EXPECT_TRUE(same_dataset(read_quads(Input::text(turtle), {RdfFormat::turtle}),
                             read_quads(Input::text(ntriples), {RdfFormat::ntriples})))
        << turtle;
  }
}

TEST(RdfReader, BlankNodesBelongToOneRead) {
  const Input input = Input::text("_:1 <a:p> [] . [] { _:1 <a:p> 1. }", "a.trig");
  const std::vector<Quad> first = read_in_chunks(input, {}, 1);
  const std::vector<Quad> second = read_in_chunks(input, {}, 1);
  ASSERT_EQ(first.size(), 2);
  EXPECT_EQ(first[0].subject, first[1].subject);
  EXPECT_NE(first[0].object, first[1].graph);
  EXPECT_NE(first[0].subject, second[0].subject);
  EXPECT_NE(first[0].object, second[0].object);
  EXPECT_EQ(rdf::why_malformed(first[0]), std::nullopt);
  EXPECT_EQ(rdf::why_malformed(first[1]), std::nullopt);
}

TEST(RdfReader, ReportsEachNamedBlockEvenAnEmptyOne) {
  syntax::DocumentReader reader(
      Input::text("PREFIX : <a:> :empty {} { :s :p :o } graph :a\\-b { :s :p :o . :s :p 1 }"), {},
      4);
  CollectingSink sink;
  while (const auto chunk = reader.next_chunk()) {
    chunk->parse(sink);
  }
  EXPECT_THAT(sink.graphs, ::testing::ElementsAre(Term::iri("a:empty"), Term::iri("a:a-b")));
}

TEST(RdfReader, ChunksOfOneBlockParseInParallelWithoutTheirReader) {
  std::string text;
  std::vector<Quad> expected;
  for (const std::string version : {"a:", "b:"}) {
    text += "PREFIX : <" + version + "> :g {\n";
    for (int number = 0; number < 200; ++number) {
      text += ":s :p " + std::to_string(number) + (number % 3 == 0 ? ".\n" : " .\n");
      expected.push_back({Term::iri(version + "s"), Term::iri(version + "p"), Term::literal(number),
                          Term::iri(version + "g")});
    }
    text += "}\n";
  }
  std::vector<syntax::Chunk> chunks;
  for (syntax::DocumentReader reader(Input::text(text), {}, 256);
       auto chunk = reader.next_chunk();) {
    chunks.push_back(std::move(*chunk));
  }
  ASSERT_GT(chunks.size(), 10);

  std::vector<CollectingSink> sinks(chunks.size());
  {
    std::vector<std::jthread> threads;
    for (std::size_t index = chunks.size(); index-- > 0;) {
      threads.emplace_back([&, index] { chunks[index].parse(sinks[index]); });
    }
  }
  std::vector<Quad> found;
  for (const CollectingSink& sink : sinks) {
    found.insert(found.end(), sink.quads.begin(), sink.quads.end());
  }
  EXPECT_EQ(found, expected);
}

}  // namespace
}  // namespace quadrille::testing
