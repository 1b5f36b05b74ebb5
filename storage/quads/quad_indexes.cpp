#include "storage/quads/quad_indexes.hpp"

#include <optional>

#include "storage/tables/cursor.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::storage {
namespace {

/// Changes, sorted for one table.
struct OrderedChanges {
  const QuadOrder* order;
  std::vector<IdQuad> removed;
  QuadSorter added;
};

OrderedChanges reorder(const QuadOrder& source, const QuadOrder& target,
                       std::span<const IdQuad> removed, const QuadSorter& added,
                       const Workspace& workspace) {
  OrderedChanges changes{&target, {}, QuadSorter(workspace)};
  for (const IdQuad& row : removed) {
    if (const IdQuad quad = source.to_quad(row); target.holds(quad)) {
      changes.removed.push_back(target.to_row(quad));
    }
  }
  radix_sort<4>(changes.removed);
  added.for_each_block([&](std::span<const IdQuad> rows) {
    for (const IdQuad& row : rows) {
      if (const IdQuad quad = source.to_quad(row); target.holds(quad)) {
        changes.added.add(target.to_row(quad));
      }
    }
  });
  changes.added.sort();
  return changes;
}

/// Edits a table while the changes are sorted for the next. Each order is chosen to follow from
/// the one before by moving one column to the front, which is the cheapest sort.
void edit_in_turn(Draft& draft, std::span<const QuadOrder* const> orders, OrderedChanges changes,
                  const Workspace& workspace) {
  const auto edit = [&] { edit_quad_table(draft, *changes.order, changes.removed, changes.added); };
  const auto sort_for_next = [&] {
    return reorder(*changes.order, *orders[0], changes.removed, changes.added, workspace.share(2));
  };
  constexpr std::uint64_t few_rows = 4096;
  const std::uint64_t rows = changes.removed.size() + changes.added.size();
  if (orders.empty()) {
    edit();
  } else if (rows <= few_rows) {
    // These take no memory to speak of, so the next table need not wait.
    run_both(rows, edit,
             [&] { edit_in_turn(draft, orders.subspan(1), sort_for_next(), workspace); });
  } else {
    std::optional<OrderedChanges> next;
    run_both(
        rows, [&] { next = sort_for_next(); }, edit);
    changes = std::move(*next);
    edit_in_turn(draft, orders.subspan(1), std::move(changes), workspace);
  }
}

/// Lists the graphs of the added statements. Returns whether any of them is a named graph.
bool list_graphs(Draft& draft, const QuadSorter& added) {
  Id last = default_graph_id;
  // A block at a time, as there may be as many graphs as statements.
  added.for_each_block([&](std::span<const IdQuad> quads) {
    if (quads.back()[graph_position] == last) {
      return;
    }
    std::map<Id, bool> graphs;
    for (const IdQuad& quad : quads) {
      if (std::exchange(last, quad[graph_position]) != quad[graph_position]) {
        graphs.emplace(last, true);
      }
    }
    edit_named_graphs(draft, graphs);
  });
  return last != default_graph_id;
}

}  // namespace

void edit_quad_table(Draft& draft, const QuadOrder& order, std::span<const IdQuad> removed,
                     const QuadSorter& added) {
  TableEditor editor(draft, order.shape);
  added.for_each_block([&](std::span<const IdQuad> rows) {
    while (!removed.empty() && !rows.empty()) {
      if (removed.front() < rows.front()) {
        editor.erase(removed.front());
        removed = removed.subspan(1);
      } else {
        editor.put(rows.front());
        rows = rows.subspan(1);
      }
    }
    editor.put_all(flatten(rows));
  });
  for (const IdQuad& row : removed) {
    editor.erase(row);
  }
  editor.finish();
}

void mirror_quad_changes(Draft& draft, const QuadOrder& source, const QuadOrder& target,
                         std::span<const IdQuad> removed, const QuadSorter& added,
                         const Workspace& workspace) {
  const OrderedChanges changes = reorder(source, target, removed, added, workspace);
  edit_quad_table(draft, target, changes.removed, changes.added);
}

void update_quad_indexes(Draft& draft, std::span<const IdQuad> removed, const QuadSorter& added,
                         const Workspace& workspace) {
  const auto sorted_for = [&](const QuadOrder& order) {
    return reorder(gspo, order, removed, added, workspace.share(2));
  };
  edit_in_turn(draft, std::array{&gpos}, sorted_for(gosp), workspace);
  const bool adds_named = list_graphs(draft, added);
  if (adds_named || (!removed.empty() && removed.back()[graph_position] != default_graph_id)) {
    edit_in_turn(draft, std::array{&ospg, &posg}, sorted_for(spog), workspace);
  }
}

void edit_named_graphs(Draft& draft, const std::map<Id, bool>& changes) {
  if (changes.empty()) {
    return;
  }
  const std::shared_ptr<const State> state = draft.state();
  Cursor listed(*state, named_graphs_shape);
  TableEditor editor(draft, named_graphs_shape);
  for (const auto& [graph, exists] : changes) {
    if (!exists) {
      editor.erase({graph});
    } else if (listed.find({graph}).empty()) {
      editor.put({graph});
    }
  }
  editor.finish();
}

void scan_quad_table(const State& state, const QuadOrder& order, const Workspace& workspace,
                     const QuadSorter::Visitor& visit) {
  Cursor cursor(state, order.shape);
  std::vector<IdQuad> block;
  for (RowRange page; page.end < cursor.rows();) {
    workspace.poll();
    page = cursor.page_around(page.end);
    block.clear();
    for (std::uint64_t row = page.begin; row < page.end; ++row) {
      block.push_back({cursor.at(row, 0), cursor.at(row, 1), cursor.at(row, 2), cursor.at(row, 3)});
    }
    visit(block);
  }
}

}  // namespace quadrille::storage
