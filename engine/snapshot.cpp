#include "quadrille/snapshot.hpp"

#include "engine/reading/find_source.hpp"
#include "engine/reading/layout_description.hpp"
#include "engine/reading/plan_request.hpp"
#include "engine/reading/quad_source.hpp"
#include "engine/reading/query_form.hpp"
#include "engine/reading/solution_source.hpp"
#include "engine/reading/virtual_reading.hpp"
#include "engine/state/deriver.hpp"
#include "engine/state/engine.hpp"
#include "engine/state/internals.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "engine/subgraph/subgraph_search.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille {
namespace {

using engine::Internals;

QuadPattern in_graph(QuadPattern pattern, const std::optional<Term>& graph) {
  pattern.graph = DefaultGraph{};
  if (graph) {
    pattern.graph = *graph;
  }
  return pattern;
}

Prefixes prefixes_for_plan(const algebra::Query& query) {
  Prefixes prefixes = query.prefixes;
  prefixes.emplace("rdf", vocabulary::rdf_namespace);
  prefixes.emplace("xsd", vocabulary::xsd_namespace);
  return prefixes;
}

}  // namespace

Snapshot Snapshot::of(std::shared_ptr<const Source> source, const StoreOptions& options) {
  if (source == nullptr) {
    throw RequestError("Snapshot::of needs a source, and was given a null pointer");
  }
  if (const auto* snapshot = dynamic_cast<const Snapshot*>(source.get())) {
    return *snapshot;
  }
  return Snapshot(engine::view_of_source(std::move(source), engine::make_resources(options)));
}

Snapshot Snapshot::asserted() const {
  return Snapshot(engine::asserted_view(view_));
}

Solutions Snapshot::select(std::string_view query, const QueryOptions& options) const {
  return select(Query(query, options.parse), options);
}

Solutions Snapshot::select(const Query& query, const QueryOptions& options) const {
  engine::require_form(query, "select");
  return Internals::make<Solutions>(
      std::make_unique<engine::SelectSource>(view_, Internals::algebra_of(query), options));
}

bool Snapshot::ask(std::string_view query, const QueryOptions& options) const {
  return ask(Query(query, options.parse), options);
}

bool Snapshot::ask(const Query& query, const QueryOptions& options) const {
  engine::require_form(query, "ask");
  return engine::QueryRun(view_, Internals::algebra_of(query), options,
                          engine::start_request(options))
             .next() != nullptr;
}

Quads Snapshot::construct(std::string_view query, const QueryOptions& options) const {
  return construct(Query(query, options.parse), options);
}

Quads Snapshot::construct(const Query& query, const QueryOptions& options) const {
  engine::require_form(query, "construct");
  const algebra::Query& parsed = Internals::algebra_of(query);
  const exec::StopSignal stop = engine::start_request(options);
  if (parsed.form == QueryForm::construct) {
    return Internals::make<Quads>(engine::make_construct_source(view_, parsed, options, stop));
  }
  return view_->is_virtual()
             ? engine::describe_virtually(view_, parsed, options, stop)
             : Internals::make<Quads>(engine::make_describe_source(view_, parsed, options, stop));
}

Quads Snapshot::matching_subgraph(const Query& query, const QueryOptions& options) const {
  const algebra::Query& parsed = Internals::algebra_of(query);
  planner::PlanRequest request = engine::request_for(parsed);
  if (parsed.form == QueryForm::describe) {
    const auto any = [&] { return request.variables.hidden("any"); };
    request.pattern = {algebra::Basic{{{any(), any(), any()}}}};
  }
  const exec::StopSignal stop = engine::start_request(options);
  std::shared_ptr<const engine::View> view = engine::view_for(view_, request, options, stop);
  if (view->source != nullptr || view->rewriting) {
    throw RequestError(
        "a matching subgraph needs a store, and neither a source nor query rewriting");
  }
  return Internals::make<Quads>(
      engine::make_subgraph_source(std::move(view), parsed, options, stop));
}

PlanNode Snapshot::explain(const Query& query, const QueryOptions& options) const {
  return engine::QueryRun(view_, Internals::algebra_of(query), options,
                          engine::start_request(options))
      .explain(prefixes_for_plan(Internals::algebra_of(query)));
}

