#include "quadrille/infer.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include <fmt/core.h>

#include "datasets/random.hpp"
#include "perf/output_file.hpp"
#include "perf/stopwatch.hpp"
#include "perf/verbs.hpp"
#include "quadrille/error.hpp"

namespace quadrille::perf {
namespace {

constexpr int materialisations = 3;
constexpr std::int64_t changed_statements = 100;

/// An ontology is written in the W3C's vocabularies, of which instances need only rdf:type.
bool is_about_instance(const Quad& statement) {
  const bool is_typing =
      statement.predicate.value() == "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
  const Term& telling = is_typing ? statement.object : statement.predicate;
  return !telling.value().starts_with("http://www.w3.org/");
}

/// By reservoir sampling, since a fixed stride could fall in step with the data.
std::vector<Quad> draw_instance_statements(const Snapshot& data) {
  datasets::Random random(1);
  std::vector<Quad> drawn;
  std::int64_t seen = 0;
  for (const Quad& statement : data.find()) {
    if (!is_about_instance(statement)) {
      continue;
    }
    const std::int64_t place = random.uniform({0, seen++});
    if (seen <= changed_statements) {
      drawn.push_back(statement);
    } else if (place < changed_statements) {
      drawn[place] = statement;
    }
  }
  return drawn;
}

/// Leaves the store with the rules.
double materialisation_seconds(Store& store, const infer::Rules& rules) {
  std::vector<double> times;
  for (int run = 0; run < materialisations; ++run) {
    if (run > 0) {
      infer::remove_rules(store);
    }
    times.push_back(seconds_for([&] { infer::set_rules(store, rules); }));
  }
  return median(times);
}

double change_seconds(Store& store, void (Transaction::*change)(const Quad&),
                      const Quad& statement) {
  return seconds_for([&] {
    Transaction transaction = store.begin();
    (transaction.*change)(statement);
    transaction.commit();
  });
}

struct ChangeTimes {
  std::vector<double> removals;
  std::vector<double> insertions;
};

ChangeTimes time_changes(Store& store, const std::vector<Quad>& statements) {
  ChangeTimes times;
  for (const Quad& statement : statements) {
    times.removals.push_back(change_seconds(store, &Transaction::remove, statement));
    times.insertions.push_back(change_seconds(store, &Transaction::insert, statement));
  }
  return times;
}

std::string spread_json(const std::vector<double>& times) {
  const double mean = std::reduce(times.begin(), times.end()) / static_cast<double>(times.size());
  return fmt::format(R"({{"median": {:.6f}, "mean": {:.6f}, "worst": {:.6f}}})", median(times),
                     mean, std::ranges::max(times));
}

Store open_without_rules(const std::string& directory, StoreOptions options) {
  options.mode = OpenMode::read_write;
  Store store = Store::open(directory, options);
  if (infer::Rules::of(store.snapshot())) {
    throw RequestError("the store has rules of its own, which would be lost; use one without");
  }
  return store;
}

}  // namespace

void InferVerb::run(const StoreOptions& options) const {
  const infer::Rules shipped = infer::Rules::shipped(rules);
  Store opened = open_without_rules(store, options);
  const std::vector<Quad> statements = draw_instance_statements(opened.snapshot());
  if (statements.empty()) {
    throw RequestError("the store has no statements about instances; load generated universities");
  }
  const double seconds = materialisation_seconds(opened, shipped);
  const StoreInfo materialised = opened.info();
  const ChangeTimes changes = time_changes(opened, statements);
  const std::uint64_t inferred_after_changes = opened.info().inferred;
  infer::remove_rules(opened);
  if (inferred_after_changes != materialised.inferred) {
    throw std::runtime_error(fmt::format("changes that cancel out turned {} inferences into {}",
                                         materialised.inferred, inferred_after_changes));
  }
  OutputFile("-").write(fmt::format(
      R"({{"asserted": {}, "inferred": {}, "seconds": {:.6f}, "removal": {}, "insertion": {}}})"
      "\n",
      materialised.quads, materialised.inferred, seconds, spread_json(changes.removals),
      spread_json(changes.insertions)));
}

}  // namespace quadrille::perf
