#include "proptables/constraints.hpp"

#include "proptables/subject_check.hpp"
#include "proptables/write_statements.hpp"

namespace quadrille::proptables {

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
  if (verdict.aborting > 0) {
    throw ConstraintError(std::move(verdict.feedback));
  }
  if (!verdict.left_out.empty() || verdict.defaults.size() > 0) {
    storage::radix_sort<4>(verdict.left_out);
    verdict.defaults.sort();
    write_statements(draft, verdict.left_out, verdict.defaults, workspace.share(2));
  }
  return std::move(verdict.feedback);
}

void add_all_subjects(const storage::State& state, const storage::Workspace& workspace,
                      SubjectSorter& subjects) {
  for (const storage::TableShape& shape : {subject_homes_shape, storage::gspo.shape}) {
    storage::Cursor cursor(state, shape);
    for (std::uint64_t row = 0; row < cursor.rows();) {
      workspace.poll();
      const storage::IdRow<2> subject{cursor.at(row, 0), cursor.at(row, 1)};
      subjects.add(subject);
      row = cursor.find(subject).end;
    }
  }
}

}  // namespace quadrille::proptables
