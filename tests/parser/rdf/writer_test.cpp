#include <fstream>
#include <sstream>

#include <gmock/gmock.h>

#include "parser/rdf/writers/bounded_writer.hpp"
#include "parser/rdf/writing.hpp"
#include "parser/streams/owned_quad.hpp"
#include "quadrille/error.hpp"
#include "tests/parser/rdf/reading.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

const Prefixes writer_prefixes{{"ex", "http://e/"},
                               {"deep", "http://e/deep/"},
                               {"unused", "http://u/"},
                               {"not valid", "http://other/"},
                               {"xsd", "http://www.w3.org/2001/XMLSchema#"}};

std::vector<Quad> quads_in_trig(const std::string& text) {
  return read_quads(Input::text(text), {RdfFormat::trig});
}

TEST(QuadWriter, GroupsAndAbbreviatesOnlyWhatReadsBack) {
  const std::string trig = R"(@prefix deep: <http://e/deep/> .
@prefix ex: <http://e/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

ex:s a deep:Type ;
    ex:bare 01 ,
        -1.50 ,
        1E3 ,
        true ;
    ex:quoted "1"^^xsd:decimal ,
        "1."^^xsd:decimal ,
        "1.5"^^xsd:double ,
        "1"^^xsd:boolean ,
        ""^^xsd:integer ,
        """a
\"b\""""@ar--rtl .

ex:g {
    ex:s ex:p <http://e/dot.> ,
            <http://e/a/b> ,
            <http://other/x> .

    ex: ex:p <<( ex:s ex:p 1 )>> .
}

ex:h {
    ex:s ex:p ex:o .
}
)";
  EXPECT_EQ(write_quads(quads_in_trig(trig), RdfFormat::trig, {writer_prefixes}), trig);
}

TEST(QuadWriter, WritesWhatPeopleWouldType) {
  const std::string turtle = R"(@prefix ex: <http://e/> .

ex:s ex:list ( 1 () [] ) ;
    ex:part [
        a ex:Part ;
        ex:size [ ex:cm 3 ]
    ] , [ ex:size 4 ] ;
    ex:said 1 {| ex:by ex:ann |} ,
        2 ~ ex:r {| ex:by ex:bob |} ,
        3 ~ ex:q ~ {| ex:by ex:cy |} ;
    ex:doubts << ex:s ex:said 4 >> .

<< ex:s ex:said 5 >> ex:by ex:di .

[] ex:knows _:twice ,
        _:twice2 .

_:twice ex:knows _:twice ,
        _:twice2 .

_:one ex:next [ ex:next _:one ] .
)";
  std::ostringstream out;
  convert_rdf(Input::text(turtle), {.keep_blank_node_labels = true}, out, RdfFormat::turtle);
  EXPECT_EQ(out.str(), turtle);
}

TEST(QuadWriter, LabelsWhatWouldNestTooDeepToReadBack) {
  constexpr int length = 20'000;
  std::vector<Quad> chain;
  chain.reserve(length);
  for (int link = 0; link < length; ++link) {
    chain.push_back({Term::blank_node(std::to_string(link)), Term::iri("a:next"),
                     Term::blank_node(std::to_string(link + 1))});
  }
  EXPECT_EQ(quads_in_trig(write_quads(chain, RdfFormat::turtle)).size(), length);
}

TEST(QuadWriter, AWriterThatHoldsEverythingIsUsedOnlyIfItFits) {
  const std::vector<Quad> quads = quads_in_trig("<a:s> <a:p> 1, 2, 3, 4, 5 .");
  for (const std::size_t held_bytes : {300, 30'000}) {
    std::ostringstream out;
    const auto make_writer = [&](bool all_fit) {
      EXPECT_EQ(all_fit, held_bytes > 300);
      return syntax::make_quad_writer(out, RdfFormat::ntriples, {});
    };
    const auto writer = syntax::make_bounded_writer(make_writer, held_bytes);
    for (const Quad& quad : quads) {
      syntax::write_quad(*writer, quad);
    }
    writer->finish();
    EXPECT_EQ(quads_in_trig(out.str()), quads);
  }
}

TEST(QuadWriter, FormatsWithoutGraphsIgnoreThem) {
  const std::vector<Quad> quads = quads_in_trig("<a:g> { <a:s> <a:p> 'x' } <a:s> <a:p> 'y' .");
  EXPECT_EQ(write_quads(quads, RdfFormat::nquads),
            "<a:s> <a:p> \"x\" <a:g> .\n<a:s> <a:p> \"y\" .\n");
  EXPECT_EQ(write_quads(quads, RdfFormat::ntriples), "<a:s> <a:p> \"x\" .\n<a:s> <a:p> \"y\" .\n");
  EXPECT_EQ(write_quads(quads, RdfFormat::turtle), "<a:s> <a:p> \"x\" ,\n        \"y\" .\n");
  EXPECT_EQ(write_quads({}, RdfFormat::trig, {writer_prefixes}), "");
}

TEST(QuadWriter, DeclaresAPrefixThatALongDocumentNeedsLate) {
  const Term iri = Term::iri("http://e/x");
  const std::vector<Quad> quads{{iri, iri, Term::literal(std::string(100'000, 'x'))},
                                {iri, iri, Term::iri("http://u/late")}};
  EXPECT_EQ(quads_in_trig(write_quads(quads, RdfFormat::turtle, {writer_prefixes})), quads);
}

TEST(QuadWriter, AFailedStreamThrows) {
  for (const RdfFormat format : {RdfFormat::nquads, RdfFormat::trig}) {
    std::ofstream unopened;
    const auto writer = syntax::make_quad_writer(unopened, format, {});
    const rdf::TermView iri = rdf::TermView::iri("a:x");
    writer->write({iri, iri, iri});
    EXPECT_THROW(writer->finish(), IoError);
  }
}

}  // namespace
}  // namespace quadrille::testing
