#include <gmock/gmock.h>

#include "tests/parser/jsonld/reading.hpp"

namespace quadrille::jsonld {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;
using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string small_context =
    R"("@context": {"@vocab": "http://e/", "@base": "http://e/", "all": "@graph"})";

std::string many_nodes(int count) {
  std::string nodes;
  for (int index = 0; index < count; ++index) {
    nodes += index > 0 ? "," : "";
    nodes += R"({"@id": "http://e/s", "http://e/p": )" + std::to_string(index) + "}\n";
  }
  return '[' + nodes + ']';
}

Reading reading_in_little_memory() {
  Reading reading;
  reading.options.limits.held_bytes = 16 << 10;
  reading.options.limits.lookahead_bytes = 4 << 10;
  return reading;
}

TEST(JsonLdReader, ReadsValues) {
  const Cases cases{
      {R"({"@value": "a", "@language": "ar", "@direction": "rtl"})", R"("a"@ar--rtl)"},
      {R"({"@value": "a", "@direction": "rtl"})", R"("a")"},
      {R"("\ud83d\ude00\u0000\/")", R"("\U0001F600\u0000/")"},
      {"[9007199254740993, -0, 1.0, 12e1, 1e20]",
       "9007199254740993, 0, 1, 120, 100000000000000000000"},
      {"[0.30000000000000004, 1000000000000000000000, 1e999]",
       R"(3.0000000000000004E-1, 1.0E21, "INF"^^xsd:double)"},
      {R"({"@type": "@json", "@value": {"\ufb33": 1e-7, "\ud83d\ude00": [-0.0, 1e20, -1.5e-6]}})",
       R"('{"\U0001F600":[0,100000000000000000000,-0.0000015],"\uFB33":1e-7}'^^rdf:JSON)"},
      {R"([{"@id": "_:a b"}, {"@id": "_:a-20b"}, {"@id": "_:-g1"}, {"@id": "_:"}, {}])",
       "[], [], [], [], []"},
      {R"([1, {"@id": "relative"}, {"@value": "a", "@language": ""}, {"@value": "a",
           "@type": "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"}])",
       "1"},
  };
  for (const auto& [json, turtle] : cases) {
    SCOPED_TRACE(json);
    expect_same_dataset(Reading().read(R"({"@id": "http://e/s", "http://e/p": )" + json + '}'),
                        quads_of_trig(":s :p " + turtle + " ."));
  }
}

TEST(JsonLdReader, TakesTheKeysOfTheTopLevelInAnyOrder) {
  const std::string graph = R"("all": [{"@id": "s", "p": 1}])";
  const Cases cases{
      {small_context + ',' + graph, ":s :p 1 ."},
      {graph + ',' + small_context, ":s :p 1 ."},
      {small_context + ',' + graph + R"(, "@id": "g")", ":g { :s :p 1 }"},
      {small_context + ',' + graph + R"(, "q": 2)", "_:g :q 2 . _:g { :s :p 1 }"},
      {small_context + R"(, "@graph": {"@id": "s", "p": 1})", ":s :p 1 ."},
  };
  for (const auto& [members, trig] : cases) {
    SCOPED_TRACE(members);
    expect_same_dataset(Reading().read('{' + members + '}'), quads_of_trig(trig));
  }
}

TEST(JsonLdReader, StreamsWhereTheDocumentAllows) {
  const std::string nodes = many_nodes(1000);
  const std::string graph = R"(, "all": )" + nodes;
  Reading reading = reading_in_little_memory();
  const std::string start = '{' + small_context;
  const std::string in_default_graph = start + graph;
  const std::vector<std::string> texts{nodes, in_default_graph + R"(, "@reserved": 1})",
                                       start + R"(, "@id": "g")" + graph + R"(, "q": 1})",
                                       start + R"(, "q": 1)" + graph + R"(, "r": 1})"};
  for (const std::string& text : texts) {
    const std::vector<Quad> held = Reading().read(text);
    EXPECT_GE(held.size(), 1000);
    EXPECT_EQ(reading.read(text), held);
  }
  EXPECT_THAT(reading.failure(R"({"@graph": )" + nodes + '}'), HasSubstr("@context before @graph"));
  for (const char* late : {R"(,"@id": "g"})", R"(,"q": 1})"}) {
    EXPECT_THAT(reading.failure(in_default_graph + late),
                StartsWith("data.jsonld:1001:3: the keys from here on change the meaning"));
  }
}

