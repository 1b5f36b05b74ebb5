#include <gmock/gmock.h>

#include "tests/parser/rdf/reading.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

struct SloppyDocument {
  std::string name;
  std::string text;
  std::string kept;  ///< In TriG.
  std::vector<std::uint64_t> skipped_lines;
};

std::vector<SloppyDocument> sloppy_documents() {
  const std::string iris =
      "<a:two words> <a:p> <a:{|}^`\"> .\n<a:\\u0020\\u00E9> <a:p> <a:C:\\users> .\n"
      "<rel> <a:p> \"x\"^^<a:t t> .\n";
  const std::string mended =
      "<a:two%20words> <a:p> <a:%7B%7C%7D%5E%60%22> . <a:%20é> <a:p> <a:C:%5Cusers> ."
      "<http://e/rel> <a:p> 'x'^^<a:t%20t> .";
  const std::string lines =
      "<a:s> <a:p> \"1\" .\n<a:s> <a:p> \"caf\xE9\" .\n<a:s> <a:p> \"open .\n"
      "<a:s> <a:p> <a:open <a:g> .\n<a:s> <a:p> \"\\q\" .\n<a:s> <a:p> \"2\" .\n";
  const std::string quads =
      "<a:s> <a:p> <a:o> .\r\n<a:s> <a:p> <a:x> . junk\r\n<a:s> <a:p>\r\n<a:s> <a:p> <a:o> <a:g> "
      ".\r\n<a:cut";
  return {
      {"a.nt", iris, mended, {}},
      {"a.ttl", iris, mended, {}},
      {"a", iris, mended, {}},
      {"a.nq", lines, "<a:s> <a:p> '1', '2' .", {2, 3, 4, 5}},
      {"a.ttl", lines, "<a:s> <a:p> '1', '2' .", {2, 3, 4, 5}},
      {"a.nq", quads, "<a:s> <a:p> <a:o> . <a:g> { <a:s> <a:p> <a:o> }", {2, 3, 5}},
      {"a",
       "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> .\n" + quads,
       "<a:s> <a:p> <a:o> . <a:g> { <a:s> <a:p> <a:o> }",
       {5, 6, 8}},
      {"a.ttl",
       "@prefix e: <a:x y/> .\nPREFIX broken\ne:s e:p 1 ;\n e:q no:o .\n# caf\xE9\ne:s e:p 2 .\n"
       "e:s e:p '''\\q .\n<a:not> <a:a> <a:statement> .\n''' .\n<a:b c> e:p\n 3 4 .\ne:s e:p 5 .",
       "<a:x%20y/s> <a:x%20y/p> 2, 5 .",
       {2, 4, 7, 11}},
      {"a.trig",
       "no:g { <a:s> <a:p> 1 . <a:s> <a:p> 2 . }\n<a:g g> { <a:s> <a:p> 3 .\n<a:s> <a:p> ? "
       "}\n<a:s> <a:p> 4 .",
       "<a:g%20g> { <a:s> <a:p> 3 } <a:s> <a:p> 4 .",
       {1, 3}},
      {"a.trig",
       "<a:f> { <a:s> <a:p> 1 .\n<a:g> { <a:s> <a:p> 2 .\nGRAPH <a:h> { <a:s> <a:p> 3 .\n"
       "[] { <a:s> <a:p> 4 .\n{ <a:s> <a:p> 5 .\nPREFIX e: <a:>\ne:i\n{ e:s e:p 6 }\ne:s e:p 7 .",
       "<a:f> { <a:s> <a:p> 1 } <a:g> { <a:s> <a:p> 2 } <a:h> { <a:s> <a:p> 3 }"
       "[] { <a:s> <a:p> 4 } <a:i> { <a:s> <a:p> 6 } <a:s> <a:p> 5, 7 .",
       {2, 3, 4, 5, 7}},
      {"a.trig",
       "no:f\n{ <a:s> <a:p> 1 .\n<a:g> { <a:s> <a:p> 2 . <a:s> <a:p>\n<a:h> { <a:s> <a:p> 3 }\n"
       "<a:s> <a:p> 4\n<a:i> { <a:s> <a:p> 5 }",
       "<a:g> { <a:s> <a:p> 2 } <a:h> { <a:s> <a:p> 3 } <a:i> { <a:s> <a:p> 5 }",
       {1, 4, 4, 6}},
      {"a.trig",
       "<a:g> { <a:s> <a:p> { <a:s> <a:p> 1 } .\n<a:s> ?\n<a:o> {| <a:p> 2 |} . <a:s> <a:p> 3 }",
       "<a:g> { <a:s> <a:p> 3 }",
       {1, 2}},
      {"a.rdf",
       "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='a:'>\n"
       "<r:Description r:about='a:s s'><p>1</p>\n<p xml:lang='not a "
       "tag'>2</p></r:Description></r:RDF>",
       "<a:s%20s> <a:p> '1' .",
       {3}},
  };
}

