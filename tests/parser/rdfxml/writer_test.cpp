#include <algorithm>
#include <random>
#include <sstream>

#include <gmock/gmock.h>

#include "rdf/vocabulary.hpp"
#include "rdf/well_known.hpp"
#include "tests/parser/rdfxml/documents.hpp"

namespace quadrille::testing {
namespace {

using namespace std::string_literals;

TEST(RdfXmlWriter, ThePlainFormGroupsConsecutiveStatements) {
  const auto quads = turtle("e:s a e:T ; <u:x#p> 'a<b'@ar--rtl . e:t e:p <<( e:s e:p 'x' )>> .");
  EXPECT_EQ(write_rdfxml(quads, false, {{"e", "http://e/"}}),
            R"(<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF
    xmlns:e="http://e/"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
  <rdf:Description rdf:about="http://e/s">
    <rdf:type rdf:resource="http://e/T"/>
    <ns1:p xmlns:ns1="u:x#" rdf:version="1.2" xml:lang="ar" xmlns:its="http://www.w3.org/2005/11/its" its:version="2.0" its:dir="rtl">a&lt;b</ns1:p>
  </rdf:Description>
  <rdf:Description rdf:about="http://e/t">
    <e:p rdf:version="1.2" rdf:parseType="Triple">
      <rdf:Description rdf:about="http://e/s">
        <e:p>x</e:p>
      </rdf:Description>
    </e:p>
  </rdf:Description>
</rdf:RDF>
)");
}

TEST(RdfXmlWriter, TheAbbreviatedFormNests) {
  const auto quads =
      turtle("e:s e:p [ e:q 'x' ] . [] <u:x#p> [ a e:U ] . e:s a e:T ; e:list ( e:a [ a e:U ] ) .");
  EXPECT_EQ(write_rdfxml(quads, true, {{"e", "http://e/"}}),
            R"(<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF
    xmlns:e="http://e/"
    xmlns:ns1="u:x#"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">

  <e:T rdf:about="http://e/s">
    <e:p rdf:parseType="Resource">
      <e:q>x</e:q>
    </e:p>
    <e:list rdf:parseType="Collection">
      <rdf:Description rdf:about="http://e/a"/>
      <e:U/>
    </e:list>
  </e:T>

  <rdf:Description>
    <ns1:p>
      <e:U/>
    </ns1:p>
  </rdf:Description>

</rdf:RDF>
)");
}

TEST(RdfXmlWriter, LongChainsAndCyclesStayShallow) {
  const std::string chain = repeated("[ e:p ", 100) + "1" + repeated("]", 100);
  for (const std::string& text :
       {"e:s e:p " + chain + " .", "e:s e:p (" + repeated("e:a ", 100) + "'literal') .",
        "e:s e:p " + repeated("(", 60) + repeated(")", 60) + " .", "_:a e:p _:a ."s,
        "_:a rdf:first e:a ; rdf:rest [ rdf:first e:b ; rdf:rest _:a ] ."s, ""s}) {
    const std::string written = write_rdfxml(turtle(text), true);
    EXPECT_TRUE(same_graph(read_rdfxml(written), turtle(text))) << written;
    EXPECT_EQ(written.find(std::string(80, ' ')), std::string::npos) << written;
  }
}

TEST(RdfXmlWriter, RefusesWhatTheSyntaxCannotCarry) {
  const Term node = Term::iri("http://e/p");
  const std::pair<Quad, const char*> cases[] = {
      {{node, Term::iri("http://e/123"), node}, "does not end in an XML name"},
      {{node, Term::iri("http://e/p/"), node}, "does not end in an XML name"},
      {{node, Term::iri("http://e/😀"), node}, "does not end in an XML name"},
      {{node, rdf_term("li"), node}, "a name that the syntax reserves"},
      {{node, node, Term::triple(node, rdf_term("about"), node)},
       "a name that the syntax reserves"},
      {{node, node, Term::literal("a\0b"s)}, "XML forbids the character U+0000"},
      {{node, node, Term::literal("\uFFFD\uFFFF")}, "XML forbids the character U+FFFF"},
      {{node, node, Term::literal("\xE9")}, "not valid UTF-8"},
      {{Term::literal("a"), node, node}, "a subject must be an IRI or a blank node"},
  };
  for (const auto& refused : cases) {
    for (const bool abbreviated : {false, true}) {
      EXPECT_THAT([&] { write_rdfxml({refused.first}, abbreviated); },
                  ::testing::ThrowsMessage<RequestError>(::testing::HasSubstr(refused.second)));
    }
  }
}

TEST(RdfXmlWriter, ReportsAFailedStream) {
  std::ostringstream out;
  out.setstate(std::ios::badbit);
  EXPECT_THROW(syntax::make_rdfxml_writer(out, {}, false)->finish(), IoError);
}

/// Graphs with awkward names and text, shared and cyclic blank nodes, and lists that may be broken.
class IrregularGraphs {
 public:
  explicit IrregularGraphs(unsigned seed) : random_(seed) {}

