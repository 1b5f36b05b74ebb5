#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

std::vector<Quad> read_all(const Input& input, const ReadOptions& options = {}) {
  std::vector<Quad> quads;
  read_rdf(input, options, [&](const Quad& quad) { quads.push_back(quad); });
  return quads;
}

TEST(ApiDocuments, FormatsHaveNamesAndMediaTypes) {
  for (const RdfFormat format : {RdfFormat::ntriples, RdfFormat::nquads, RdfFormat::turtle,
                                 RdfFormat::trig, RdfFormat::rdfxml, RdfFormat::jsonld}) {
    EXPECT_EQ(rdf_format_named(media_type(format)), format);
  }
  EXPECT_EQ(rdf_format_named("ttl"), RdfFormat::turtle);
  EXPECT_EQ(content_extension("Query.RQ.gz"), "rq");
  EXPECT_EQ(rdf_format_of_file("data.nq.gz"), RdfFormat::nquads);
  EXPECT_TRUE(has_named_graphs(RdfFormat::trig_star));
  EXPECT_FALSE(has_named_graphs(RdfFormat::turtle_star));
  for (const ResultFormat format :
       {ResultFormat::json, ResultFormat::xml, ResultFormat::csv, ResultFormat::tsv,
        ResultFormat::json_star, ResultFormat::xml_star}) {
    EXPECT_EQ(result_format_named(media_type(format)), format);
  }
  EXPECT_EQ(result_format_named("table"), ResultFormat::table);
}

TEST(ApiDocuments, AnInputIsAFileAStreamOrAText) {
  const std::string text = "<urn:ex:s> <urn:ex:p> 1 .";
  ScratchDirectory scratch;
  const std::filesystem::path file = scratch.write("a.ttl", text);
  std::istringstream first(text);
  std::istringstream second(text);
  for (const Input& input : {Input::file(file), Input::stream(first), Input::stream(second, "in"),
                             Input::text(text), Input{.source = text, .name = "mine"}}) {
    EXPECT_THAT(read_all(input), ElementsAre(Quad{ex("s"), ex("p"), number(1)}));
  }
  EXPECT_EQ(read_text(Input::file(file)), text);
  EXPECT_EQ(file_iri("/data/a b.ttl"), "file:///data/a%20b.ttl");

  const std::filesystem::path other = scratch.write("picture.png", "");
  const FolderListing listing = list_folder(scratch.path());
  EXPECT_THAT(listing.documents, ElementsAre(file));
  EXPECT_THAT(listing.passed_over, ElementsAre(other));
}

TEST(ApiDocuments, ReadingHeedsItsOptions) {
  const ReadOptions options{.format = RdfFormat::turtle,
                            .base = "http://example.org/",
                            .lenient = true,
                            .decode_triple_terms = true,
                            .keep_blank_node_labels = true,
                            .contexts = JsonLdContexts{.folders = {}, .allowed_addresses = {}},
                            .max_document_bytes = 100};
  const Input input = Input::text("PREFIX : <urn:ex:>\n_:b :p <o> .\n:s :p .\n");
  std::vector<Quad> quads;
  const ReadReport report =
      read_rdf(input, options, [&](const Quad& quad) { quads.push_back(quad); });
  EXPECT_THAT(quads,
              ElementsAre(Quad{Term::blank_node("b"), ex("p"), Term::iri("http://example.org/o")}));
  EXPECT_EQ(report.statements, 1);
  EXPECT_EQ(report.prefixes, (Prefixes{{"", "urn:ex:"}}));
  const Omissions& omissions = report.omissions;
  EXPECT_EQ(omissions.skipped, 1);
  EXPECT_EQ(omissions.first_errors.at(0).location().line, 3);
  EXPECT_LE(omissions.first_errors.size(), Omissions::max_errors);
  EXPECT_THAT(omissions.passed_over, IsEmpty());
  EXPECT_THROW(read_all(input), SyntaxError);
  EXPECT_THROW(read_all(Input::text(std::string(200, '\n')), options), LimitError);
}

TEST(ApiDocuments, WritingHeedsItsOptions) {
  const Quad quad{ex("s"), ex("p"), Term::triple(ex("a"), ex("b"), ex("c"))};
  const auto turtle = [&](const WriteOptions& options) {
    return written_by([&](auto& out) { Quads({quad}).write(out, RdfFormat::turtle, options); });
  };
  const std::string encoded = turtle({.prefixes = {{"my", "urn:ex:"}},
                                      .canonical = false,
                                      .abbreviated = false,
                                      .spreadsheet_safe = false,
                                      .encode_triple_terms = true,
                                      .reification = Reification::unchanged});
  EXPECT_THAT(encoded, HasSubstr("my:s my:p <urn:rdf4j:triple:"));
  EXPECT_THAT(read_all(Input::text(encoded), {.decode_triple_terms = true}), ElementsAre(quad));

  const Input classic = Input::text(turtle({.reification = Reification::classic}));
  EXPECT_THAT(read_all(classic), Contains(::testing::Field(&Quad::object, ex("c"))));
  std::ostringstream out;
  convert_rdf(classic, {}, out, RdfFormat::ntriples, {.reification = Reification::terms});
  EXPECT_THAT(out.str(), HasSubstr(quad.object.to_string()));
  EXPECT_EQ(convert_rdf(classic, {}, out, RdfFormat::jsonld).statements, read_all(classic).size());
}

TEST(ApiDocuments, ResultsAreWrittenAndReadBack) {
  const Store store = store_with(":s :p 1 .");
  const SolutionTable table{.variables = {"o"}, .rows = {SolutionTable::Row{number(1)}}};
  const std::string json = written_by(
      [&](auto& out) { store.select("SELECT ?o { ?s ?p ?o }").write(out, ResultFormat::json); });
  const ResultReadOptions options{.format = ResultFormat::json, .decode_triple_terms = true};
  EXPECT_EQ(read_results(Input::text(json), options), QueryResult(table));

  const std::string xml =
      written_by([](auto& out) { write_boolean(out, true, ResultFormat::xml); });
  EXPECT_TRUE(std::get<bool>(read_results(Input::text(xml))));

  std::ostringstream csv;
  store.select("SELECT ('=1' AS ?x) {}").write(csv, ResultFormat::csv, {.spreadsheet_safe = true});
  EXPECT_THAT(csv.str(), HasSubstr("'=1"));
}

}  // namespace
}  // namespace api
