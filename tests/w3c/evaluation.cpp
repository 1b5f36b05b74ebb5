#include "tests/w3c/evaluation.hpp"

#include <sstream>
#include <unordered_set>

#include <gtest/gtest.h>

#include "parser/sparql/parse.hpp"
#include "quadrille/quadrille.hpp"
#include "rdf/vocabulary.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/w3c/answers.hpp"
#include "tests/w3c/mapped_endpoints.hpp"
#include "tests/w3c/suite.hpp"

namespace quadrille::testing::w3c {
namespace {

/// A file, and the graph that it fills.
struct GraphFile {
  std::filesystem::path path;
  std::optional<Term> graph;
};

/// Gives every subject a row in one table, for data in which a load finds none, such as that with
/// one property. Filler statements make the table and draw the subjects in, and are removed again.
void force_table(Store& store) {
  const Term filler = Term::iri("urn:filler");
  std::unordered_set<Term> properties{filler, Term::iri("urn:second-filler")};
  for (const Quad& quad : store.find()) {
    properties.insert(quad.predicate);
  }
  // A filler class would take its members' rows away with it.
  properties.erase(Term::iri(std::string(vocabulary::rdf_type)));
  std::vector<Quad> model;
  model.reserve(properties.size());
  for (const Term& property : properties) {
    model.push_back({filler, property, filler});
  }
  store.load(Input::text(describe(model)), {.minimum_table_rows = 1});

  Transaction filling = store.begin();
  for (const Quad& quad : store.find()) {
    for (const Term& property : properties) {
      filling.insert({quad.subject, property, filler, quad.graph});
    }
  }
  filling.commit();
  store.update(
      "DELETE WHERE { ?s ?p <urn:filler> } ; DELETE WHERE { GRAPH ?g { ?s ?p <urn:filler> } }");
}

Store store_of(const std::vector<GraphFile>& files, Configuration configuration) {
  StoreOptions options;
  if (configuration == Configuration::tables) {
    options.page_rows = 2;
  }
  const Layout layout =
      configuration == Configuration::no_tables ? Layout::none : Layout::automatic;
  Store store = Store::in_memory(options);
  for (const GraphFile& file : files) {
    store.load(file.path, {.graph = file.graph, .layout = layout, .minimum_table_rows = 1});
  }
  // rdf:type alone fills no column.
  if (configuration == Configuration::tables &&
      store.ask("ASK { ?s !a ?o }", {.union_default_graph = true})) {
    if (store.info().tables == 0) {
      force_table(store);
    }
    EXPECT_GT(store.snapshot().tables().tables.at(0).rows, 0);
  }
  return store;
}

QueryOptions options_for(const Resource& request, Configuration configuration) {
  QueryOptions options{.parse = {.base = request.term().value()}};
  if (configuration == Configuration::no_optimizer) {
    const std::vector<std::string> names = optimizations();
    options.disabled_optimizations.insert(names.begin(), names.end());
  }
  return options;
}

/// A named graph has the IRI of its file, and FROM stands for fetching that file.
std::vector<GraphFile> query_files(const Resource& action, const std::optional<Dataset>& from) {
  std::vector<GraphFile> files;
  for (const Resource& file : action.all("qt:data")) {
    files.push_back({file.path()});
  }
  std::unordered_set<Term> names;
  for (const Resource& file : action.all("qt:graphData")) {
    names.insert(file.term());
  }
  if (from) {
    names.insert(from->default_graphs.begin(), from->default_graphs.end());
    names.insert(from->named_graphs.begin(), from->named_graphs.end());
  }
  for (const Term& name : names) {
    files.push_back({Resource({}, name).path(), name});
  }
  return files;
}

/// The graph store before or after an update.
std::vector<GraphFile> update_files(const Resource& state) {
  std::vector<GraphFile> files;
  for (const Resource& file : state.all("ut:data")) {
    files.push_back({file.path()});
  }
  for (const Resource& graph : state.all("ut:graphData")) {
    files.push_back(
        {graph.get("ut:graph").path(), Term::iri(graph.get("rdfs:label").term().value())});
  }
  return files;
}

bool has_order(const algebra::Pattern& pattern) {
  if (const auto* slice = std::get_if<algebra::Slice>(&pattern.node)) {
    return has_order(*slice->input);
  }
  if (const auto* distinct = std::get_if<algebra::Distinct>(&pattern.node)) {
    return has_order(*distinct->input);
  }
  const auto* project = std::get_if<algebra::Project>(&pattern.node);
  return project != nullptr && std::holds_alternative<algebra::OrderBy>(project->input->node);
}

results::QueryResult answer_of(const Snapshot& store, const Query& query,
                               const QueryOptions& options) {
  if (query.form() == QueryForm::ask) {
    return store.ask(query, options);
  }
  results::SolutionTable table{.variables = query.variables()};
  for (const Solution& solution : store.select(query, options)) {
    table.rows.push_back(solution.values());
  }
  return table;
}

results::QueryResult written_answer_of(const Snapshot& store, const Query& query,
                                       const QueryOptions& options, ResultFormat format) {
  std::ostringstream text;
  if (query.form() == QueryForm::ask) {
    write_boolean(text, store.ask(query, options), format);
  } else {
    store.select(query, options).write(text, format);
  }
  return read_answer(text.str(), format, "the written answer");
}

void expect_statements(Quads statements, const std::vector<GraphFile>& files) {
  std::vector<Quad> expected;
  for (const GraphFile& file : files) {
    for (Quad& quad : read_quads(Input::file(file.path))) {
      quad.graph = quad.graph ? quad.graph : file.graph;
      expected.push_back(std::move(quad));
    }
  }
  std::vector<Quad> actual;
  std::unordered_set<std::string> seen;
  for (const Quad& quad : statements) {
    actual.push_back(quad);
    EXPECT_TRUE(seen.insert(describe({quad})).second) << quad << " is repeated";
  }
  EXPECT_TRUE(are_isomorphic(actual, expected)) << "expected:\n"
                                                << describe(expected) << "but got:\n"
                                                << describe(actual);
}

}  // namespace

void evaluate_query(const ManifestEntry& entry, Configuration configuration,
                    const std::function<Snapshot(const Snapshot&)>& with_entailment) {
  const Resource action = entry.test.get("mf:action");
  const Resource result = entry.test.get("mf:result");
  const Resource request = action.get("qt:query");
  const std::string text = read_text(Input::file(request.path()));
  const QueryOptions options = options_for(request, configuration);
  const Query query(text, options.parse);
  // The public API shows neither a query's FROM clauses nor its ORDER BY.
  const algebra::Query parsed = sparql::parse_query(text, options.parse);
  Snapshot store = store_of(query_files(action, parsed.dataset), configuration).snapshot();
  if (configuration == Configuration::source) {
    store = Snapshot::of(
        union_of(std::make_shared<Snapshot>(store), std::make_shared<Snapshot>(store)));
  }
  if (with_entailment) {
    store = with_entailment(store);
  }

  if (query.form() == QueryForm::construct || query.form() == QueryForm::describe) {
    expect_statements(store.construct(query, options), {{result.path()}});
    return;
  }
  const results::QueryResult expected = read_answer(result);
  const Comparison comparison{
      .is_ordered = has_order(parsed.pattern),
      .has_lax_cardinality = entry.test.has("mf:resultCardinality", "mf:LaxCardinality"),
      .numbers_by_value = compares_numbers_by_value(entry)};
  const std::optional<ResultFormat> format = result_format_of(result.path());
  if (format != ResultFormat::csv) {
    expect_same_answer(answer_of(store, query, options), expected, comparison);
  }
  if (format) {
    SCOPED_TRACE("written as " + std::string(media_type(*format)));
    expect_same_answer(written_answer_of(store, query, options, *format), expected, comparison);
  }
}

void evaluate_federated_query(const ManifestEntry& entry, Configuration configuration) {
  const Resource action = entry.test.get("mf:action");
  const MappedEndpoints endpoints(action);
  const auto mapped = [&](const Resource& file) {
    return endpoints.mapped(read_text(Input::file(file.path())));
  };
  ScratchDirectory scratch;
  std::vector<GraphFile> files;
  for (const Resource& file : action.all("qt:data")) {
    files.push_back({scratch.write(file.path().filename().string(), mapped(file))});
  }
  QueryOptions options = options_for(action.get("qt:query"), configuration);
  options.allowed_addresses = endpoints.addresses();
  const Query query(mapped(action.get("qt:query")), options.parse);
  expect_same_answer(answer_of(store_of(files, configuration).snapshot(), query, options),
                     read_results(Input::text(mapped(entry.test.get("mf:result")))), {});
}

void evaluate_update(const ManifestEntry& entry, Configuration configuration) {
  const Resource action = entry.test.get("mf:action");
  const Resource request = action.get("ut:request");
  Store store = store_of(update_files(action), configuration);
  store.update(read_text(Input::file(request.path())), options_for(request, configuration));
  expect_statements(store.find(), update_files(entry.test.get("mf:result")));
}

}  // namespace quadrille::testing::w3c
