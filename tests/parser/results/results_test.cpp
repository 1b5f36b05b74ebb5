#include "quadrille/results.hpp"

#include <fstream>
#include <sstream>

#include <gmock/gmock.h>

#include "parser/results/result_reader.hpp"
#include "parser/results/solution_writer.hpp"
#include "quadrille/error.hpp"
#include "tests/support/files.hpp"

namespace quadrille::results {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;
using enum ResultFormat;

void write_rows(SolutionWriter& writer, const SolutionTable& solutions) {
  for (const SolutionTable::Row& row : solutions.rows) {
    std::vector<rdf::TermView> views(row.size());
    std::vector<const rdf::TermView*> values(row.size());
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column]) {
        views[column] = rdf::view_of(*row[column]);
        values[column] = &views[column];
      }
    }
    writer.write(values);
  }
}

std::string written(const QueryResult& result, ResultFormat format,
                    const WriteOptions& options = {.prefixes = {{"ex", "urn:"}}}) {
  std::ostringstream out;
  if (const auto* solutions = std::get_if<SolutionTable>(&result)) {
    const auto writer = make_solution_writer(out, format, solutions->variables, options);
    write_rows(*writer, *solutions);
    writer->finish();
  } else {
    write_boolean(out, std::get<bool>(result), format);
  }
  return out.str();
}

void expect_round_trips(const QueryResult& result) {
  for (const ResultFormat format : {json, xml, tsv, json_star, xml_star}) {
    const std::string text = written(result, format);
    EXPECT_TRUE(quadrille::read_results(Input::text(text)) == result) << text;
  }
}

SolutionTable every_kind_of_term() {
  const Term iri = Term::iri("urn:a");
  return {{"x", "y"},
          {{iri, Term::literal(7)},
           {std::nullopt, Term::language_literal("a,\"b\"", "ar", Direction::rtl)},
           {Term::triple(Term::blank_node("n"), iri, Term::literal("<&>")), std::nullopt}}};
}

TEST(SolutionWriter, WritesJson) {
  EXPECT_EQ(written(every_kind_of_term(), json),
            R"({"head":{"vars":["x","y"]},"results":{"bindings":[
{"x":{"type":"uri","value":"urn:a"},"y":{"type":"literal","value":"7",)"
            R"("datatype":"http://www.w3.org/2001/XMLSchema#integer"}},
{"y":{"type":"literal","value":"a,\"b\"","xml:lang":"ar","its:dir":"rtl"}},
{"x":{"type":"triple","value":{"subject":{"type":"bnode","value":"n"},)"
            R"("predicate":{"type":"uri","value":"urn:a"},)"
            R"("object":{"type":"literal","value":"<&>"}}}}
]}}
)");
}

TEST(SolutionWriter, ServesClientsOfRdfStar) {
  EXPECT_THAT(
      written(every_kind_of_term(), *result_format_named("application/x-sparqlstar-results+json")),
      HasSubstr(
          R"("value":{"s":{"type":"bnode","value":"n"},"p":{"type":"uri","value":"urn:a"},"o":{)"));
  for (const ResultFormat format : {json, xml, tsv}) {
    const std::string text = written(every_kind_of_term(), format, {.encode_triple_terms = true});
    EXPECT_THAT(text, HasSubstr("urn:rdf4j:triple:"));
    EXPECT_TRUE(quadrille::read_results(Input::text(text), {.decode_triple_terms = true}) ==
                QueryResult(every_kind_of_term()));
  }
  const Term iri = Term::iri("a:x");
  const Input statement = Input::text(
      "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head><variable "
      "name='t'/></head><results><result><binding name='t'>"
      "<statement><s><uri>a:x</uri></s><p><uri>a:x</uri></p><o><uri>a:x</uri></o></statement></"
      "binding></result></results></sparql>");
  EXPECT_EQ(std::get<SolutionTable>(quadrille::read_results(statement)).rows.at(0).at(0),
            Term::triple(iri, iri, iri));
}

TEST(SolutionWriter, KeepsFormulaeFromSpreadsheetsOnlyOnRequest) {
  const SolutionTable cells{{"c"},
                            {{Term::literal("=A1,B1")},
                             {Term::literal(-1)},
                             {Term::literal("\t@x")},
                             {Term::literal("+")},
                             {Term::literal("a-b")}}};
  EXPECT_EQ(written(cells, csv), "c\r\n\"=A1,B1\"\r\n-1\r\n\t@x\r\n+\r\na-b\r\n");
  EXPECT_EQ(written(cells, csv, {.spreadsheet_safe = true}),
            "c\r\n\"'=A1,B1\"\r\n'-1\r\n'\t@x\r\n'+\r\na-b\r\n");
}

TEST(SolutionWriter, WritesCsvAndTsv) {
  EXPECT_EQ(written(every_kind_of_term(), csv),
            "x,y\r\n"
            "urn:a,7\r\n"
            ",\"a,\"\"b\"\"\"\r\n"
            "\"<<( _:n urn:a \"\"<&>\"\" )>>\",\r\n");
  EXPECT_EQ(written(every_kind_of_term(), tsv),
            "?x\t?y\n"
            "<urn:a>\t7\n"
            "\t\"a,\\\"b\\\"\"@ar--rtl\n"
            "<<( _:n <urn:a> \"<&>\" )>>\t\n");
}