PlanNode Snapshot::analyze(const Query& query, const QueryOptions& options) const {
  constexpr bool is_profiled = true;
  engine::QueryRun run(view_, Internals::algebra_of(query), options, engine::start_request(options),
                       is_profiled);
  while (run.next() != nullptr) {
  }
  return run.explain(prefixes_for_plan(Internals::algebra_of(query)));
}

Quads Snapshot::find(const QuadPattern& pattern) const {
  return view_->is_virtual() ? engine::find_virtually(view_, pattern)
                             : Internals::make<Quads>(engine::make_find_source(view_, pattern));
}

std::uint64_t Snapshot::count(const QuadPattern& pattern) const {
  return view_->is_virtual() ? engine::count_virtually(view_, pattern)
                             : engine::count_stored(*view_, pattern);
}

std::optional<std::uint64_t> Snapshot::estimate(const QuadPattern& pattern) const {
  return view_->source != nullptr ? view_->source->estimate(pattern)
                                  : engine::count_stored(*view_, pattern);
}

bool Snapshot::contains(const Quad& quad) const {
  return count(QuadPattern::of(quad)) > 0;
}

std::vector<Term> Snapshot::graphs() const {
  if (view_->source != nullptr) {
    return view_->source->graphs();
  }
  dictionary::TermReader terms(*view_->state);
  storage::Cursor names(*view_->state, storage::named_graphs_shape);
  std::vector<Term> graphs;
  for (std::uint64_t row = 0; row < names.rows(); ++row) {
    graphs.push_back(terms.term(names.at(row, 0)));
  }
  return graphs;
}

bool Snapshot::has_graph(const Term& name) const {
  if (view_->source != nullptr) {
    // Listing the graphs is needed only to tell an empty one from a missing one.
    return find({.graph = name}).next() || std::ranges::count(graphs(), name) > 0;
  }
  const std::optional<IdQuad> ids = engine::resolve_pattern({.graph = name}, *view_->state);
  storage::Cursor names(*view_->state, storage::named_graphs_shape);
  return ids && !names.find({(*ids)[graph_position]}).empty();
}

Prefixes Snapshot::prefixes() const {
  return engine::remembered_prefixes(*view_->state);
}

LayoutInfo Snapshot::tables() const {
  return engine::describe_layout(*view_);
}

Schema Snapshot::schema() const {
  return engine::describe_schema(*view_);
}

std::vector<Term> Snapshot::reifiers(const Quad& statement) const {
  const auto iri = [](std::string_view text) { return Term::iri(std::string(text)); };
  const auto& [subject, predicate, object] = vocabulary::rdf_statement_parts;
  const std::array<std::pair<Term, Term>, 4> description{
      {{iri(subject), statement.subject},
       {iri(object), statement.object},
       {iri(predicate), statement.predicate},
       {iri(vocabulary::rdf_type), iri(vocabulary::rdf_statement)}}};
  const auto pattern_of = [&](const std::pair<Term, Term>& part) {
    return in_graph({.predicate = part.first, .object = part.second}, statement.graph);
  };
  const auto* rarest = std::min_element(
      description.begin(), description.end(),
      [&](auto& left, auto& right) { return count(pattern_of(left)) < count(pattern_of(right)); });

  std::vector<Term> reifiers;
  const auto is_described = [&](const Term& node) {
    return std::all_of(description.begin(), description.end(), [&](const auto& part) {
      return contains({node, part.first, part.second, statement.graph});
    });
  };
  for (const Quad& candidate : find(pattern_of(*rarest))) {
    if (is_described(candidate.subject)) {
      reifiers.push_back(candidate.subject);
    }
  }
  const Term triple = Term::triple(statement.subject, statement.predicate, statement.object);
  for (const Quad& candidate : find(pattern_of({iri(vocabulary::rdf_reifies), triple}))) {
    if (!is_described(candidate.subject)) {
      reifiers.push_back(candidate.subject);
    }
  }
  return reifiers;
}

}  // namespace quadrille
