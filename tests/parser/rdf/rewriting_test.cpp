#include <sstream>

#include <gmock/gmock.h>

#include "parser/rdf/rewriting/reification.hpp"
#include "parser/rdf/writing.hpp"
#include "parser/streams/owned_quad.hpp"
#include "tests/parser/rdf/reading.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

std::vector<Quad> example_quads(const std::string& trig) {
  return read_quads(
      Input::text("PREFIX : <a:> PREFIX qd: <urn:quadrille:> PREFIX rdf: "
                  "<http://www.w3.org/1999/02/22-rdf-syntax-ns#> " +
                  trig));
}

std::vector<Quad> reified(const std::vector<Quad>& quads, Reification style) {
  return read_quads(Input::text(write_quads(quads, RdfFormat::trig, {.reification = style})));
}

TEST(Reification, ConvertsBothWays) {
  const std::pair<std::string, std::string> cases[] = {
      {":g { :s :p 1 ~ :r {| :by :ann |} }",
       ":g { :s :p 1 . :r a rdf:Statement; rdf:subject :s; rdf:predicate :p; rdf:object 1; :by "
       ":ann }"},
      {":x :says <<( _:s :p 1 )>> . _:s :q <<( _:s :p 1 )>> .",
       ":x :says _:t . _:s :q _:t . _:t a rdf:Statement, qd:TripleTerm; rdf:subject _:s; "
       "rdf:predicate :p; rdf:object 1 ."},
      {":r rdf:reifies <<( :s :p 1 )>>, <<( :t :q 2 )>> .",
       ":r a rdf:Statement; rdf:subject :s; rdf:predicate :p; rdf:object 1; rdf:reifies"
       " [ a rdf:Statement, qd:TripleTerm; rdf:subject :t; rdf:predicate :q; rdf:object 2 ] ."},
      {":x :doubts << :s :p <<( :t :q 2 )>> >> .",
       ":x :doubts [ a rdf:Statement; rdf:subject :s; rdf:predicate :p; rdf:object"
       " [ a rdf:Statement, qd:TripleTerm; rdf:subject :t; rdf:predicate :q; rdf:object 2 ] ] ."},
  };
  for (const auto& [terms, classic] : cases) {
    EXPECT_TRUE(
        same_dataset(reified(example_quads(terms), Reification::classic), example_quads(classic)));
    EXPECT_TRUE(
        same_dataset(reified(example_quads(classic), Reification::terms), example_quads(terms)));
  }
}

TEST(Reification, LeavesWhatIsNotExactlyOneTriple) {
  for (const char* text :
       {":r a rdf:Statement; rdf:subject :s; rdf:predicate :p .",
        ":r a rdf:Statement; rdf:subject :s; rdf:predicate :p; rdf:object 1, 2 .",
        ":r rdf:subject 's'; rdf:predicate :p; rdf:object 1 .",
        ":r rdf:subject :s; rdf:predicate [] ; rdf:object 1 .",
        ":r rdf:subject :s; rdf:predicate :p . :g { :r rdf:object 1 }",
        "_:t a qd:TripleTerm; rdf:subject :s; rdf:predicate :p; rdf:object _:t ."}) {
    EXPECT_TRUE(
        same_dataset(reified(example_quads(text), Reification::terms), example_quads(text)));
  }
}

TEST(Reification, ConvertsMoreThanItCanHold) {
  std::string text;
  for (int number = 0; number < 300; ++number) {
    text += ":s :p " + std::to_string(number) + " ~ :r" + std::to_string(number) + " .\n";
  }
  std::ostringstream out;
  const auto writer =
      syntax::reify_with_terms(syntax::make_quad_writer(out, RdfFormat::nquads, {}), 20'000);
  for (const Quad& quad : reified(example_quads(text), Reification::classic)) {
    syntax::write_quad(*writer, quad);
  }
  writer->finish();
  EXPECT_TRUE(same_dataset(read_quads(Input::text(out.str())), example_quads(text)));
}

TEST(Reification, AValueBeyondWhatItCanHoldStaysBesideTheTerm) {
  const std::string classic = ":r rdf:subject :s; rdf:predicate :p; rdf:object 1 .";
  std::string others;
  for (int number = 0; number < 300; ++number) {
    others += ":n" + std::to_string(number) + " rdf:subject :s .\n";
  }
  others += ":r rdf:object 2 .";
  std::ostringstream out;
  const auto writer =
      syntax::reify_with_terms(syntax::make_quad_writer(out, RdfFormat::nquads, {}), 20'000);
  for (const Quad& quad : example_quads(classic + others)) {
    syntax::write_quad(*writer, quad);
  }
  writer->finish();
  EXPECT_TRUE(same_dataset(read_quads(Input::text(out.str())),
                           example_quads(":r rdf:reifies <<( :s :p 1 )>> ." + others)));
}

TEST(TripleIris, AreTheBase64OfTheQuotedTriple) {
  EXPECT_EQ(write_quads(example_quads(R"(:s :p <<( :s :p "???x" )>> .)"), RdfFormat::ntriples,
                        {.encode_triple_terms = true}),
            "<a:s> <a:p> <urn:rdf4j:triple:PDw8YTpzPiA8YTpwPiAiPz8_eCI-Pg==> .\n");
}

TEST(TripleIris, ReadBackWithTheBlankNodesOfTheirDocument) {
  const std::vector<Quad> quads = example_quads(
      "_:b :p <<( _:b :p <<( :s :p _:b )>> )>>, <<( :s :p 'é>>\\n'@ar--rtl )>>, <<( :s :p 1 )>>,"
      " <urn:rdf4j:triple:>, <urn:rdf4j:triple:PDw>, <urn:rdf4j:triple:*> .");
  for (const RdfFormat format :
       {RdfFormat::ntriples, RdfFormat::turtle, RdfFormat::rdfxml, RdfFormat::jsonld}) {
    const Input encoded =
        Input::text(write_quads(quads, format, {.abbreviated = true, .encode_triple_terms = true}));
    EXPECT_TRUE(same_dataset(read_quads(encoded, {.decode_triple_terms = true}), quads));
    EXPECT_TRUE(same_dataset(
        read_quads(encoded, {.decode_triple_terms = true, .keep_blank_node_labels = true}), quads));
    EXPECT_TRUE(read_quads(encoded).front().object.is_iri());
  }
}

}  // namespace
}  // namespace quadrille::testing
