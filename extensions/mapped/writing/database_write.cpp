#include "extensions/mapped/writing/database_write.hpp"

#include <algorithm>

#include "extensions/mapped/writing/placement.hpp"
#include "extensions/mapped/writing/row_order.hpp"

namespace quadrille::mapped {
namespace {

/// Carries a plan out. Each row is read back, since a type or a trigger may change what it is
/// given.
class PlanRunner {
 public:
  PlanRunner(const Model& model, RowAccess& access, Findings& findings)
      : model_(model), access_(access), findings_(findings) {}

  /// A statement of the row that is being written, or was last.
  [[nodiscard]] const Finding& current() const { return current_; }

  void run(const WritePlan& plan) {
    const RowOrder order = order_rows(plan);
    if (order.has_cycle) {
      access_.defer_checks(model_.catalog.dialect);
    }
    for (const LinkRow& link : plan.removed_links) {
      current_ = {.source = Finding::Source::deletion, .statement = link.quad};
      access_.remove(link);
    }
    run_steps(order.steps);
    for (const LinkRow& link : plan.inserted_links) {
      current_ = {.source = Finding::Source::insertion, .statement = link.quad};
      access_.insert(link);
    }
    for (const Term& name : plan.dropped_graphs) {
      access_.remove_empty_graph(*model_.statements, name);
    }
    for (const Term& name : plan.empty_graphs) {
      access_.insert_empty_graph(*model_.statements, name);
    }
  }

 private:
  [[nodiscard]] Quad statement_of(const RowStep& step, const Assertion& assertion,
                                  const Term& object) const {
    return {step.row->subject, assertion.predicate.constant, object, model_.graph};
  }

  void note_current(const RowStep& step) {
    const MappedTable& table = *step.row->table;
    current_.source = step.to ? Finding::Source::insertion : Finding::Source::deletion;
    if (table.membership) {
      current_.statement = statement_of(step, *table.membership, table.membership->object.constant);
    }
    for (std::size_t index = 0; index < table.attributes.size(); ++index) {
      const std::optional<Term> old_value = step.from ? (*step.from)[index] : std::nullopt;
      const std::optional<Term> new_value = step.to ? (*step.to)[index] : std::nullopt;
      if (old_value != new_value && (!table.membership || (step.from && step.to))) {
        current_ = {.source = new_value ? Finding::Source::insertion : Finding::Source::deletion,
                    .statement = statement_of(step, table.attributes[index],
                                              new_value ? *new_value : *old_value)};
      }
    }
  }

  /// The order knows only of references. If the database objects to it, as for a unique value that
  /// moves from row to row, each step that fails is tried again after the others.
  void run_steps(const std::vector<RowStep>& steps) {
    const auto run_all = [&] {
      std::ranges::for_each(steps, [&](const RowStep& step) { run_step(step); });
    };
    if (steps.size() < 2) {
      run_all();
      return;
    }
    try {
      access_.atomically(run_all);
    } catch (const Rejection&) {
      std::vector<RowStep> waiting = steps;
      for (int round = 1; !waiting.empty(); ++round) {
        constexpr int last_round = 20;
        waiting = try_steps(waiting, round == last_round);
      }
    }
  }

  /// Returns those that failed. It throws if none succeeded, or if no failure is allowed.
  std::vector<RowStep> try_steps(const std::vector<RowStep>& steps, bool is_last_round) {
    std::vector<RowStep> failed;
    std::unordered_set<const SubjectRow*> held_up;
    for (const RowStep& step : steps) {
      try {
        if (!held_up.contains(step.row)) {
          access_.atomically([&] { run_step(step); });
          continue;
        }
      } catch (const Rejection&) {
        held_up.insert(step.row);
      }
      failed.push_back(step);
    }
    if (!failed.empty() && (failed.size() == steps.size() || is_last_round)) {
      std::ranges::for_each(std::exchange(failed, {}),
                            [&](const RowStep& step) { run_step(step); });
    }
    return failed;
  }

  /// A foreign key that the plan has not looked at could cascade, and change statements unasked.
  void require_unreferenced(const RowStep& step) {
    const MappedTable& table = *step.row->table;
    const auto changes = [&](const std::string& name) {
      for (std::size_t index = 0; step.to && index < table.attributes.size(); ++index) {
        const std::vector<const Column*>& columns = table.attributes[index].object.columns;
        if ((*step.from)[index] != (*step.to)[index] &&
            std::ranges::count(columns, name, &Column::name) > 0) {
          return true;
        }
      }
      return !step.to;
    };
    for (const auto& [from, key] : table.unmapped_references) {
      if (std::ranges::any_of(key->targets, changes) &&
          access_.is_referenced(table, step.row->subject, *from, *key)) {
        throw Rejection("a row of " + from->name + " still refers to this one by " +
                        key->columns.front());
      }
    }
  }

  void run_step(const RowStep& step) {
    const MappedTable& table = *step.row->table;
    note_current(step);
    if (step.from) {
      require_unreferenced(step);
    }
    if (!step.to) {
      access_.remove(table, step.row->subject);
      return;
    }
    const Values stored = step.from ? access_.update(table, step.row->subject, *step.from, *step.to)
                                    : access_.insert(table, step.row->subject, *step.to);
    for (std::size_t index = 0; index < stored.size(); ++index) {
      const Assertion& attribute = table.attributes[index];
      const std::optional<Term>& given = (*step.to)[index];
      const bool is_unchanged = step.from && (*step.from)[index] == given;
      if (given && !is_unchanged) {
        compare(attribute.object, statement_of(step, attribute, *given), stored[index]);
      } else if (stored[index] && stored[index] != given &&
                 reported_.insert(statement_of(step, attribute, *stored[index])).second) {
        findings_.add_default(statement_of(step, attribute, *stored[index]),
                              "the database has given " + attribute.object.place + " a value",
                              current_.source);
      }
    }
  }

  void compare(const TermMap& map, const Quad& given, const std::optional<Term>& stored) {
    if (stored != given.object) {
      findings_.add_refusal({.kind = Finding::Kind::non_matching_triple,
                             .source = Finding::Source::insertion,
                             .comment = map.place + " would give that value back as " +
                                        (stored ? stored->to_string() : "NULL"),
                             .statement = given,
                             .expected_object = stored});
    }
  }

  const Model& model_;
  RowAccess& access_;
  Findings& findings_;
  Finding current_;
  std::unordered_set<Quad> reported_;
};

}  // namespace

Feedback commit_changes(const engine::NetChanges& changes, const Model& model, Session& session,
                        OnMismatch on_mismatch, const Poll& poll) {
  Findings findings(on_mismatch);
  RowAccess access(session, poll);
  const WritePlan plan = place_changes(changes, model, access, findings);
  findings.require_none_aborting();
  PlanRunner runner(model, access, findings);
  try {
    runner.run(plan);
    findings.require_none_aborting();
    session.commit(poll);
  } catch (const Rejection& rejection) {
    Finding finding = runner.current();
    finding.kind = Finding::Kind::non_matching_triple;
    finding.comment = std::string("the database refuses the write: ") + rejection.what();
    findings.add_refusal(std::move(finding));
    findings.require_none_aborting();
  }
  return findings.feedback();
}

}  // namespace quadrille::mapped
