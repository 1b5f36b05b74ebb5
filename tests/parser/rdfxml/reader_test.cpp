#include <unicode/unistr.h>

#include "rdf/well_formed.hpp"
#include "tests/parser/rdfxml/documents.hpp"

namespace quadrille::testing {
namespace {

std::string encoded(const std::string& text, const char* encoding) {
  std::string bytes(text.size() * 4, '\0');
  bytes.resize(icu::UnicodeString::fromUTF8(text).extract(0, INT32_MAX, bytes.data(), bytes.size(),
                                                          encoding));
  return bytes;
}

std::string declaration_of(const std::string& encoding) {
  return "<?xml version='1.0' encoding = \"" + encoding + "\"?>\n";
}

std::string only_object(const std::string& document) {
  const std::vector<Quad> quads = read_rdfxml(document);
  EXPECT_EQ(quads.size(), 1);
  return quads.at(0).object.value();
}

TEST(RdfXmlReader, ReadsEachForm) {
  const std::pair<const char*, const char*> cases[] = {
      {"<e:p rdf:datatype='http://www.w3.org/2001/XMLSchema#integer'>one</e:p>",
       "e:s e:p 'one'^^<http://www.w3.org/2001/XMLSchema#integer> ."},
      {"<e:p xml:lang='en' rdf:datatype='#t'/>", "e:s e:p ''^^<http://e/doc#t> ."},
      {"<e:p> a<!-- no -->b<![CDATA[<&]]>&#13;\r\n</e:p>", R"(e:s e:p ' ab<&\r\n' .)"},
      {"<e:p rdf:resource='o'>\n </e:p>", "e:s e:p e:o ."},
      {"<e:p xml:base='a/b'><e:T xml:base='c/' rdf:about='../d'/></e:p><e:q rdf:resource=''/>",
       "e:s e:p <http://e/a/d> ; e:q e:doc . <http://e/a/d> a e:T ."},
      {"<e:p rdf:parseType='Resource' xml:lang='ar' its:dir='rtl'><e:a>1</e:a>"
       "<e:b its:dir=''>2</e:b><e:c xml:lang=''>3</e:c></e:p>",
       "e:s e:p [ e:a '1'@ar--rtl ; e:b '2'@ar ; e:c '3' ] ."},
      {"<e:p rdf:parseType='Collection'/>", "e:s e:p () ."},
      {"<e:p rdf:parseType='Triple' rdf:annotation='r'><e:T rdf:about='a'/></e:p>",
       "e:s e:p <<( e:a a e:T )>> ~ e:r ."},
      {"<e:p rdf:nodeID='a.'/><e:p rdf:nodeID='a._'/><e:p rdf:nodeID='a'/><e:p e:q='1'/>",
       "e:s e:p [], [], [], [ e:q '1' ] ."},
  };
  for (const auto& [properties, expected] : cases) {
    const std::vector<Quad> quads = read_rdfxml(in_description(properties));
    EXPECT_TRUE(same_graph(quads, turtle(expected))) << properties;
    for (const Quad& quad : quads) {
      EXPECT_EQ(rdf::why_malformed(quad), std::nullopt);
    }
  }
}

TEST(RdfXmlReader, GivesXmlLiteralsTheExclusiveCanonicalForm) {
  const std::pair<std::string, std::string> cases[] = {
      {"<e:a><e:b/></e:a><e:c/>",
       R"(<e:a xmlns:e="http://e/"><e:b></e:b></e:a><e:c xmlns:e="http://e/"></e:c>)"},
      {"<a xmlns='u:d' xmlns:unused='u:u'><b xmlns=''><c/></b><d/></a>",
       R"(<a xmlns="u:d"><b xmlns=""><c></c></b><d></d></a>)"},
      {"<a xmlns:z='u:1' xmlns:y='u:2' y:k='1' z:k='2' xml:lang='en' m='3' b='4'/>",
       R"(<a xmlns:y="u:2" xmlns:z="u:1" b="4" m="3" xml:lang="en" z:k="2" y:k="1"></a>)"},
      {"<a b='\"&#9;&#10;&lt;>'>&#13;\"<![CDATA[<&>]]></a>",
       R"(<a b="&quot;&#x9;&#xA;&lt;>">&#xD;"&lt;&amp;&gt;</a>)"},
      {"<!-- c --><?p  d?><?q?>", "<!-- c --><?p d?><?q?>"},
  };
  for (const auto& [content, canonical] : cases) {
    EXPECT_EQ(only_object(in_description("<e:p rdf:parseType='Literal'>" + content + "</e:p>")),
              canonical);
  }
}

TEST(RdfXmlReader, DecodesDeclaredEncodings) {
  const std::pair<const char*, const char*> cases[] = {
      {"windows-1252", "€ café"},
      {"ISO-8859-1", "Größe"},
      {"iso-8859-2", "Łódź"},
      {"ISO-8859-15", "œuvre €"},
      {"KOI8-R", "Москва"},
      {"Shift_JIS", "表示 a\\~"},
      {"GBK", "北京 a"},
      {"EUC-KR", "서울"},
      {"Big5", "臺北"},
      {"ISO-2022-JP", "東京 a"},
      {"GB18030", "a😀"},
      {"US-ASCII", "plain"},
      {"utf8", "é😀"},
      {"UTF-16", "é😀 a"},
      {"UTF-16BE", "é😀 a"},
      {"UTF-16LE", "é😀 a"},
      {"UTF-32", "é😀"},
      {"UTF-32BE", "é😀"},
  };
  for (const auto& [encoding, word] : cases) {
    // Long enough for characters to straddle the pieces in which the input is read.
    const std::string text = repeated(word, 40'000);
    const std::string document =
        declaration_of(encoding) + in_description("<e:p>" + text + "</e:p>");
    EXPECT_TRUE(only_object(encoded(document, encoding)) == text) << encoding;
  }
}

TEST(RdfXmlReader, ReadsADocumentHoweverItWasSaved) {
  const std::string body = in_description("<e:p>é</e:p>");
  const std::string mark = "\xEF\xBB\xBF";
  const std::string documents[] = {
      mark + body,
      mark + declaration_of("ISO-8859-1") + body,
      mark + "\r\n \n" + declaration_of("UTF-8") + body,
      declaration_of("utf-16") + body,
      encoded("\n\n" + declaration_of("latin1") + body, "ISO-8859-1"),
      encoded(mark + declaration_of("UTF-8") + body, "UTF-16BE"),
      encoded("\n" + body, "UTF-16LE"),
      "<?xml version='1.0' standalone='yes'?><!DOCTYPE rdf:RDF SYSTEM 'unread.dtd'>" + body,
  };
  for (const std::string& document : documents) {
    EXPECT_TRUE(same_graph(read_rdfxml(input_of(document, 1)), turtle("e:s e:p 'é' .")))
        << document;
  }
}

TEST(RdfXmlReader, ExpandsInternalEntities) {
  const std::string document =
      "<!DOCTYPE rdf:RDF [ <!ENTITY e 'http://e/'> <!ENTITY x '&e;x#'> ]>" +
      in_rdf("<x:T xmlns:x='&x;' rdf:about='&e;s'><e:p>&x;</e:p></x:T>");
  EXPECT_TRUE(
      same_graph(read_rdfxml(document), turtle("e:s a <http://e/x#T> ; e:p 'http://e/x#' .")));
}

TEST(RdfXmlReader, TakesAnOntologyAsTheRootNode) {
  EXPECT_TRUE(same_graph(
      read_rdfxml("<Ontology xmlns='http://www.w3.org/2002/07/owl#'><versionInfo>1</versionInfo>"
                  "</Ontology>"),
      turtle("PREFIX owl: <http://www.w3.org/2002/07/owl#> [ a owl:Ontology ; owl:versionInfo '1' "
             "] .")));
}

TEST(RdfXmlReader, RemembersPrefixesThatOtherSyntaxesCanUse) {
  const auto reader = syntax::make_rdfxml_reader(
      input_of("<T xmlns='u:d#' xmlns:a='u:a#' xmlns:_b='u:b#' xmlns:c='relative'>"
               "<p xmlns:a='u:later#' parseType='Literal'><i xmlns:h='u:h#'/></p></T>"));
  StatementList statements;
  EXPECT_FALSE(reader->produce(statements));
  EXPECT_FALSE(reader->produce(statements));
  EXPECT_EQ(reader->prefixes(), (Prefixes{{"", "u:d#"}, {"a", "u:a#"}}));
}

TEST(RdfXmlReader, StreamsEvenOneLongCollection) {
  const std::string members = repeated("<rdf:Description rdf:about='http://e/member'/>\n", 10'000);
  const auto reader = syntax::make_rdfxml_reader(
      input_of(in_description("<e:p rdf:parseType='Collection'>" + members + "</e:p>")));
  std::size_t total = 0;
  for (bool has_more = true; has_more;) {
    StatementList statements;
    has_more = reader->produce(statements);
    EXPECT_LT(statements.quads.size(), 4000);
    total += statements.quads.size();
  }
  EXPECT_EQ(total, 20'001);
}

TEST(RdfXmlReader, PassesOnWhatTheSinkThrows) {
  struct CancellingSink final : syntax::QuadSink {
    void quad(const rdf::QuadView& /*quad*/) override { throw CancelledError("enough"); }
  } sink;
  const auto reader = syntax::make_rdfxml_reader(input_of(in_description("<e:p/>")));
  EXPECT_THROW(reader->produce(sink), CancelledError);
}

}  // namespace
}  // namespace quadrille::testing
