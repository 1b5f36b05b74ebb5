#include "quadrille/snapshot.hpp"

#include "engine/quad_source.hpp"
#include "engine/solution_source.hpp"
#include "proptables/write_statements.hpp"
#include "quadrille/error.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille {
namespace {

void require_form(const Query& query, std::string_view call, bool is_fitting) {
  constexpr std::array<std::string_view, 4> advice{
      "a SELECT, which select() runs", "an ASK, which ask() runs",
      "a CONSTRUCT, which construct() runs", "a DESCRIBE, which construct() runs"};
  if (!is_fitting) {
    throw RequestError(std::string(call) + "() was given " +
                       std::string(advice.at(static_cast<std::size_t>(query.form()))));
  }
}

Prefixes prefixes_for_plan(const algebra::Query& query) {
  Prefixes prefixes = query.prefixes;
  prefixes.emplace("rdf", vocabulary::rdf_namespace);
  prefixes.emplace("xsd", vocabulary::xsd_namespace);
  return prefixes;
}

}  // namespace

Solutions Snapshot::select(std::string_view query, const QueryOptions& options) const {
  return select(Query(query, options.parse), options);
}

Solutions Snapshot::select(const Query& query, const QueryOptions& options) const {
  require_form(query, "select", query.form() == QueryForm::select);
  return Solutions(std::make_unique<engine::SolutionSource>(view_, *query.algebra_, options));
}

bool Snapshot::ask(std::string_view query, const QueryOptions& options) const {
  return ask(Query(query, options.parse), options);
}

bool Snapshot::ask(const Query& query, const QueryOptions& options) const {
  require_form(query, "ask", query.form() == QueryForm::ask);
  return engine::QueryRun(view_, *query.algebra_, options).next() != nullptr;
}

Quads Snapshot::construct(std::string_view query, const QueryOptions& options) const {
  return construct(Query(query, options.parse), options);
}

Quads Snapshot::construct(const Query& query, const QueryOptions& options) const {
  if (query.form() == QueryForm::describe) {
    return Quads(engine::make_describe_source(view_, *query.algebra_, options));
  }
  require_form(query, "construct", query.form() == QueryForm::construct);
  return Quads(engine::make_construct_source(view_, *query.algebra_, options));
}

PlanNode Snapshot::explain(const Query& query, const QueryOptions& options) const {
  return engine::QueryRun(view_, *query.algebra_, options)
      .explain(prefixes_for_plan(*query.algebra_));
}

PlanNode Snapshot::analyze(const Query& query, const QueryOptions& options) const {
  constexpr bool is_profiled = true;
  engine::QueryRun run(view_, *query.algebra_, options, is_profiled);
  while (run.next() != nullptr) {
  }
  return run.explain(prefixes_for_plan(*query.algebra_));
}

Quads Snapshot::find(const QuadPattern& pattern) const {
  return Quads(engine::make_find_source(view_, pattern));
}

std::uint64_t Snapshot::count(const QuadPattern& pattern) const {
  std::optional<IdQuad> ids = engine::resolve_pattern(pattern, *view_->state);
  if (!ids) {
    return 0;
  }
  proptables::QuadFinder finder(*view_->state, view_->layout);
  std::uint64_t total = finder.find(*ids);
  if (std::exchange((*ids)[graph_position], default_graph_id) == no_id) {
    total += finder.find(*ids);
  }
  return total;
}

bool Snapshot::contains(const Quad& quad) const {
  QuadPattern pattern{quad.subject, quad.predicate, quad.object, DefaultGraph{}};
  if (quad.graph) {
    pattern.graph = *quad.graph;
  }
  return count(pattern) > 0;
}

std::vector<Term> Snapshot::graphs() const {
  dictionary::TermReader terms(*view_->state);
  storage::Cursor names(*view_->state, storage::named_graphs_shape);
  std::vector<Term> graphs;
  for (std::uint64_t row = 0; row < names.rows(); ++row) {
    graphs.push_back(terms.term(names.at(row, 0)));
  }
  return graphs;
}

LayoutInfo Snapshot::tables() const {
  const storage::Root& root = view_->state->root();
  dictionary::TermReader terms(*view_->state);
  LayoutInfo layout;
  for (const proptables::Table& table : view_->layout.tables()) {
    const storage::TableShape shape = view_->layout.shape(layout.tables.size());
    TableInfo& info = layout.tables.emplace_back(
        TableInfo{.name = table.name, .rows = root.table(shape.number).rows});
    if (table.rdf_class != no_id) {
      info.rdf_class = terms.term(table.rdf_class);
    }
    for (const proptables::Column& column : table.columns) {
      info.columns.push_back(
          {column.name, terms.term(column.property), column.values, column.several});
    }
  }
  std::stable_sort(layout.tables.begin(), layout.tables.end(),
                   [](const auto& left, const auto& right) { return left.rows > right.rows; });
  if (const std::uint64_t all = proptables::count_statements(root); all > 0) {
    const std::uint64_t in_cells = all - root.table(storage::gpso.shape.number).rows;
    layout.coverage = static_cast<double>(in_cells) / static_cast<double>(all);
  }
  return layout;
}

}  // namespace quadrille
