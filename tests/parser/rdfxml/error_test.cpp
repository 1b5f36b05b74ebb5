#include <cstring>

#include <gmock/gmock.h>

#include "parser/rdfxml/limits.hpp"
#include "rdf/well_formed.hpp"
#include "tests/parser/rdfxml/documents.hpp"

namespace quadrille::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

std::string refusal_of(syntax::ProducerInput input) {
  try {
    read_rdfxml(std::move(input));
  } catch (const SyntaxError& error) {
    return error.what();
  }
  return "accepted";
}

std::string refusal_of(std::string document) {
  return refusal_of(input_of(std::move(document)));
}

TEST(RdfXmlErrors, NameThePlaceAndTheCause) {
  const std::pair<std::string, std::string> cases[] = {
      {in_description("<e:p>é</e:q>"), "2:9: this end tag does not match"},
      {in_description("<e:p>a & b</e:p>"), "2:9: XML does not allow this character"},
      {in_description("<e:p>caf\xE9 x</e:p>"), "2:9: the text is not valid UTF-8"},
      {in_description("<e:p>&nbsp;</e:p>"), "2:6: the XML is not well-formed: undefined entity"},
      {in_description(" <x:p/>"), "2:2: a prefix in this tag is not declared"},
      {in_description("<p/>"), "2:1: the name 'p' has no namespace"},
      {in_description("<e:p lang='en'/>"), "2:1: the name 'lang' has no namespace"},
      {in_description("<e:p xml:lang='en_US'/>"), "2:1: xml:lang must be a language tag"},
      {in_description("<e:p its:dir='up'/>"), "2:1: its:dir must be ltr or rtl, not 'up'"},
      {in_description("<e:p rdf:about='o'/>"), "2:1: rdf:about is not allowed on a property"},
      {in_description("<e:p rdf:resource='o'>x</e:p>"), "2:23: the text 'x' is in a property"},
      {in_description("<e:p><e:A/><e:B/></e:p>"), "2:12: <e:B> is inside a property that already"},
      {in_description("<e:p rdf:datatype='t'><e:A/></e:p>"),
       "2:23: <e:A> is inside a property with"},
      {in_description(
           "<e:p rdf:datatype='http://www.w3.org/1999/02/22-rdf-syntax-ns#langString'/>"),
       "2:1: a language-tagged string"},
      {in_rdf("<e:T rdf:ID='a'/>\r\n<e:T rdf:ID='a'/>"), "3:1: the rdf:ID 'a' is used twice"},
      {in_rdf("<e:T rdf:ID='a' rdf:about=''/>"), "2:1: an element cannot have both rdf:ID and"},
      {in_rdf("<e:T about='a' rdf:about='b'/>"), "2:1: the attribute rdf:about is given twice"},
      {"\r\n\n\r" + in_rdf("words"), "5:1: the text 'words' stands where a node element"},
      {"\n  <data/>", "2:3: this XML is not RDF/XML"},
      {"<T xmlns='u:'>\n<p>a", "2:5: the document ends before its elements are closed"},
      {"", "1:1: the document has no XML element"},
      {"<?xml version='1.0' encoding='klingon'?><a/>", "1:1: the declared encoding 'klingon'"},
      {"<?xml version='1.0' encoding='US-ASCII'?>\n<T xmlns='u:'><p>\xE9</p></T>",
       "2:18: the text is not valid US-ASCII"},
      {"<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='u:o'/>",
       "1:1: this is OWL/XML"},
      {"<Ontology xmlns='http://www.w3.org/2002/07/owl#'>\n<Prefix name='' IRI='u:'/></Ontology>",
       "2:1: this is OWL/XML"},
      {"<TriX xmlns='http://www.w3.org/2004/03/trix/trix-1/'><graph/></TriX>", "1:1: this is TriX"},
      {"<trix><graph/></trix>", "1:1: this is TriX"},
      {"<sparql xmlns='http://www.w3.org/2005/sparql-results#'/>", "1:1: these are SPARQL results"},
      {"<html xmlns='http://www.w3.org/1999/xhtml'/>", "1:1: this is an HTML page"},
  };
  for (const auto& [document, message] : cases) {
    EXPECT_THAT(refusal_of(document), StartsWith("doc.rdf:" + message));
  }
}

