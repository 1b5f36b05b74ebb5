// The dictionary in both directions, and seeks through a whole index.

#include <vector>

#include <benchmark/benchmark.h>

#include "datasets/random.hpp"
#include "perf/kernels/sample_shop.hpp"

namespace quadrille::perf {
namespace {

std::vector<Term> sample_offers() {
  std::vector<Term> offers;
  for (const Solution& row : sample_store().select(sample_query("SELECT ?s { ?s a bsbm:Offer }"))) {
    offers.push_back(row["s"]);
  }
  return offers;
}

/// Counting the statements of a subject finds its id, and then seeks it.
void count_statements_of(benchmark::State& state, const std::vector<Term>& subjects) {
  const Snapshot snapshot = sample_store().snapshot();
  datasets::Random random(1);
  for ([[maybe_unused]] const auto iteration : state) {
    benchmark::DoNotOptimize(snapshot.count({.subject = random.element(subjects)}));
  }
  state.SetItemsProcessed(state.iterations());
}

void seek_subject(benchmark::State& state) {
  count_statements_of(state, sample_offers());
}
BENCHMARK(seek_subject);

/// A term that the store lacks is hashed and searched for, and nothing follows.
void dictionary_look_up(benchmark::State& state) {
  std::vector<Term> absent = sample_offers();
  for (Term& term : absent) {
    term = Term::iri(term.value() + "#absent");
  }
  count_statements_of(state, absent);
}
BENCHMARK(dictionary_look_up);

void dictionary_read(benchmark::State& state, const std::string& property) {
  const Store& store = sample_store();
  const Query query = sample_query("SELECT ?term { ?s " + property + " ?term }");
  std::int64_t terms = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    for (const Solution& row : store.select(query)) {
      benchmark::DoNotOptimize(&row);
      ++terms;
    }
  }
  state.SetItemsProcessed(terms);
}
BENCHMARK_CAPTURE(dictionary_read, iris_in_order, "bsbm:offerWebpage");
BENCHMARK_CAPTURE(dictionary_read, scattered_iris, "bsbm:product");
BENCHMARK_CAPTURE(dictionary_read, long_texts, "rev:text");

}  // namespace
}  // namespace quadrille::perf
