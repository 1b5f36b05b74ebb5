#include "proptables/relayout.hpp"

#include "proptables/declaration.hpp"
#include "proptables/discovery.hpp"
#include "proptables/widening.hpp"
#include "proptables/write_statements.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::proptables {
namespace {

using Mode = LayoutPolicy::Mode;

std::uint64_t triple_table_rows(const storage::State& state) {
  return state.root().table(storage::gpso.shape.number).rows;
}

void replace_layout(storage::Draft& draft, const TableLayout& old_layout,
                    const TableLayout& new_layout, const storage::Workspace& workspace) {
  storage::QuadSorter statements(workspace.share(2));
  storage::scan_quad_table(*draft.state(), storage::gpos, workspace, [&](auto rows) {
    for (const IdQuad& row : rows) {
      statements.add(storage::gpos.to_quad(row));
    }
  });
  statements.sort();
  for (const storage::TableShape& shape :
       {storage::gpso.shape, storage::gspo.shape, subject_homes_shape}) {
    storage::drop_table(draft, shape.number);
  }
  for (std::size_t table = 0; table < old_layout.tables().size(); ++table) {
    storage::drop_table(draft, old_layout.shape(table).number);
  }
  new_layout.store_in(draft);
  write_homes(draft, {}, statements, workspace.share(2));
}

}  // namespace

bool choose_layout(storage::Draft& draft, const LayoutChoice& choice, std::uint64_t minimum_rows,
                   const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> state = draft.state();
  TableLayout present = TableLayout::of(*state);
  TableLayout chosen;
  if (const auto* schema = std::get_if<Schema>(&choice)) {
    dictionary::TermReader stored(*state);
    if (present.policy.mode == Mode::declared && declared_schema_of(present, stored) == *schema) {
      return false;
    }
    dictionary::TermWriter terms(draft, workspace);
    chosen = layout_of(*schema, terms);
    terms.finish();
  } else if (const auto* layout = std::get_if<Layout>(&choice);
             layout != nullptr && *layout == Layout::none && present.policy.mode != Mode::none) {
    chosen.policy.mode = Mode::none;
  } else {
    if (layout != nullptr && *layout == Layout::automatic &&
        present.policy.mode != Mode::automatic) {
      present.policy.mode = Mode::automatic;
      present.store_in(draft);
      tend_layout(draft, minimum_rows, workspace);
    }
    return false;
  }
  replace_layout(draft, present, chosen, workspace);
  return true;
}

bool wants_tending(const storage::State& state, const TableLayout& layout) {
  constexpr std::uint64_t least_change = 32;
  constexpr std::uint64_t rows_searched_per_change = 16;
  const std::uint64_t rows = triple_table_rows(state);
  const std::uint64_t examined = layout.policy.examined_rows;
  const bool has_changed = std::max(rows, examined) - std::min(rows, examined) >=
                           std::max(least_change, examined / rows_searched_per_change);
  return (layout.policy.mode == Mode::automatic && has_changed) ||
         lacks_reification_table(state, layout);
}

void tend_layout(storage::Draft& draft, std::uint64_t minimum_rows,
                 const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> state = draft.state();
  const StatementBlocks triples = [&](const storage::QuadSorter::Visitor& visit) {
    storage::scan_quad_table(*state, storage::gspo, workspace, visit);
  };
  const bool has_new_tables = discover_tables(draft, triples, minimum_rows, workspace);
  const std::set<std::size_t> widened = widen_tables(draft, minimum_rows, workspace);
  if (has_new_tables || !widened.empty()) {
    rehome_subjects(draft, widened, workspace);
  }
  note_examined(draft);
}

void note_examined(storage::Draft& draft) {
  const std::shared_ptr<const storage::State> state = draft.state();
  TableLayout layout = TableLayout::of(*state);
  layout.policy.examined_rows = triple_table_rows(*state);
  layout.store_in(draft);
}

}  // namespace quadrille::proptables
