#include "proptables/constraints.hpp"

#include "proptables/subject_check.hpp"
#include "proptables/subject_list.hpp"
#include "proptables/write_statements.hpp"

namespace quadrille::proptables {
namespace {

/// Takes back the link tables that were made only for values that have now been left out.
void drop_needless_links(storage::Draft& draft, const storage::State& before,
                         const SubjectSorter& subjects) {
  const std::shared_ptr<const storage::State> state = draft.state();
  TableLayout layout = TableLayout::of(*state);
  const TableLayout old_layout = TableLayout::of(before);
  QuadFinder statements(*state, layout);
  std::set<Id> needless;
  for (const Link& link : layout.links()) {
    if (!link.is_declared && old_layout.link_of(link.property) == nullptr) {
      needless.insert(link.property);
    }
  }
  subjects.for_each_block([&](std::span<const storage::IdRow<2>> block) {
    for (const storage::IdRow<2>& subject : block) {
      std::erase_if(needless, [&](Id property) {
        return statements.find({subject[0], subject[1], property, no_id}) > 1;
      });
    }
  });
  layout.remove_links(needless);
  layout.store_in(draft);
}

}  // namespace

Feedback enforce_constraints(storage::Draft& draft, const storage::State& before,
                             SubjectSorter& subjects, OnMismatch on_mismatch,
                             const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> after = draft.state();
  Verdict verdict{.defaults = storage::QuadSorter(workspace.share(2))};
  SubjectCheck check(before, *after, on_mismatch, verdict);
  subjects.sort();
  subjects.for_each_block([&](std::span<const storage::IdRow<2>> block) {
    for (const auto& [graph, subject] : block) {
      check.run(graph, subject);
    }
  });
  verdict.findings.require_none_aborting();
  if (!verdict.left_out.empty() || verdict.defaults.size() > 0) {
    storage::radix_sort<4>(verdict.left_out);
    verdict.defaults.sort();
    write_statements(draft, verdict.left_out, verdict.defaults, workspace.share(2));
  }
  if (!verdict.left_out.empty()) {
    drop_needless_links(draft, before, subjects);
  }
  return verdict.findings.feedback();
}

void add_all_subjects(const storage::State& state, Id graph, const storage::Workspace& workspace,
                      SubjectSorter& subjects) {
  for (const storage::TableShape& shape : {subject_homes_shape, storage::gspo.shape}) {
    SubjectList list(state, shape, graph);
    while (const std::optional<SubjectKey> subject = list.next()) {
      workspace.poll();
      subjects.add(*subject);
    }
  }
}

}  // namespace quadrille::proptables
