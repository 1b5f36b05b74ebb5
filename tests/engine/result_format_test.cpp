#include <sstream>

#include "parser/results/result_reader.hpp"
#include "tests/engine/example_store.hpp"

namespace quadrille::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::SizeIs;

class ResultFormats : public ExampleStoreTest {
 protected:
  ResultFormats() { load(data); }

  [[nodiscard]] std::string written(std::string_view query, ResultFormat format) const {
    std::ostringstream out;
    store.select(query, options).write(out, format);
    return out.str();
  }

  const std::string data =
      R"(:a :p 01, 'a, "b"\t<é>\n', 'x'@ar--rtl, <<( :s :q <<( :s :q 1.50 )>> )>>, [] .)";
};

TEST_F(ResultFormats, JsonXmlAndTsvKeepEveryTerm) {
  const std::string query = "SELECT ?o ?none { :a :p ?o } ORDER BY ?o";
  results::SolutionTable expected{.variables = {"o", "none"}};
  for (const Solution& solution : store.select(query, options)) {
    expected.rows.push_back(solution.values());
  }
  ASSERT_THAT(expected.rows, SizeIs(5));
  for (const ResultFormat format : {ResultFormat::json, ResultFormat::xml, ResultFormat::tsv}) {
    const std::string text = written(query, format);
    EXPECT_TRUE(results::read_results(text, format, "results") == results::QueryResult(expected))
        << text;
  }
}

TEST(LargeResults, AreTheSameWhenSeveralThreadsSpellThem) {
  std::string triples;
  for (int number = 0; number < 50'000; ++number) {
    // Some batches have more text than is spelled in advance.
    const std::size_t padding = number / 2000 == 9 ? 3000 : 0;
    triples += "<x:" + std::to_string(number) + "> <x:p> \"" + std::to_string(number) +
               std::string(padding, '.') + "\" .\n";
  }
  const auto written = [&](unsigned threads) {
    Store store = Store::in_memory({.threads = threads});
    store.load(Input::text(triples, "many.nt"));
    std::vector<std::string> texts;
    for (const ResultFormat format :
         {ResultFormat::json, ResultFormat::xml, ResultFormat::csv, ResultFormat::tsv}) {
      Solutions solutions = store.select("SELECT ?s ?none ?o { ?s ?p ?o } ORDER BY ?s");
      EXPECT_EQ(solutions.next().value()["s"], Term::iri("x:0"));
      std::ostringstream out;
      solutions.write(out, format);
      texts.push_back(out.str());
    }
    return texts;
  };
  const std::vector<std::string> texts = written(4);
  EXPECT_EQ(std::ranges::count(texts.back(), '\n'), 50'000);
  EXPECT_TRUE(texts == written(1));
}

TEST_F(ResultFormats, CsvAndTheTableShowTheText) {
  const std::string query = "SELECT ?s ?o { ?s :p ?o FILTER isLiteral(?o) } ORDER BY ?o LIMIT 2";
  EXPECT_EQ(written(query, ResultFormat::csv),
            "s,o\r\nhttp://example.org/a,01\r\nhttp://example.org/a,\"a, \"\"b\"\"\t<é>\n\"\r\n");
  const std::string triples =
      "PREFIX ex: <http://example.org/> "
      "SELECT ?o { ?s :p ?o FILTER isTRIPLE(?o) }";
  EXPECT_THAT(written(triples, ResultFormat::csv), HasSubstr("<<( "));
  EXPECT_THAT(written(triples, ResultFormat::table),
              HasSubstr("<<( ex:s ex:q <<( ex:s ex:q 1.50 )>> )>>"));
}

TEST_F(ResultFormats, WritingContinuesAfterTheRowsThatWereRead) {
  Solutions solutions = store.select("SELECT ?n { VALUES ?n { 1 2 3 } } ORDER BY ?n");
  ASSERT_TRUE(solutions.next());
  std::ostringstream out;
  solutions.write(out, ResultFormat::tsv);
  EXPECT_EQ(out.str(), "?n\n2\n3\n");
}

TEST_F(ResultFormats, GraphsComeBackFromEveryRdfSyntax) {
  for (const RdfFormat format :
       {RdfFormat::ntriples, RdfFormat::nquads, RdfFormat::turtle, RdfFormat::trig}) {
    std::ostringstream out;
    store.construct("CONSTRUCT WHERE { ?s ?p ?o }").write(out, format);
    Store copy = Store::in_memory();
    copy.load(Input::text(out.str()), {.format = format});
    EXPECT_TRUE(are_statements(copy.find(), data)) << out.str();
  }
}

TEST_F(ResultFormats, AFailedStreamIsAnError) {
  std::ostream broken(nullptr);
  EXPECT_THROW(store.select("SELECT * { ?s ?p ?o }").write(broken, ResultFormat::json), IoError);
  EXPECT_THROW(store.find().write(broken, RdfFormat::nquads), IoError);
  EXPECT_THROW(write_boolean(broken, true, ResultFormat::xml), IoError);
}

}  // namespace
}  // namespace quadrille::testing