  std::vector<Quad> next() {
    quads_.clear();
    for (std::size_t count = below(15); count > 0; --count) {
      Quad quad{resource(), iri(), object()};
      quads_.push_back(std::move(quad));
    }
    std::shuffle(quads_.begin(), quads_.end(), random_);
    return quads_;
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }

 private:
  std::string one_of(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }

  Term iri() {
    if (below(3) == 0) {
      return rdf_term(one_of({"type", "type", "first", "rest", "nil", "_1", "reifies"}));
    }
    return Term::iri(one_of({"http://e/p", "http://e/1a.b-", "http://e/x?a&b='c", "urn:é:名前",
                             "http://e/😀a", "http://e/%C3%A9", "http://www.w3.org/2000/xmlns/ab",
                             "http://www.w3.org/2005/11/itsdir", "http://e/xmlns", "u:other#p"}));
  }

  Term resource() {
    if (below(4) == 0) {
      return below(4) == 0 ? rdf_term(one_of({"Description", "li", "RDF"})) : iri();
    }
    return Term::blank_node(one_of({"a", "1", "_31", "é", "a.b", "a_2Eb", "c", "cell0", "cell1"}));
  }

  Term literal() {
    std::string text;
    for (std::size_t count = below(4); count > 0; --count) {
      text += one_of({"\r", "\n", "\t", " ", "]]>", "<a>", "&amp;", "\"'", "\u0085\u2028", "😀"});
    }
    switch (below(4)) {
      case 0:
        return Term::language_literal(text, "en-GB", static_cast<Direction>(below(3)));
      case 1:
        return Term::typed_literal(text, (below(2) == 0 ? iri() : rdf_term("XMLLiteral")).value());
      default:
        return Term::literal(text);
    }
  }

  Term list() {
    Term head = below(6) == 0 ? resource() : rdf_term("nil");
    for (std::size_t count = below(4); count > 0; --count) {
      const Term cell = Term::blank_node("cell" + std::to_string(quads_.size()));
      quads_.push_back({cell, rdf_term("rest"), head});
      Term member = below(3) == 0 ? object() : resource();
      quads_.push_back({cell, rdf_term("first"), std::move(member)});
      head = cell;
    }
    return head;
  }

  Term object() {
    switch (below(6)) {
      case 0:
        return list();
      case 1: {
        Triple parts{resource(), iri(), object()};
        return Term::triple(parts.subject, parts.predicate, parts.object);
      }
      case 2:
        return literal();
      default:
        return resource();
    }
  }

  std::mt19937 random_;
  std::vector<Quad> quads_;
};

TEST(RdfXmlWriter, IrregularGraphsSurviveWritingAndReading) {
  const Prefixes prefix_choices[] = {
      {},
      {{"", "http://e/"}, {"ns1", "urn:é:"}, {"its", "http://www.w3.org/2005/11/its"}},
      {{"rdf", "http://e/"},
       {"its", "u:other#"},
       {"xml", "http://e/"},
       {"😀", "urn:é:"},
       {"x", "http://www.w3.org/2000/xmlns/"},
       {"empty", ""},
       {"part", "http://e/1a."}},
  };
  IrregularGraphs graphs(1);
  for (int round = 0; round < 400; ++round) {
    const std::vector<Quad> graph = graphs.next();
    for (const bool abbreviated : {false, true}) {
      const std::string written = write_rdfxml(graph, abbreviated, prefix_choices[round % 3]);
      ASSERT_TRUE(same_graph(read_rdfxml(input_of(written, 1 + graphs.below(200))), graph))
          << written;
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
