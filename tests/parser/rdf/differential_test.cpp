#include <random>

#include <gtest/gtest.h>

#include "parser/sparql/turtle_statements.hpp"
#include "quadrille/error.hpp"
#include "tests/parser/rdf/reading.hpp"

namespace quadrille::testing {
namespace {

using namespace std::string_literals;
using Tokens = std::vector<std::string>;

constexpr const char* random_base = "http://e/a/b";
const Prefixes random_prefixes{{"", "http://e/"},     {"e", "http://e/e#"}, {"a", "urn:a:"},
                               {"true1", "urn:t:"},   {"a.b", "urn:ab:"},   {"é", "urn:acute:"},
                               {"base", "urn:base:"}, {"ｚ", "urn:wide:"},  {"graph", "urn:g:"}};

const Tokens random_iris{"<urn:x>", "<>",      "<../c/./d#f>", R"(<urn:\u00e9#.>)", ":",
                         ":a",      "e:1",     "a:b.c",        "a.b:c:d",           "true1:x",
                         "é:ü",     "base:x",  R"(:a\.)",      R"(:\#\'%2f)",       "ｚ:z",
                         ":_",      "graph:g", ":a·-"};
const Tokens random_labels{"_:b1", "_:B1", "_:b", "_:1", "_:a.b", "_:é", "_:b1x", "[]", "[ ]"};
const Tokens random_strings{"''",
                            R"("")",
                            "'a. # <b'",
                            R"("\"\\\t\u0000")",
                            "'''a\r\n'b'''",
                            R"("""""a"\n""")",
                            R"("😀\U0001F600")",
                            "\"a\0b\""s,
                            R"("""""")",
                            R"('''"{ }"''')"};
const Tokens random_bare{"1", "-01", "+.5", "1.50", "1e3", "1.E-3", "-.1e+1", "true", "false"};
const Tokens random_tags{"@en", "@en-GB", "@ar--rtl", "@base"};
const Tokens random_gaps{" ", " ", " ", " ", "\n", "\r\n\t", "\r", " # . \" <\n", "#\0'\r"s};
const Tokens random_strays{".",  ";",   ",",  "[",   "]",  "(",  ")",    "a",  "1", "'x'",
                           "^^", "@en", ":a", "_:x", "[]", "()", "true", "<<", "~", "no:x"};

/// Makes Turtle statements without directives, from the spellings where parsers tend to differ.
class StatementMaker {
 public:
  explicit StatementMaker(std::uint32_t seed) : random_(seed) {}

  Tokens statements(int count) {
    tokens_.clear();
    for (; count > 0; --count) {
      if (one_in(8)) {
        add_property_list(2);
      } else {
        one_in(8) ? add_collection(2) : add(one_in(4) ? random_labels : random_iris);
        add_properties(2);
      }
      tokens_.emplace_back(".");
    }
    return tokens_;
  }

  /// Drops, adds or replaces one token before the last dot.
  void damage(Tokens& tokens) {
    auto place = tokens.begin() + static_cast<std::ptrdiff_t>(random_() % (tokens.size() - 1));
    const std::uint32_t action = random_() % 3;
    if (action != 0) {
      place = tokens.erase(place);
    }
    if (action != 1) {
      tokens.insert(place, pick(random_strays));
    }
  }

  /// A tight text leaves some gaps out, which may join tokens.
  std::string text_of(const Tokens& tokens, bool is_tight) {
    std::string text;
    for (const std::string& token : tokens) {
      text += (is_tight && token != "." && one_in(3)) || (is_tight && one_in(9))
                  ? token
                  : pick(random_gaps) + token;
    }
    return text;
  }

 private:
  bool one_in(std::uint32_t chances) { return random_() % chances == 0; }
  const std::string& pick(const Tokens& choices) { return choices[random_() % choices.size()]; }
  void add(const Tokens& choices) { tokens_.push_back(pick(choices)); }

  void add_properties(int depth) {
    add(one_in(5) ? Tokens{"a"} : random_iris);
    add_object(depth);
    while (one_in(4)) {
      tokens_.emplace_back(",");
      add_object(depth);
    }
    if (one_in(30)) {
      tokens_.insert(tokens_.end(), {"~", ":r", "{|", ":p", "1", "|}"});
    }
    while (one_in(8)) {
      tokens_.emplace_back(";");
    }
    if (one_in(4)) {
      tokens_.emplace_back(";");
      add_properties(depth);
    }
  }

  void add_property_list(int depth) {
    tokens_.emplace_back("[");
    add_properties(depth - 1);
    tokens_.emplace_back("]");
  }

  void add_collection(int depth) {
    tokens_.emplace_back("(");
    while (!one_in(3)) {
      add_object(depth - 1);
    }
    tokens_.emplace_back(")");
  }

  void add_object(int depth) {
    if (depth > 0 && one_in(5)) {
      one_in(2) ? add_property_list(depth) : add_collection(depth);
    } else if (one_in(40)) {
      tokens_.insert(tokens_.end(), {"<<(", "_:b1", ":p", pick(random_bare), ")>>"});
    } else if (!one_in(3)) {
      add(one_in(2) ? random_iris : one_in(2) ? random_labels : random_bare);
    } else {
      const std::string& text = pick(random_strings);
      tokens_.push_back(
          one_in(2) ? text : text + (one_in(2) ? pick(random_tags) : "^^" + pick(random_iris)));
    }
  }

  std::mt19937 random_;
  Tokens tokens_;
};

// The grammar alone, with no splitter before it. Nothing if it rejects the text.
std::optional<std::vector<Quad>> read_by_grammar(const std::string& text) {
  const sparql::TurtleContext context{
      .base = random_base,
      .prefixes = &random_prefixes,
      .labelled_blank_node =
          [](std::string_view label) { return Term::blank_node(std::string(label)); },
      .fresh_blank_node = [] { return Term::blank_node(); }};
  std::vector<Quad> quads;
  try {
    sparql::parse_turtle_triples(text, context, [&](const Triple& triple) {
      quads.push_back({triple.subject, triple.predicate, triple.object});
    });
  } catch (const SyntaxError&) {
    return std::nullopt;
  }
  return quads;
}

std::vector<Quad> read_document(const std::string& body, RdfFormat format,
                                std::size_t chunk_bytes) {
  std::string text;
  for (const auto& [prefix, iri] : random_prefixes) {
    text.append("@prefix ").append(prefix).append(": <").append(iri).append("> .\n");
  }
  return read_in_chunks(Input::text(text + body), {format, random_base}, chunk_bytes);
}

TEST(RdfRoutes, AgreeOnValidDocumentsAtEveryChunkSize) {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    StatementMaker maker(seed);
    const std::string text = maker.text_of(maker.statements(6), /*is_tight=*/false);
    SCOPED_TRACE(text);
    std::vector<Quad> expected = read_by_grammar(text).value();
    for (const std::size_t chunk_bytes : chunk_sizes) {
      ASSERT_TRUE(same_dataset(read_document(text, RdfFormat::turtle, chunk_bytes), expected));
    }
    for (Quad& quad : expected) {
      quad.graph = Term::iri("http://e/g");
    }
    const std::size_t chunk_bytes = 1 + seed;
    const std::string block = ":g{" + text.substr(0, text.size() - seed % 2) + "}";
    ASSERT_TRUE(same_dataset(read_document(block, RdfFormat::trig, chunk_bytes), expected));
    for (const RdfFormat format : {RdfFormat::nquads, RdfFormat::trig}) {
      const Input written = Input::text(write_quads(expected, format, {random_prefixes}));
      ASSERT_TRUE(same_dataset(read_in_chunks(written, {format}, chunk_bytes), expected));
    }
  }
}

TEST(RdfRoutes, ReadPrefixesWithCharactersThatCannotStartOne) {
  const Term name = Term::iri("urn:e:x");
  for (const std::string prefix : {"a·", "e\u0301", "a\u203Fb"}) {
    std::string text = "PREFIX " + prefix + ": <urn:e:>\n";
    text.append(prefix).append(":x ").append(prefix).append(":x ").append(prefix).append(":x .");
    EXPECT_TRUE(same_dataset(read_document(text, RdfFormat::turtle, 1000), {{name, name, name}}));
  }
}

TEST(RdfRoutes, AgreeOnWhatIsValid) {
  for (std::uint32_t seed = 0; seed < 5000; ++seed) {
    StatementMaker maker(seed);
    Tokens tokens = maker.statements(1);
    const bool is_tight = seed % 2 == 0;
    if (seed % 4 != 0) {
      maker.damage(tokens);
    }
    // The grammar alone would let a missing last dot pass, so a sound statement follows.
    const std::string text = maker.text_of(tokens, is_tight) + "\n<a:s> <a:p> <a:o> .";
    SCOPED_TRACE(text);
    const auto read = [&] { return read_document(text, RdfFormat::turtle, 1 + seed % 500); };
    if (const auto expected = read_by_grammar(text)) {
      ASSERT_TRUE(same_dataset(read(), *expected));
    } else {
      ASSERT_THROW(read(), SyntaxError);
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
