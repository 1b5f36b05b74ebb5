#include <algorithm>

#include "extensions/search/guard/visibility.hpp"
#include "extensions/search/versions/times.hpp"
#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"

namespace quadrille::search {
namespace {

Term latest_version(Term version, const Visibility& visibility) {
  for (TermSet seen{version};;) {
    std::optional<Term> later = visibility.roles().successor_of(visibility.snapshot(), version);
    if (!later || !seen.insert(*later).second) {
      return version;
    }
    version = std::move(*later);
  }
}

/// Whether the viewer could see the latest version of a value, had it not been deleted.
bool shows_history_of(const Term& latest, Visibility& visibility) {
  return visibility.admits_to(latest) && visibility.shows_an_owner_of(latest);
}

/// All of them, whoever may see them.
std::vector<Version> versions_up_to(const Term& latest, Visibility& visibility) {
  const Snapshot& snapshot = visibility.snapshot();
  const Roles& roles = visibility.roles();
  std::vector<Version> versions;
  TermSet seen;
  for (std::optional<Term> node = latest;
       node && visibility.is_value(*node) && seen.insert(*node).second;
       node = object_of(snapshot, *node, roles.previous_value)) {
    versions.push_back({*node, visibility.content_of(*node).value_or(*node),
                        time_of(object_of(snapshot, *node, terms().created)),
                        time_of(object_of(snapshot, *node, roles.deleted))});
  }
  return versions;
}

}  // namespace

std::vector<Version> history_of(const Snapshot& snapshot, const Term& value, const Viewer& viewer) {
  Visibility visibility(snapshot.asserted(), viewer);
  const Term latest = latest_version(value, visibility);
  if (!visibility.is_value(value) || !visibility.admits_to(value) ||
      !shows_history_of(latest, visibility)) {
    return {};
  }
  std::vector<Version> versions = versions_up_to(latest, visibility);
  std::erase_if(versions,
                [&](const Version& version) { return !visibility.admits_to(version.node); });
  return versions;
}

std::vector<Triple> resource_at(const Snapshot& snapshot, const Term& resource, Time time,
                                const Viewer& viewer) {
  Visibility visibility(snapshot.asserted(), viewer);
  std::vector<Triple> statements;
  for (const Quad& quad : visibility.snapshot().find({resource})) {
    if (!visibility.is_value(quad.object)) {
      if (visibility.shows(quad)) {
        statements.push_back({resource, quad.predicate, quad.object});
      }
      continue;
    }
    if (!visibility.shows(Quad{resource, quad.predicate, Term()}) ||
        latest_version(quad.object, visibility) != quad.object ||
        !shows_history_of(quad.object, visibility)) {
      continue;
    }
    const std::vector<Version> versions = versions_up_to(quad.object, visibility);
    const auto then = std::ranges::find_if(
        versions, [&](const Version& each) { return each.created.value_or(time) <= time; });
    if (then != versions.end() && !(then->deleted && *then->deleted <= time) &&
        visibility.admits_to(then->node)) {
      statements.push_back({resource, quad.predicate, then->content});
    }
  }
  sort_statements(statements);
  return statements;
}

}  // namespace quadrille::search
