#include <sstream>

#include <boost/json/parse.hpp>
#include <gmock/gmock.h>

#include "tests/parser/jsonld/reading.hpp"
#include "tests/support/random.hpp"

namespace quadrille::jsonld {
namespace {

std::string written(const std::vector<Quad>& quads, const Prefixes& prefixes = {}) {
  std::ostringstream out;
  const auto writer = syntax::make_jsonld_writer(out, prefixes);
  for (const Quad& quad : quads) {
    const rdf::TermView graph = quad.graph ? rdf::view_of(*quad.graph) : rdf::TermView{};
    writer->write({rdf::view_of(quad.subject), rdf::view_of(quad.predicate),
                   rdf::view_of(quad.object), quad.graph ? &graph : nullptr});
  }
  writer->finish();
  return out.str();
}

const std::vector<std::string> awkward_namespaces{"http://e/",
                                                  "http://e/a#",
                                                  "http://e/GO_",
                                                  "http:",
                                                  "urn:",
                                                  "urn:x:",
                                                  "e:",
                                                  "http://www.w3.org/2001/XMLSchema#",
                                                  "http://www.w3.org/1999/02/22-rdf-syntax-ns#"};

Term random_iri(testing::Random& random) {
  static const std::vector<std::string> names{"",    "type", "integer", "boolean", "double", "JSON",
                                              "//x", "a#b",  "a:b",     "@id",     "../é"};
  const std::string& start = random.pick(awkward_namespaces);
  return Term::iri(start + random.pick(names));
}

Term random_resource(testing::Random& random) {
  static const std::vector<std::string> labels{"a", "a-2e", "a.é", "0", "_"};
  return random.one_in(3) ? Term::blank_node(random.pick(labels)) : random_iri(random);
}

Term random_object(testing::Random& random) {
  static const std::vector<std::string> texts{"",
                                              "0",
                                              "-0",
                                              "01",
                                              "-12",
                                              "1.0",
                                              "true",
                                              "12345678901234567890123",
                                              "{ }",
                                              "@id",
                                              "e:a",
                                              "\"\\\n\r\t\x01\x7F",
                                              "\xEF\xBF\xBF😀",
                                              std::string(1, '\0')};
  const std::string& text = random.pick(texts);
  switch (random.below(5)) {
    case 0:
      return Term::literal(text);
    case 1:
      return Term::language_literal(text, "en-GB", static_cast<Direction>(random.below(3)));
    case 2:
      return Term::typed_literal(text, random_iri(random).value());
    case 3:
      return Term::typed_literal(text, "http://www.w3.org/2001/XMLSchema#integer");
    default:
      return random_resource(random);
  }
}

std::vector<Quad> random_dataset(testing::Random& random) {
  std::vector<Quad> quads(random.below(random.one_in(20) ? 1500 : 30));
  Quad quad{random_resource(random), random_iri(random)};
  for (Quad& next : quads) {
    if (random.one_in(6)) {
      quad.graph = random.one_in(2) ? std::optional(random_resource(random)) : std::nullopt;
    }
    quad.subject = random.one_in(3) ? random_resource(random) : quad.subject;
    quad.predicate = random.one_in(2) ? random_iri(random) : quad.predicate;
    quad.object = random_object(random);
    next = quad;
  }
  return quads;
}

TEST(JsonLdWriter, WritesWhatReadsBack) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(200); ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    Prefixes prefixes;
    for (const char* name : {"", "_", "e", "urn", "http", "x.y"}) {
      if (random.one_in(2)) {
        prefixes[name] = random.pick(awkward_namespaces);
      }
    }
    const std::vector<Quad> quads = random_dataset(random);
    const std::string text = written(quads, prefixes);
    EXPECT_TRUE(boost::json::parse(text).is_object());
    Reading reading;
    reading.base = "http://base/";
    reading.piece_bytes = 1 + random.below(random.one_in(2) ? 4 : 5000);
    reading.options.limits.lookahead_bytes = random.below(20'000);
    expect_same_dataset(reading.read(text), quads);
  }
}

TEST(JsonLdWriter, WritesForPeople) {
  const std::vector<Quad> quads = quads_of_trig(
      R"(:s :p 1, 01 . :s a :T . :s :q "a"@ar--rtl . :g { :s :p :o . :o :p "text" })");
  EXPECT_EQ(written(quads, {{"e", "http://e/"}, {"unused", "http://u/"}}), R"({
  "@context": {
    "e": "http://e/"
  },
  "@graph": [
    {
      "@id": "e:s",
      "@type": "e:T",
      "e:p": [
        1,
        {"@value": "01", "@type": "http://www.w3.org/2001/XMLSchema#integer"}
      ],
      "e:q": {"@value": "a", "@language": "ar", "@direction": "rtl"}
    },
    {
      "@id": "e:g",
      "@graph": [
        {
          "@id": "e:s",
          "e:p": {"@id": "e:o"}
        },
        {
          "@id": "e:o",
          "e:p": "text"
        }
      ]
    }
  ]
}
)");
}

TEST(JsonLdWriter, SplitsLargeNodesAndGraphsSoThatTheyStream) {
  const Term name = Term::iri("http://e/a");
  std::vector<Quad> quads;
  for (int index = 0; index < 800; ++index) {
    const Term predicate = index < 400 ? name : Term::iri("http://e/" + std::to_string(index));
    quads.push_back(
        {name, predicate, Term::literal(std::string(index < 400 ? 10'000 : 1, 'x')), name});
  }
  Reading reading;
  reading.options.limits.lookahead_bytes = 0;
  reading.options.limits.held_bytes = 2 << 20;
  EXPECT_TRUE(reading.read(written(quads)) == quads);
}

TEST(JsonLdWriter, ReportsWhatItCannotWrite) {
  EXPECT_THAT(
      [] { written(quads_of_trig(":s :p <<( :s :p :o )>> .")); },
      ::testing::ThrowsMessage<RequestError>(::testing::HasSubstr("--reification classic")));
  std::ostream failing(nullptr);
  EXPECT_THROW(syntax::make_jsonld_writer(failing, {})->finish(), IoError);
}

}  // namespace
}  // namespace quadrille::jsonld
