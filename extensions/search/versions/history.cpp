#include <unordered_set>

#include "extensions/search/guard/visibility.hpp"
#include "extensions/search/versions/times.hpp"
#include "extensions/search/vocabulary/lookups.hpp"
#include "extensions/search/vocabulary/terms.hpp"

namespace quadrille::search {
namespace {

Term latest_version(const Snapshot& snapshot, Term version) {
  for (std::unordered_set<Term> seen{version};;) {
    const std::optional<Quad> later =
        snapshot.find({.predicate = terms().previous_value, .object = version}).next();
    if (!later || !seen.insert(later->subject).second) {
      return version;
    }
    version = later->subject;
  }
}

/// All of them, whoever may see them.
std::vector<Version> versions_up_to(const Term& latest, Visibility& visibility) {
  const Snapshot& snapshot = visibility.snapshot();
  std::vector<Version> versions;
  std::unordered_set<Term> seen;
  for (std::optional<Term> node = latest;
       node && visibility.is_value(*node) && seen.insert(*node).second;
       node = object_of(snapshot, *node, terms().previous_value)) {
    versions.push_back({*node, visibility.content_of(*node).value_or(*node),
                        time_of(snapshot, *node, terms().created),
                        time_of(snapshot, *node, terms().deleted)});
  }
  return versions;
}

}  // namespace

std::vector<Version> history_of(const Snapshot& snapshot, const Term& value, const Viewer& viewer) {
  Visibility visibility(snapshot.asserted(), viewer);
  const Term latest = latest_version(visibility.snapshot(), value);
  if (!visibility.is_value(value) || !visibility.admits_to(value) ||
      !visibility.admits_to(latest) || !visibility.shows_an_owner_of(latest)) {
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
    const std::vector<Version> versions = versions_up_to(quad.object, visibility);
    const auto then = std::ranges::find_if(
        versions, [&](const Version& each) { return each.created.value_or(time) <= time; });
    if (then != versions.end() && !(then->deleted && *then->deleted <= time) &&
        visibility.admits_to(quad.object) && visibility.admits_to(then->node) &&
        visibility.shows(Quad{resource, quad.predicate, Term()})) {
      statements.push_back({resource, quad.predicate, then->content});
    }
  }
  sort_statements(statements);
  return statements;
}

}  // namespace quadrille::search
