// Parsing and serialising.

#include <sstream>

#include <benchmark/benchmark.h>

#include "perf/kernels/sample_shop.hpp"

namespace quadrille::perf {
namespace {

void parse_rdf(benchmark::State& state, datasets::Syntax syntax, RdfFormat format) {
  const Input input = Input::text(sample_document(syntax));
  for ([[maybe_unused]] const auto iteration : state) {
    read_rdf(input, {.format = format}, [](const Quad& quad) { benchmark::DoNotOptimize(&quad); });
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(std::get<std::string>(input.source)));
}
BENCHMARK_CAPTURE(parse_rdf, ntriples, datasets::Syntax::ntriples, RdfFormat::ntriples);
BENCHMARK_CAPTURE(parse_rdf, turtle, datasets::Syntax::turtle, RdfFormat::turtle);

void parse_sparql(benchmark::State& state) {
  const std::string text = R"(
      PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
      SELECT DISTINCT ?product ?name (?size * 2 AS ?double) {
        ?product a bsbm:Product ; rdfs:label ?name ; bsbm:productPropertyNumeric1 ?size .
        OPTIONAL { ?offer bsbm:product ?product ; bsbm:vendor [ rdfs:label ?shop ] }
        FILTER(?size > 100 && LANG(?name) = "")
      } ORDER BY ?name LIMIT 10)";
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(Query(text));
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}
BENCHMARK(parse_sparql);

/// Times `write(snapshot, stream)`, which overwrites the same memory each time.
void time_writing(benchmark::State& state, const auto& write) {
  const Snapshot snapshot = sample_store().snapshot();
  std::ostringstream out;
  for ([[maybe_unused]] const auto iteration : state) {
    write(snapshot, out.seekp(0));
  }
  state.SetBytesProcessed(state.iterations() * out.tellp());
}

void serialise_results(benchmark::State& state, ResultFormat format) {
  const Query query = sample_query(
      "SELECT * { ?review dc:title ?title ; bsbm:reviewDate ?date ; bsbm:rating1 ?rating }");
  time_writing(state, [&](const Snapshot& snapshot, std::ostream& out) {
    snapshot.select(query).write(out, format);
  });
}
BENCHMARK_CAPTURE(serialise_results, json, ResultFormat::json);
BENCHMARK_CAPTURE(serialise_results, xml, ResultFormat::xml);
BENCHMARK_CAPTURE(serialise_results, tsv, ResultFormat::tsv);

void serialise_rdf(benchmark::State& state, RdfFormat format) {
  time_writing(state, [&](const Snapshot& snapshot, std::ostream& out) {
    snapshot.find().write(out, format);
  });
}
BENCHMARK_CAPTURE(serialise_rdf, ntriples, RdfFormat::ntriples);
BENCHMARK_CAPTURE(serialise_rdf, turtle, RdfFormat::turtle);

}  // namespace
}  // namespace quadrille::perf