TEST(RdfXmlErrors, ShowThePlace) {
  EXPECT_EQ(refusal_of(in_description("<e:é/> <e:p rdf:resource='a b'/>")),
            "doc.rdf:2:8: the IRI 'http://e/a b' contains ' ', which must be written %20\n"
            "<e:é/> <e:p rdf:resource='a b'/>\n"
            "       ^");
  const std::string far = refusal_of(in_description(repeated("<e:é/>", 30'000) + "<bad/>"));
  EXPECT_THAT(far, StartsWith("doc.rdf:2:180001: "));
  EXPECT_THAT(far, ::testing::EndsWith("<e:é/><bad/>\n" + std::string(83, ' ') + "^"));
}

TEST(RdfXmlErrors, ARelativeIriNeedsABase) {
  syntax::ProducerInput input = input_of(in_rdf("<e:T rdf:about='a'/>"));
  input.base.clear();
  EXPECT_THAT(refusal_of(input), HasSubstr("the IRI 'a' is relative, and there is no base"));
}

TEST(RdfXmlErrors, NothingExternalIsReadOrTakenForEmpty) {
  const std::pair<std::string, std::string> cases[] = {
      {"[<!ENTITY x SYSTEM 'other.txt'>]", "an external entity"},
      {"SYSTEM 'other.dtd'", "an external DTD"},
      {"PUBLIC '-//Other//EN' 'other.dtd'", "an external DTD"},
      {"[<!ENTITY % other SYSTEM 'other.dtd'> %other;]", "a parameter entity"},
      {"[<!ENTITY % nothing ''> %nothing;]", "a parameter entity"},
      {"[]", "undefined entity"},
  };
  for (const auto& [doctype, cause] : cases) {
    for (const char* use : {"<e:p>&x;</e:p>", "<e:p rdf:resource='&x;o'/>"}) {
      const std::string document = "<!DOCTYPE rdf:RDF " + doctype + ">" + in_description(use);
      EXPECT_THAT(refusal_of(document), HasSubstr(cause));
      EXPECT_NE(refusal_of("<?xml version='1.0' standalone='yes'?>" + document), "accepted");
    }
  }
}

std::string with_entity_chain(std::size_t length, std::size_t references_in_each) {
  std::string entities = "<!ENTITY n0 'text'>";
  for (std::size_t index = 1; index <= length; ++index) {
    entities += "<!ENTITY n" + std::to_string(index) + " '" +
                repeated("&n" + std::to_string(index - 1) + ";", references_in_each) + "'>";
  }
  return "<!DOCTYPE rdf:RDF [" + entities + "]>" +
         in_description("<e:p>&n" + std::to_string(length) + ";</e:p>");
}

TEST(RdfXmlLimits, EntityExpansion) {
  constexpr std::size_t limit = syntax::rdfxml::max_dependent_entities;
  EXPECT_EQ(refusal_of(with_entity_chain(5, 10)), "accepted");
  EXPECT_THAT(refusal_of(with_entity_chain(12, 10)), HasSubstr("limit of 100 times its size"));
  EXPECT_EQ(refusal_of(with_entity_chain(limit, 1)), "accepted");
  EXPECT_THAT(refusal_of(with_entity_chain(limit + 1, 1)), HasSubstr("more than 1000 entities"));
}

TEST(RdfXmlLimits, Nesting) {
  const auto resources = [](std::size_t depth) {
    return in_description(repeated("<e:p rdf:parseType='Resource'>", depth) +
                          repeated("</e:p>", depth));
  };
  constexpr std::size_t room = syntax::rdfxml::max_element_depth - 2;
  EXPECT_EQ(read_rdfxml(resources(room)).size(), room);
  EXPECT_THAT(refusal_of(resources(room + 1)), HasSubstr("nested more than 10000 deep"));

  const auto triple_terms = [](std::size_t depth) {
    return in_description(repeated("<e:p rdf:parseType='Triple'><rdf:Description>", depth) +
                          "<e:p/>" + repeated("</rdf:Description></e:p>", depth));
  };
  EXPECT_EQ(rdf::why_malformed(read_rdfxml(triple_terms(rdf::max_triple_term_depth)).at(0)),
            std::nullopt);
  EXPECT_THAT(refusal_of(triple_terms(rdf::max_triple_term_depth + 1)),
              HasSubstr("triple terms are nested more than 64 deep"));
}

TEST(RdfXmlLimits, ATermWithoutEnd) {
  for (const std::string start : {"<T xmlns='u:'><p>", "<T xmlns='u:' about='"}) {
    syntax::ProducerInput input = input_of(start);
    input.read = [read_start = input.read](std::span<char> buffer) {
      const std::size_t count = read_start(buffer);
      std::memset(buffer.data() + count, 'a', buffer.size() - count);
      return buffer.size();
    };
    EXPECT_THAT(refusal_of(input), HasSubstr("longer than the limit of 256 MiB"));
  }
}

TEST(RdfXmlLenient, MendsIrisAndLeavesOutWhatIsNotRdf) {
  syntax::ProducerInput input = input_of(in_description(
      "<e:mended rdf:resource='a b|c'/>\n"
      "<e:p xml:lang='en_US'><e:T rdf:about='kept' e:lost='1'/></e:p>\n"
      "<rdf:Description><e:inside/></rdf:Description>\n"
      "<e:p>mixed <e:b>content</e:b> here</e:p>\n"
      "<e:p rdf:parseType='Triple'><rdf:Description e:a='1' e:b='2' e:c='3'/></e:p>\n"
      "<e:p rdf:parseType='Triple' rdf:version='1.1'><e:T/></e:p>\n"
      "<e:p><e:T rdf:nodeID='1'/></e:p>\n"
      "<e:last>x</e:last>"));
  std::vector<std::uint64_t> lines;
  input.strictness = syntax::Strictness::lenient;
  input.on_skipped = [&](const SyntaxError& error) { lines.push_back(error.location().line); };
  EXPECT_TRUE(same_graph(read_rdfxml(input),
                         turtle("e:s e:mended <http://e/a%20b%7Cc> ; e:p e:kept ; e:last 'x' . "
                                "e:kept a e:T .")));
  EXPECT_THAT(lines, ::testing::ElementsAre(3, 4, 5, 6, 7, 8));

  input.read = input_of(in_description("<e:p></e:q>")).read;
  EXPECT_THAT(refusal_of(input), HasSubstr("does not match"));
}

}  // namespace
}  // namespace quadrille::testing