TEST(SolutionWriter, AlignsATableByDisplayWidthAndEscapesControls) {
  const SolutionTable solutions{{"name", "n"},
                                {{Term::literal("日本語"), Term::iri("urn:a")},
                                 {Term::literal("e\u0301👍🏽"), std::nullopt},
                                 {Term::literal("\x1B\u009B"), Term::literal(1)},
                                 {std::nullopt, Term::literal("\u202E")}}};
  EXPECT_EQ(written(solutions, table),
            "name           | n\n"
            "---------------+---------\n"
            "\"日本語\"       | ex:a\n"
            "\"e\u0301👍🏽\"          |\n"
            "\"\\u001B\\u009B\" | 1\n"
            "               | \"\\u202E\"\n");
}

TEST(SolutionWriter, StreamsAndReportsAFailedStream) {
  const SolutionTable many{{"x"}, {20'000, {Term::literal("some text")}}};
  for (const ResultFormat format : {table, json, xml, csv, tsv}) {
    std::ostringstream out;
    write_rows(*make_solution_writer(out, format, many.variables, {}), many);
    EXPECT_GT(out.str().size(), 100'000);

    std::ofstream unopened;
    EXPECT_THROW(write_rows(*make_solution_writer(unopened, format, many.variables, {}), many),
                 IoError);
    EXPECT_THROW(write_boolean(unopened, true, format), IoError);
  }
}

TEST(SolutionWriter, NamesACharacterThatXmlCannotCarry) {
  for (const auto& [text, name] : {std::pair{"a\x01", "U+0001"}, {"\uFFFF", "U+FFFF"}}) {
    const SolutionTable solutions{{"x"}, {{Term::literal(text)}}};
    EXPECT_THAT([&] { written(solutions, xml); }, ThrowsMessage<RequestError>(HasSubstr(name)));
    EXPECT_TRUE(read_results(written(solutions, json), json, "results") == QueryResult(solutions));
  }
}

TEST(ResultReader, ReadsBackWhatWasWritten) {
  expect_round_trips(every_kind_of_term());
  expect_round_trips(true);
  expect_round_trips(false);
  expect_round_trips(SolutionTable{});
  expect_round_trips(SolutionTable{{}, {{}, {}}});
  expect_round_trips(SolutionTable{
      {"é"}, {{std::nullopt}, {Term::literal("")}, {Term::literal(" \t\r\n\\]]>\x7F\uFF21😀 ")}}});
}

TEST(ResultReader, ReadsEveryResultOfTheW3cSuites) {
  const auto suites = testing::shared_path("w3c/rdf-tests/sparql");
  if (!suites) {
    GTEST_SKIP() << "the W3C suites are absent";
  }
  int count = 0;
  for (const std::filesystem::path& file : std::filesystem::recursive_directory_iterator(*suites)) {
    if (file.extension() == ".srx" || file.extension() == ".srj" || file.extension() == ".tsv") {
      SCOPED_TRACE(file);
      const ResultFormat format = result_format_named(file.extension().string().substr(1)).value();
      EXPECT_NO_THROW(expect_round_trips(read_results(testing::read_file(file), format, file)));
      ++count;
    }
  }
  EXPECT_GT(count, 400);
}

TEST(ResultReader, NamesWhatIsWrong) {
  const std::string root = "<sparql xmlns='http://www.w3.org/2005/sparql-results#'>";
  const std::vector<std::tuple<ResultFormat, std::string, std::string>> cases{
      {json, "{\n  \"head\": ]", "results:2:11: "},
      {json, std::string(10'000, '['), "too deep"},
      {json, R"({"head": {"vars": []}})", "\"results\""},
      {json, R"({"head": {"vars": []}, "results": {"bindings": [{"x": {}}]}})", "expected"},
      {json, R"({"head": {"vars": []}, "results": {"bindings": [{"x": {"type": "\u001b[2J"}}]}})",
       "\"\uFFFD[2J\" is not a type"},
      {xml, "", "not well-formed"},
      {xml, root + "\n<head></sparql>", "results:2:9: "},
      {xml, root + "<boolean>maybe</boolean></sparql>", "true or false"},
      {xml, root + "<head/><results><result><binding name='x'/></result></results></sparql>",
       "'x'"},
      {xml, "<html/>", "expected <sparql>"},
      {xml, "<!DOCTYPE a [<!ENTITY b SYSTEM 'absent.txt'>]><a>&b;</a>", "entities"},
      {tsv, "x\n1", "results:1:1: expected a variable"},
      {tsv, "?x\t?y\n1", "results:2:1: expected 2 fields"},
      {tsv, "?x\t?y\n1\t2, 3", "results:2:3: expected one RDF term"},
      {csv, "x\r\n1", "only JSON, XML and TSV"},
  };
  for (const auto& [format, text, message] : cases) {
    EXPECT_THAT([&] { read_results(text, format, "results"); },
                ThrowsMessage<Error>(HasSubstr(message)));
  }
}

}  // namespace
}  // namespace quadrille::results