TEST(JsonLdReader, NamesTheCauseAndThePlace) {
  const std::string malformed = ": the JSON is not well-formed: ";
  const Cases cases{
      {"", "1:1" + malformed + "expected an object or an array, but the text ends"},
      {"[{},]", "1:5" + malformed + R"(expected a value, but found "]")"},
      {"{\r\n\"é\": 1\r\"b\": 2}", "3:1" + malformed + "expected a comma or }"},
      {"{} {}", "1:4" + malformed + "expected the end of the document"},
      {"{'a': 1}", "1:2" + malformed + "expected a key in double quotes"},
      {"[\"é\", 01]", "1:7" + malformed + R"("01" is not a number)"},
      {"[\"caf\xE9\"]", "1:6" + malformed + "the byte 0xE9 is not UTF-8"},
      {"[\"a\nb\"]", "1:4" + malformed + "a string has a line end"},
      {R"(["C:\data"])", "1:5" + malformed + "unknown escape"},
      {R"(["\ud83d!"])", "1:3" + malformed + "the escape is half of a surrogate pair"},
      {R"([{"a": 1, "a": 2}])", "1:11: repeated key"},
      {"[{},\n {\"@id\": 5}]",
       R"(2:3: invalid @id value: expected a string for "@id", but found a number)"},
      {R"({"@context": {"a": "b:x", "b": "a:x"}})", R"(1:15: cyclic IRI mapping: "a")"},
      {R"({"@context": {"a": {"@id": "x:a", "@context": {"@vocab": 1}}}})",
       "1:48: invalid scoped context: invalid vocab mapping"},
      {R"({"a:p": {"@type": "@json", "@value": 1e999}})", "1:28: invalid JSON literal"},
  };
  for (const std::size_t piece_bytes : {1, 4096}) {
    Reading reading;
    reading.piece_bytes = piece_bytes;
    for (const auto& [text, message] : cases) {
      EXPECT_THAT(reading.failure(text), StartsWith("data.jsonld:" + message));
    }
  }
}

TEST(JsonLdReader, RefusesEveryTruncation) {
  const std::string text = '{' + small_context + R"(, "all": [{"p": ["\u00e9é", true, -1.5e3]}]})";
  for (std::size_t size = 0; size < text.size(); ++size) {
    EXPECT_THROW(Reading().read(text.substr(0, size)), SyntaxError) << size;
  }
}

TEST(JsonLdReader, SkipsAndMendsWhenLenient) {
  Reading reading;
  reading.is_lenient = true;
  expect_same_dataset(reading.read(R"([{"@id": 1}, {"@id": "http://e/a b", "http://e/p": 1},
                                       {"@id": "relative", "http://e/p": 2}])"),
                      quads_of_trig("<http://e/a%20b> :p 1 ."));
  EXPECT_THAT(reading.skipped, ::testing::ElementsAre(HasSubstr("1:3: invalid @id value"),
                                                      HasSubstr("2:40: not RDF")));
  EXPECT_THROW(reading.read("[{]"), SyntaxError);
}

