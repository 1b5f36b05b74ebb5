#include "apps/server/routes/service_description.hpp"

#include <fmt/core.h>

#include "apps/server/routes/representation.hpp"

namespace quadrille::server {
namespace {

constexpr std::string_view description_start = R"(
PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
PREFIX formats: <http://www.w3.org/ns/formats/>
PREFIX entailment: <http://www.w3.org/ns/entailment/>
PREFIX void: <http://rdfs.org/ns/void#>

[] a sd:Service ;
  sd:defaultEntailmentRegime entailment:Simple ;
  sd:supportedLanguage sd:SPARQL10Query, sd:SPARQL11Query ;
  sd:feature sd:EmptyGraphs ;
  sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML,
    formats:SPARQL_Results_CSV, formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples,
    formats:N-Quads, formats:TriG, formats:JSON-LD, formats:RDF_XML ;
)";

constexpr std::string_view description_of_writing = R"(
  sd:supportedLanguage sd:SPARQL11Update ;
  sd:inputFormat formats:Turtle, formats:N-Triples, formats:N-Quads, formats:TriG, formats:JSON-LD,
    formats:RDF_XML ;
)";

/// A store may have millions, and a query lists them all.
constexpr std::uint64_t max_described_graphs = 1000;

std::string dataset_turtle(Call& call) {
  const Snapshot snapshot = call.read();
  std::string text = "sd:defaultDataset [ a sd:Dataset ; sd:defaultGraph [ a sd:Graph ;";
  if (!call.services.options.union_default_graph) {
    text += fmt::format("void:triples {} ", snapshot.count({.graph = DefaultGraph{}}));
  }
  text += "] ;";
  if (call.services.store.current().info().named_graphs <= max_described_graphs) {
    for (const Term& graph : snapshot.graphs()) {
      if (graph.is_iri()) {
        text += fmt::format(
            "sd:namedGraph [ a sd:NamedGraph ; sd:name {} ;"
            "sd:graph [ a sd:Graph ; void:triples {} ] ] ;\n",
            graph.to_string(), snapshot.count({.graph = graph}));
      }
    }
  }
  return text + "] .";
}

}  // namespace

void describe_service(Call& call, const std::string& endpoint) {
  const ServerOptions& options = call.services.options;
  std::string text = fmt::format("{} sd:endpoint <{}> ;\n", description_start, endpoint);
  if (!call.services.store.is_read_only()) {
    text += description_of_writing;
  }
  if (options.union_default_graph) {
    text += "sd:feature sd:UnionDefaultGraph ;\n";
  }
  if (!options.reachable.allowed_addresses.empty()) {
    text += "sd:feature sd:BasicFederatedQuery ;\n";
  }
  text += dataset_turtle(call);

  const auto [out, format, write_options] = begin_statements(call, Graphs::one);
  convert_rdf(Input::text(std::move(text)), {.format = RdfFormat::turtle}, out, format,
              write_options);
}

}  // namespace quadrille::server
