#include "proptables/write_statements.hpp"

#include "proptables/quad_scan.hpp"
#include "proptables/subject_router.hpp"

namespace quadrille::proptables {
namespace {

SubjectKey subject_key(const IdQuad& quad) {
  return {quad[graph_position], quad[subject_position]};
}

/// Takes a subject's statements off the front of a sorted list.
std::span<const IdQuad> take_subject(std::span<const IdQuad>& quads, const SubjectKey& subject) {
  std::size_t count = 0;
  while (count < quads.size() && subject_key(quads[count]) == subject) {
    ++count;
  }
  return std::exchange(quads, quads.subspan(count)).first(count);
}

void route_subjects(SubjectRouter& router, std::span<const IdQuad> removed,
                    const storage::QuadSorter& added) {
  const auto begin = [&](const SubjectKey& subject) {
    router.begin_subject(subject[0], subject[1], take_subject(removed, subject));
  };
  const auto route_removals_before = [&](const std::optional<SubjectKey>& limit) {
    while (!removed.empty() && (!limit || subject_key(removed.front()) < *limit)) {
      begin(subject_key(removed.front()));
      router.end_subject();
    }
  };

  std::optional<SubjectKey> current;
  added.for_each_block([&](std::span<const IdQuad> quads) {
    for (const IdQuad& quad : quads) {
      if (!current || compare_to_key(quad.data(), *current) != 0) {
        if (current) {
          router.end_subject();
        }
        current = subject_key(quad);
        route_removals_before(current);
        begin(*current);
      }
      router.add(quad[predicate_position], quad[object_position]);
    }
  });
  if (current) {
    router.end_subject();
  }
  route_removals_before(std::nullopt);
}

void write_triple_table(storage::Draft& draft, std::span<const IdQuad> removed,
                        const storage::QuadSorter& added, const storage::Workspace& workspace) {
  storage::edit_quad_table(draft, storage::gspo, removed, added);
  storage::mirror_quad_changes(draft, storage::gspo, storage::gpso, removed, added, workspace);
}

/// Runs a router, and then writes what it has sent to the triple table.
void route(storage::Draft& draft, const storage::Workspace& workspace,
           const std::function<void(SubjectRouter&)>& feed) {
  TripleTableChanges triples{.added = storage::QuadSorter(workspace.share(2))};
  SubjectRouter router(draft, triples);
  feed(router);
  router.finish();
  storage::radix_sort<4>(triples.removed);
  triples.added.sort();
  write_triple_table(draft, triples.removed, triples.added, workspace.share(2));
}

}  // namespace

void write_homes(storage::Draft& draft, std::span<const IdQuad> removed,
                 const storage::QuadSorter& added, const storage::Workspace& workspace) {
  if (TableLayout::of(*draft.state()).policy.mode == LayoutPolicy::Mode::none) {
    write_triple_table(draft, removed, added, workspace);
  } else {
    route(draft, workspace, [&](SubjectRouter& router) { route_subjects(router, removed, added); });
  }
}

void rehome_subjects(storage::Draft& draft, const std::set<std::size_t>& widened,
                     const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> state = draft.state();
  const TableLayout layout = TableLayout::of(*state);
  RowLocator locator(*state, layout);
  SubjectList subjects(*state, storage::gspo.shape);
  route(draft, workspace, [&](SubjectRouter& router) {
    while (const std::optional<SubjectKey> key = subjects.next()) {
      workspace.poll();
      const auto [graph, subject] = *key;
      const std::optional<RowPlace> home = locator.locate(graph, subject);
      if (!home || layout.tables()[home->table].rdf_class == no_id ||
          widened.contains(home->table)) {
        router.begin_subject(graph, subject, {});
        router.end_subject();
      }
    }
  });
}

void write_statements(storage::Draft& draft, std::span<const IdQuad> removed,
                      const storage::QuadSorter& added, const storage::Workspace& workspace) {
  storage::run_both(
      removed.size() + added.size(),
      [&] { storage::update_quad_indexes(draft, removed, added, workspace.share(2)); },
      [&] { write_homes(draft, removed, added, workspace.share(2)); });
}

void remove_statements_of(storage::Draft& draft, Id graph, const storage::Workspace& workspace) {
  // The removed statements are copied for each index, and sorted beside the copy.
  constexpr std::size_t copies = 16;
  const std::size_t most = std::max<std::size_t>(workspace.memory / copies / sizeof(IdQuad), 1);
  const std::shared_ptr<const storage::State> state = draft.state();
  const TableLayout layout = TableLayout::of(*state);
  const storage::QuadSorter nothing(workspace);
  QuadScan statements(*state, layout, {graph, no_id, no_id, no_id});
  for (std::optional<IdQuad> quad = statements.next(); quad;) {
    std::vector<IdQuad> removed;
    for (; quad && removed.size() < most; quad = statements.next()) {
      workspace.poll();
      removed.push_back(*quad);
    }
    storage::radix_sort<4>(removed);
    write_statements(draft, removed, nothing, workspace.share(2));
  }
}

}  // namespace quadrille::proptables
