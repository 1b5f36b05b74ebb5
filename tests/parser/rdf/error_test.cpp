#include "quadrille/error.hpp"

#include <gmock/gmock.h>

#include "parser/sparql/limits.hpp"
#include "parser/streams/limits.hpp"
#include "tests/parser/rdf/reading.hpp"

namespace quadrille::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;
using enum RdfFormat;

struct BadLine {
  RdfFormat format;
  std::string text;
  std::uint64_t column;
  std::string cause;
};

const std::vector<BadLine>& bad_lines() {
  static const std::vector<BadLine> lines{
      {ntriples, "<a:s> <a:p> <a:o>", 18, "expected '.'"},
      {ntriples, "<a:s> <a:p> <a:o> <a:g> .", 19, "N-Quads"},
      {ntriples, "<a:s> <a:p> <a:o> . <a:s> <a:p> <a:o> .", 21, "the end of the line"},
      {ntriples, "<a:s> <a:p> 12 .", 13, "expected an object"},
      {ntriples, "<a:s> _:p <a:o> .", 7, "expected a predicate"},
      {ntriples, "<a:s> <a:p> <o> .", 13, "relative"},
      {ntriples, "<a:é> <a:p> <a:two words> .", 19, "cannot contain a space"},
      {ntriples, "<a:s> <a:p> \"open .", 13, "not closed"},
      {ntriples, R"(<a:s> <a:p> "C:\dir" .)", 16, "unknown escape"},
      {ntriples, R"(<a:s> <a:p> "\u12" .)", 14, "four hexadecimal digits"},
      {ntriples, R"(<a:s> <a:p> "\uD83C" .)", 14, "surrogate"},
      {ntriples, "<a:s> <a:p> \"x\"@en_GB .", 17, "language tag"},
      {ntriples, "<a:s> <a:p> \"x\"@en--up .", 19, "--ltr or --rtl"},
      {ntriples, "<a:s> <a:p> \"caf\xE9\" .", 17, "not valid UTF-8 (byte 0xE9)"},
      {ntriples, "@prefix a: <a:> .", 1, "Turtle"},
      {nquads, "<<( <a:s> <a:p> <a:o> )>> <a:p> <a:o> .", 1, "can only be an object"},
      {nquads, "<a:s> <a:p> <a:o> \"g\" .", 19, "expected '.'"},
      {turtle, "<a:é> <a:p> 1 . <a:s> ex:p 2 .", 23, "ex:"},
      {turtle, "<a:s> ex:p 2 . <a:s> . ", 7, "ex:"},
      {turtle, "<a:s> <a:p> <o> .", 13, "base"},
      {turtle, "<a:s> <a:p> <a:o> <a:q> <a:r> .", 19, "expected"},
      {turtle, "<a:s> <a:p> .", 13, "expected"},
      {turtle, "<urn:a> <urn:b> ? .", 17, "found '?'"},
      {turtle, "<a:s> <a:p>* <a:o> .", 12, "found '*'"},
      {turtle, "<a:s> <a:p>/<a:q> .", 12, "found '/'"},
      {turtle, "<a:s> ^<a:p> <a:o> .", 7, "found '^'"},
      {turtle, "<a:s> <a:p> + .", 13, "found '+'"},
      {turtle, "<a:s> ?p .", 7, "variable"},
      {turtle, "<a:s> <a:p> <a:o> <a:q> 'open .", 19, "expected"},
      {turtle, "<a:s> <a:p> [ <a:q> 1 .", 23, "']'"},
      {turtle, "<a:s> <a:p> ( 1 ] .", 17, "')'"},
      {turtle, "<a:s> <a:p> 1 , , 2 .", 17, "expected an object"},
      {turtle, "<a:s> 'p' <a:o> .", 7, "predicate"},
      {turtle, "<a:s> <a:p> 'x'^^'y' .", 18, "expected"},
      {turtle, "{ <a:s> <a:p> 1 } => { <a:s> <a:q> 1 } .", 1, "N3"},
      {turtle, "<a:s> <a:says> { <a:s> <a:p> 1 } .", 16, "N3"},
      {turtle, "<a:s> => <a:o> .", 7, "'=>' is N3"},
      {turtle, "<a:s> <= <a:o> .", 7, "'<=' is N3"},
      {turtle, "@forAll <a:x> .", 1, "'@forAll' is N3"},
      {turtle, "[] .", 4, "expected"},
      {turtle, "<a:s> <a:p> \"caf\xE9\" .", 17, "not valid UTF-8"},
      {turtle, "<a:s> <a:p> '''open .", 13, "never closed"},
      {turtle, "@prefix ex <a:> .", 9, "colon"},
      {turtle, "@prefix ex: <a:>", 17, "expected '.'"},
      {turtle, "<a:g> { <a:s> <a:p> <a:o> }", 7, "TriG"},
      {turtle, "<a:s> <a:p> " + std::string(200'000, '('), 13 + sparql::max_bracket_depth,
       "nested"},
      {trig, "<a:g> { PREFIX ex: <a:> }", 9, "directive"},
      {trig, "<a:g> { <a:s> <a:p> }", 21, "found '}'"},
      {trig, "GRAPH 'g' { }", 7, "graph name"},
      {trig, "ex:g { }", 1, "'ex:' is not declared"},
      {trig, "<a:g> { <a:h> { } }", 15, "brace"},
  };
  return lines;
}

SyntaxError error_in(const std::string& text, RdfFormat format, std::size_t chunk_bytes) {
  try {
    read_in_chunks(Input::text(text, "data"), {format}, chunk_bytes);
  } catch (const SyntaxError& error) {
    return error;
  }
  return {"no error", {}, ""};
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (; count > 0; --count) {
    result += text;
  }
  return result;
}

TEST(RdfErrors, NameTheCauseAndThePlaceWhereverChunksEnd) {
  for (const auto& [format, text, column, cause] : bad_lines()) {
    for (const std::string& line_end : {"\n"s, "\r\n"s, "\r"s}) {
      const std::string good = "<a:s> <a:p> \"fine\" . # a comment" + repeated(line_end, 2);
      const std::string document = repeated(good, 5).append(text).append(line_end).append(good);
      for (const std::size_t chunk_bytes : chunk_sizes) {
        const SyntaxError error = error_in(document, format, chunk_bytes);
        SCOPED_TRACE(text.substr(0, 60) + " gave " + error.what());
        ASSERT_THAT(error.cause(), HasSubstr(cause));
        ASSERT_THAT(error.what(), HasSubstr("data:11:" + std::to_string(column) + ": "));
      }
    }
  }
}

TEST(RdfErrors, ShowTheLineAfterManyOthers) {
  const std::string text = repeated("<a:s> <a:p> <a:o> .\r\n", 5000) + "<a:s> <a:p> oops .\r\n";
  for (const RdfFormat format : {ntriples, turtle}) {
    const SyntaxError error = error_in(text, format, 1 << 16);
    EXPECT_EQ(error.location().line, 5001);
    EXPECT_THAT(error.what(), HasSubstr("\n<a:s> <a:p> oops .\n            ^"));
  }
}

TEST(RdfErrors, CountTheLinesInsideAStatement) {
  const SyntaxError error = error_in("<a:s> <a:p> '''a\r\nb''' ;\r  <a:q> ex:o .", turtle, 8);
  EXPECT_THAT(error.what(), HasSubstr("data:3:9: "));
}

TEST(RdfErrors, ATruncatedDocumentIsNeverAShorterOne) {
  const std::string block = "<a:g> { <a:s> <a:p> 'x' , [ <a:q> 12 ] .\n}";
  for (std::size_t size = 1; size < block.size(); ++size) {
    for (std::size_t chunk_bytes = 1; chunk_bytes <= size + 1; ++chunk_bytes) {
      ASSERT_NE(error_in(block.substr(0, size), trig, chunk_bytes).cause(), "no error") << size;
    }
  }
}

TEST(RdfErrors, TripleTermsNestOnlyUpToTheLimit) {
  const auto nested = [](std::size_t depth) {
    return "<a:s> <a:p> " + repeated("<<( <a:s> <a:p> ", depth) + "<a:o>" +
           repeated(" )>>", depth) + " .";
  };
  for (const RdfFormat format : {ntriples, turtle}) {
    EXPECT_EQ(error_in(nested(64), format, 1 << 16).cause(), "no error");
    EXPECT_THAT(error_in(nested(65), format, 1 << 16).cause(), HasSubstr("nested"));
    EXPECT_THAT(error_in(nested(50'000), format, 1 << 16).cause(), HasSubstr("nested"));
  }
}

class EndlessLine final : public std::streambuf {
  int_type underflow() override {
    setg(spaces_.data(), spaces_.data(), spaces_.data() + spaces_.size());
    return ' ';
  }

  std::string spaces_ = std::string(1 << 16, ' ');
};

TEST(RdfErrors, AnEndlessStatementIsRefused) {
  EndlessLine line;
  std::istream stream(&line);
  EXPECT_THAT(
      [&] { read_in_chunks(Input::stream(stream), {ntriples}, syntax::max_statement_bytes); },
      ThrowsMessage<LimitError>(HasSubstr("input:1:1: the statement is longer")));
}

TEST(RdfErrors, WhatASinkThrowsPassesThroughEveryRoute) {
  for (const auto& [format, text] : {std::pair{ntriples, "<a:s> <a:p> <a:o> ."},
                                     {turtle, "<a:s> <a:p> [ <a:q> ( 1 2 ) ] ."},
                                     {turtle, "<a:s> <a:p> 1."}}) {
    int calls = 0;
    const auto cancel = [&](const Quad&) {
      ++calls;
      throw CancelledError("stop");
    };
    EXPECT_THROW(read_rdf(Input::text(text), {format}, cancel), CancelledError);
    EXPECT_EQ(calls, 1);
  }
}

}  // namespace
}  // namespace quadrille::testing
