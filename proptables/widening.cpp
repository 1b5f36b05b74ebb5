#include "proptables/widening.hpp"

#include <map>

#include "proptables/discovery.hpp"
#include "proptables/naming.hpp"
#include "proptables/row_locator.hpp"
#include "rdf/vocabulary.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::proptables {
namespace {

/// Bounds the memory of the search, where a table's subjects have ever more properties.
constexpr std::size_t max_stray_properties = 4096;

/// How often one table's subjects have each property that is not a column of it.
using StrayCounts = std::map<Id, ColumnCounts>;

std::vector<StrayCounts> count_strays(const storage::State& state, const TableLayout& layout,
                                      const storage::Workspace& workspace) {
  std::vector<StrayCounts> counts(layout.tables().size());
  RowLocator locator(state, layout);
  storage::Cursor triples(state, storage::gspo.shape);
  for (RowRange values; values.end < triples.rows();) {
    workspace.poll();
    const Id graph = triples.at(values.end, graph_position);
    const Id subject = triples.at(values.end, subject_position);
    const Id property = triples.at(values.end, predicate_position);
    const std::optional<RowPlace> home = locator.locate(graph, subject);
    if (!home) {
      values = triples.find({graph, subject});
      continue;
    }
    values = triples.find({graph, subject, property});
    StrayCounts& strays = counts[home->table];
    if (!layout.tables()[home->table].column_of(property) &&
        (strays.size() < max_stray_properties || strays.contains(property))) {
      ++(values.size() == 1 ? strays[property].values : strays[property].several);
    }
  }
  return counts;
}

/// Names new columns, and puts them in the order of their names.
void name_columns(std::vector<Column>& columns, const Table& table, dictionary::TermReader& terms) {
  NameScope names = NameScope::of_columns();
  for (const Column& column : table.columns) {
    names.reserve(column.name);
  }
  for (Column& column : columns) {
    column.name = names.unique(name_from_iri(terms.term(column.property).value()));
  }
  std::ranges::sort(columns, {}, &Column::name);
}

/// Writes a table's rows again in its new shape.
void copy_rows(storage::Draft& draft, std::size_t table, const TableLayout& before,
               const TableLayout& after, const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> old = draft.state();
  std::vector<std::size_t> new_places{graph_position, subject_position};
  for (const Column& column : before.tables()[table].columns) {
    new_places.push_back(first_cell + after.tables()[table].column_of(column.property).value());
  }
  storage::Cursor rows(*old, before.shape(table));
  storage::drop_table(draft, before.shape(table).number);
  storage::TableEditor editor(draft, after.shape(table));
  std::vector<Id> row(after.shape(table).width, no_id);
  for (std::uint64_t position = 0; position < rows.rows(); ++position) {
    workspace.poll();
    for (std::size_t column = 0; column < new_places.size(); ++column) {
      row[new_places[column]] = rows.at(position, column);
    }
    editor.put(row);
  }
  editor.finish();
}

}  // namespace

std::set<std::size_t> widen_tables(storage::Draft& draft, std::uint64_t minimum_rows,
                                   const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> state = draft.state();
  const TableLayout before = TableLayout::of(*state);
  std::set<std::size_t> widened;
  if (before.policy.mode != LayoutPolicy::Mode::automatic) {
    return widened;
  }
  const std::vector<StrayCounts> strays = count_strays(*state, before, workspace);
  dictionary::TermReader terms(*state);
  const Id rdf_type = terms.find(rdf::TermView::iri(vocabulary::rdf_type));
  TableLayout after = before;
  for (std::size_t index = 0; index < strays.size(); ++index) {
    const Table& table = before.tables()[index];
    const std::uint64_t rows = state->root().table(before.shape(index).number).rows;
    std::vector<Column> columns;
    for (const auto& [property, counts] : strays[index]) {
      if (property != rdf_type && counts.values >= minimum_rows && deserves_column(counts, rows) &&
          table.columns.size() + columns.size() < max_table_columns) {
        columns.push_back({.property = property});
      }
    }
    if (!table.is_declared && !columns.empty()) {
      name_columns(columns, table, terms);
      after.add_columns(index, std::move(columns));
      copy_rows(draft, index, before, after, workspace);
      widened.insert(index);
    }
  }
  after.store_in(draft);
  return widened;
}

}  // namespace quadrille::proptables
