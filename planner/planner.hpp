#pragma once

#include <functional>

#include "dictionary/query_terms.hpp"
#include "planner/plan/plan.hpp"
#include "planner/statistics/statistics.hpp"
#include "quadrille/options.hpp"

namespace quadrille::planner {

/// A pattern to plan, and the graphs that it sees.
struct PlanRequest {
  algebra::Pattern pattern;
  algebra::VariableTable variables;
  /// The variables that the caller will read.
  VariableSet wanted;
  /// The request's own dataset clauses.
  std::optional<Dataset> dataset;
  /// Takes the place of the default graph where there is no dataset, as WITH does.
  std::optional<Term> default_graph;
  /// Solutions to start from, whose variables stand for constants throughout the pattern.
  std::optional<Values> seeds;
  /// About how many solutions will be read, if not all.
  std::optional<double> wanted_rows;
};

/// The store as the planner sees it.
struct PlanSource {
  Readable readable;
  const Rewriting& rewriting;
  SampleCache& samples;
  PredicateCache& predicates;
  dictionary::QueryTerms& terms;
  /// The bytes that the query may hold.
  std::uint64_t memory = 0;
};

/// Plans a pattern for one state of a store, and for no other: the plan rests on exact counts.
/// `poll` is called now and then, and throws to stop. Throws RequestError for a missing feature.
Plan make_plan(PlanRequest request, const QueryOptions& options, const PlanSource& source,
               const std::function<void()>& poll);

}  // namespace quadrille::planner