TEST(LenientReading, MendsIrisAndSkipsWholeStatementsWhereverChunksEnd) {
  for (const auto& [name, text, kept, skipped_lines] : sloppy_documents()) {
    const std::vector<Quad> expected = read_quads(Input::text(kept), {RdfFormat::trig});
    const Input input = Input::text(text, name);
    for (std::size_t chunk_bytes = 1; chunk_bytes < text.size() + 4; chunk_bytes += 3) {
      SCOPED_TRACE(::testing::Message() << name << " in chunks of " << chunk_bytes << ":\n"
                                        << text);
      const CollectingSink found =
          collect_chunks(input, {.base = "http://e/", .lenient = true}, chunk_bytes);
      ASSERT_TRUE(same_dataset(found.quads, expected));
      ASSERT_EQ(found.skipped_lines, skipped_lines);
    }
    EXPECT_THROW(read_quads(input), SyntaxError);
  }
}

TEST(LenientReading, CountsAllAndKeepsTheFirst) {
  std::string text;
  for (int count = 0; count < 25; ++count) {
    text += "<a:s> <a:p> <a:o> .\nbroken .\n";
  }
  for (const RdfFormat format : {RdfFormat::ntriples, RdfFormat::turtle}) {
    const ReadReport report =
        read_rdf(Input::text(text), {.format = format, .lenient = true}, [](const Quad&) {});
    EXPECT_EQ(report.statements, 25);
    EXPECT_EQ(report.omissions.skipped, 25);
    ASSERT_EQ(report.omissions.first_errors.size(), Omissions::max_errors);
    EXPECT_EQ(report.omissions.first_errors.back().location().line, 2 * Omissions::max_errors);
  }
}

TEST(StrictReading, ReportsWhatASpecificationHasItLeaveOut) {
  for (const char* text :
       {R"({"@id": "a:s", "a:p": [1, {"@value": "x", "@language": "en_US"}]})",
        "<r:Description xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='a:'><p>1</p>"
        "<p r:parseType='Triple'><T/></p></r:Description>"}) {
    const ReadReport report = read_rdf(Input::text(text), {}, [](const Quad&) {});
    EXPECT_EQ(report.statements, 1);
    EXPECT_EQ(report.omissions.skipped, 1);
  }
}

TEST(LenientReading, EndsOnAnyDamageWithStatementsThatReadBackStrictly) {
  const std::string sound =
      "@prefix : <a:> .\n:g { :s :p [ :q ( 1 'x'@en ) ] {| :r <b c> |} .\n<< _:b :p '''l''' >> :q "
      ":o }\n<a:s> <a:p> <a:o> <a:g> .\n";
  for (std::size_t place = 0; place < sound.size(); ++place) {
    for (const char damage : std::string_view("\"'<>{}.\\#\xE9")) {
      std::string text = sound;
      text[place] = damage;
      for (const char* name : {"a.trig", "a.nq"}) {
        const auto quads =
            read_in_chunks(Input::text(text, name), {.lenient = true}, 1 + place % 40);
        ASSERT_TRUE(
            same_dataset(read_quads(Input::text(write_quads(quads, RdfFormat::nquads))), quads))
            << text;
      }
    }
  }
}

}  // namespace
}  // namespace quadrille::testing