TEST(JsonLdReader, ReportsWhatAStrictReadingLeavesOut) {
  Reading reading;
  expect_same_dataset(reading.read(R"({"@context": {"p": "http://e/p", "note": null}, "@graph": [
{"@id": "http://e/s", "p": [1, {"@value": "a", "@language": "en_US"}], "note": 1},
{"@id": "http://e/a b", "p": 2},
{"@id": "relative", "p": 3},
{"@id": "http://e/s", "q": 4}],
"r": 5})"),
                      quads_of_trig(":s :p 1 ."));
  EXPECT_THAT(reading.skipped, ::testing::ElementsAre(
                                   HasSubstr(R"(2:32: not RDF: "en_US" is not a language tag)"),
                                   HasSubstr(R"(3:1: not RDF: "http://e/a b" has a character)"),
                                   HasSubstr(R"(4:1: not RDF: "relative" is not an absolute IRI)"),
                                   HasSubstr(R"(5:23: not RDF: no context defines the key "q")"),
                                   HasSubstr(R"(6:1: not RDF: no context defines the key "r")")));
}

TEST(JsonLdReader, RefusesOtherJsonByName) {
  const Cases cases{
      {R"({"name": "x", "inner": {"@id": "a:s", "a:p": 1}})", "plain JSON"},
      {R"([{}, {"@timestamp": 1}])", "plain JSON"},
      {"[1, 2]", "plain JSON"},
      {R"({"head": {"vars": []}, "results": {"bindings": []}})", "SPARQL results"},
      {R"({"head": {}, "boolean": true})", "SPARQL results"},
      {R"({"a:s": {"a:p": [{"type": "literal", "value": "x"}]}})", "RDF/JSON"},
      {R"({"_:s": {"a:p": [{"type": "uri", "value": "a:o"}]}})", "RDF/JSON"},
  };
  for (const bool is_lenient : {false, true}) {
    Reading reading;
    reading.is_lenient = is_lenient;
    for (const auto& [text, name] : cases) {
      EXPECT_THAT(reading.failure(text), HasSubstr(name));
    }
    for (const char* text :
         {"{}", "[]", "[{}]", R"({"@context": {}})", R"([{"a": 1}, {"a:p": 1}])"}) {
      EXPECT_EQ(reading.failure(text), "");
    }
  }
}

TEST(JsonLdReader, ReportsThePrefixesOfTheContext) {
  const std::string text =
      R"({"@context": {"e": "http://e/", "name": "http://e/name", "no good": "http://f/"}})";
  for (const std::string& document : {text, '[' + text + ']'}) {
    Reading reading;
    reading.read(document);
    EXPECT_EQ(reading.prefixes, (Prefixes{{"e", "http://e/"}}));
  }
}

TEST(JsonLdReader, ReadsUpToItsLimitsAndNoFurther) {
  const auto nested = [](std::size_t depth) {
    std::string text;
    for (std::size_t level = 0; level < depth; ++level) {
      text += R"({"a:p":)";
    }
    return text + '1' + std::string(depth, '}');
  };
  EXPECT_EQ(Reading().read(nested(Limits().nesting)).size(), Limits().nesting);
  EXPECT_THROW(Reading().read(nested(Limits().nesting + 1)), LimitError);
  EXPECT_THROW(Reading().read(std::string(200'000, '[')), LimitError);

  std::string chain = R"({"@context": {)";
  for (int index = 0; index < 1000; ++index) {
    chain += "\"t" + std::to_string(index) + "\": \"t" + std::to_string(index + 1) + ":/\",";
  }
  EXPECT_THAT(Reading().failure(chain + R"("t": null}})"), HasSubstr("more than 128 deep"));

  Reading reading = reading_in_little_memory();
  const std::string vocabulary = R"({"@context": {"@vocab": "a:)" + std::string(9000, 'v') + "\"},";
  EXPECT_THAT(reading.failure(vocabulary + R"("p": 1, "q": 2})"), HasSubstr("expand to more than"));
  reading.options.limits.term_bytes = 5;
  EXPECT_EQ(reading.failure(R"({"a:p": ["12345", 12345]})"), "");
  EXPECT_THROW(reading.read(R"(["123456"])"), LimitError);
  EXPECT_THROW(reading.read("[123456]"), LimitError);
}

}  // namespace
}  // namespace quadrille::jsonld
