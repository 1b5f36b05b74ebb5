#include "quadrille/changeset.hpp"

#include <unordered_map>

#include "engine/state/insertable.hpp"
#include "parser/changeset/changeset_rules.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille {
namespace {

Quad in_changed_graph(const Triple& statement, const std::optional<Term>& graph) {
  return {statement.subject, statement.predicate, statement.object, graph};
}

void require_well_formed(std::span<const ChangeSet> changesets, const std::optional<Term>& graph) {
  if (graph) {
    engine::require_graph_name(*graph);
  }
  for (const ChangeSet& each : changesets) {
    if (const std::optional<std::string> fault = changeset::why_malformed(each)) {
      throw WriteRefusedError(*fault);
    }
  }
}

/// Plays the changes through beside the store, so that a conflict is found before any is made.
void require_no_conflict(const Snapshot& before, std::span<const ChangeSet> changesets,
                         const std::optional<Term>& graph) {
  const auto key_of = [](const Triple& statement) {
    return Term::triple(statement.subject, statement.predicate, statement.object);
  };
  std::unordered_map<Term, bool> is_present;
  for (const ChangeSet& each : changesets) {
    for (const Triple& removal : each.removals) {
      const auto changed = is_present.find(key_of(removal));
      if (changed != is_present.end() ? !changed->second
                                      : !before.contains(in_changed_graph(removal, graph))) {
        throw ConflictError(changeset::description_of(each) + " removes " +
                            changeset::description_of(removal) + ", which is not in " +
                            (graph ? "the graph " + graph->to_string() : "the default graph"));
      }
    }
    for (const Triple& removal : each.removals) {
      is_present[key_of(removal)] = false;
    }
    for (const Triple& addition : each.additions) {
      is_present[key_of(addition)] = true;
    }
  }
}

}  // namespace

void apply_changesets(Transaction& transaction, std::span<const ChangeSet> changesets,
                      const std::optional<Term>& graph) {
  require_well_formed(changesets, graph);
  require_no_conflict(transaction.snapshot().asserted(), changesets, graph);
  for (const ChangeSet& each : changesets) {
    for (const Triple& removal : each.removals) {
      transaction.remove(in_changed_graph(removal, graph));
    }
    for (const Triple& addition : each.additions) {
      transaction.insert(in_changed_graph(addition, graph));
    }
  }
}

}  // namespace quadrille
