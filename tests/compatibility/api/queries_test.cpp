#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

TEST(ApiQueries, AreParsedOnce) {
  const ParseOptions options{.base = "http://example.org/",
                             .prefixes = {{"my", "urn:ex:"}},
                             .name = "mine",
                             .memory = 1U << 20U};
  const Query query("SELECT ?s { ?s my:p <o> }", options);
  EXPECT_EQ(query.form(), QueryForm::select);
  EXPECT_THAT(query.variables(), ElementsAre("s"));
  EXPECT_THAT(query.to_string(), HasSubstr("<http://example.org/o>"));
  EXPECT_EQ(Query("ASK {}").form(), QueryForm::ask);
  EXPECT_EQ(Query("CONSTRUCT WHERE {}").form(), QueryForm::construct);
  EXPECT_EQ(Query("DESCRIBE rdf:type").form(), QueryForm::describe);
  EXPECT_THROW(Query("SELECT"), SyntaxError);
  EXPECT_TRUE(Update("WITH my:g DELETE { ?s ?p 1 } WHERE { ?s ?p 1 }", options).names_dataset());
  EXPECT_EQ(predeclared_prefixes().at("xsd"), xsd_namespace);
}

/// A Store and a Snapshot are asked alike, with a text or a Query, and with options or without.
template <typename Request>
void expect_answers(const auto& data) {
  const Request select("SELECT ?o { ?s ?p ?o }");
  const Request ask("ASK { ?s ?p ?o }");
  const Request construct("CONSTRUCT WHERE { ?s ?p ?o }");
  const QueryOptions options{.parameters = {{"s", ex("nobody")}}};
  EXPECT_THAT(column_of(data.select(select)), ElementsAre("1"));
  EXPECT_THAT(column_of(data.select(select, options)), IsEmpty());
  EXPECT_TRUE(data.ask(ask));
  EXPECT_FALSE(data.ask(ask, options));
  EXPECT_THAT(all_in(data.construct(construct)), SizeIs(1));
  EXPECT_THAT(all_in(data.construct(construct, options)), IsEmpty());
}

TEST(ApiQueries, RunOnStoresAndSnapshots) {
  const Store store = store_with(":s :p 1 .");
  expect_answers<std::string>(store);
  expect_answers<Query>(store);
  expect_answers<std::string_view>(store.snapshot());
  expect_answers<Query>(store.snapshot().asserted());
}

TEST(ApiQueries, HeedTheirOptions) {
  const Store store = store_with(":s :p 1 . :g { :s :p 2 } :h { :s :p 3 }");
  const CustomFunction twice = [](std::span<const Term> arguments) -> std::optional<Term> {
    return Term::literal(2 * std::stoi(arguments.front().value()));
  };
  const std::vector<std::string> switches = optimizations();
  const QueryOptions options{
      .parse = {.prefixes = {{"", "urn:ex:"}}},
      .parameters = {{"p", ex("p")}},
      .dataset = Dataset{.default_graphs = {ex("g")}, .named_graphs = {ex("h")}},
      .union_default_graph = false,
      .asserted = true,
      .allow_local_files = false,
      .allowed_addresses = {},
      .on_mismatch = OnMismatch::abort,
      .functions = {{"urn:ex:twice", twice}},
      .timeout = std::chrono::minutes(5),
      .stop = {},
      .memory = 1U << 26U,
      .disk = 1U << 26U,
      .disabled_optimizations = {switches.begin(), switches.end()}};
  const std::string query =
      "SELECT (:twice(?o) AS ?n) { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }";
  EXPECT_THAT(column_of(store.select(query, options)), ElementsAre("4", "6"));
  EXPECT_TRUE(store.ask("ASK { ?s ?p 1, 2, 3 }", {.union_default_graph = true}));
  EXPECT_THROW((void)store.ask("ASK { ?s ?p ?o }", {.stop = stopped()}), CancelledError);
}

TEST(ApiQueries, ReadFilesOnlyIfTheyMay) {
  ScratchDirectory scratch;
  const std::string load = "LOAD <" + file_iri(scratch.write("a.ttl", prefixed(":s :p 1 ."))) + '>';
  Store store = Store::in_memory();
  EXPECT_THROW(store.update(load), ForbiddenError);
  store.update(load, {.allow_local_files = true});
  EXPECT_EQ(store.info().quads, 1);
}

TEST(ApiQueries, ResultsAreReadOnce) {
  static_assert(std::ranges::input_range<Solutions> && std::ranges::input_range<Quads>);
  const Store store = store_with(":s :p 1 .");
  Solutions solutions = store.select("SELECT ?o ?none { ?s ?p ?o }");
  EXPECT_THAT(solutions.variables(), ElementsAre("o", "none"));
  const Solution row = solutions.next().value_or(Solution());
  EXPECT_EQ(row["o"], number(1));
  EXPECT_EQ(row.find("none"), std::nullopt);
  EXPECT_THAT(row.values(), SizeIs(2));
  EXPECT_TRUE(solutions.begin() == Solutions::end());
  solutions = store.select("SELECT * { ?s ?p ?o }");
  EXPECT_EQ(solutions.begin()->find("s"), ex("s"));

  Quads quads;
  EXPECT_TRUE(quads.begin() == Quads::end());
  quads = store.find();
  EXPECT_EQ(quads.next(), (Quad{ex("s"), ex("p"), number(1)}));
  EXPECT_EQ(quads.next(), std::nullopt);
  EXPECT_EQ(written_by([&](auto& out) { Quads().write(out, RdfFormat::nquads); }), "");
}

TEST(ApiQueries, HavePlansAndSubgraphs) {
  const Snapshot snapshot = store_with(":s :p 1 ; :q 2 .").snapshot();
  const Query query(prefixed("SELECT * { ?s :p ?o }"));
  const PlanNode plan = snapshot.explain(query);
  EXPECT_THAT(plan.to_string(), HasSubstr(plan.name));
  EXPECT_EQ(snapshot.explain(query, {}).actual_rows, std::nullopt);
  EXPECT_EQ(snapshot.analyze(query).actual_rows, 1);
  EXPECT_GE(snapshot.analyze(query, {}).seconds, 0);
  const PlanNode mine{.name = "Mine",
                      .detail = "all",
                      .estimated_rows = 1,
                      .actual_rows = 1,
                      .seconds = 0,
                      .inputs = {plan}};
  EXPECT_THAT(mine.to_string(), HasSubstr(plan.name));
  EXPECT_THAT(all_in(snapshot.matching_subgraph(query)),
              ElementsAre(Quad{ex("s"), ex("p"), number(1)}));
  EXPECT_THAT(all_in(snapshot.matching_subgraph(query, {.parameters = {{"o", number(2)}}})),
              IsEmpty());
}

}  // namespace
}  // namespace api
