#include <algorithm>

#include "exec/functions/random_source.hpp"
#include "extensions/search/versions/times.hpp"
#include "extensions/search/vocabulary/roles.hpp"
#include "extensions/search/vocabulary/terms.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::search {
namespace {

Term new_value_node() {
  return Term::iri("urn:uuid:" + exec::RandomSource().uuid());
}

/// Gathers the changes for one version, and makes them once all is known to be in order.
class VersionWrite {
 public:
  explicit VersionWrite(Transaction& transaction)
      : transaction_(transaction), before_(transaction.snapshot().asserted()), roles_(before_) {}

  [[nodiscard]] bool is_node(const Term& term) const { return roles_.is_value(before_, term); }

  /// The statements that give a resource its current values.
  [[nodiscard]] std::vector<Quad> holders(const QuadPattern& pattern) const {
    std::vector<Quad> found;
    for (const Quad& quad : before_.find(pattern)) {
      if (!is_node(quad.object) ||
          (can_hold(quad.predicate) && !roles_.is_past(before_, quad.object))) {
        found.push_back(quad);
      }
    }
    return found;
  }

  [[nodiscard]] std::vector<Quad> holders_of(const Term& value) const {
    std::vector<Quad> found = is_node(value) ? holders({.object = value}) : std::vector<Quad>();
    if (found.empty()) {
      throw RequestError(
          value.to_string() +
          " is no current value: it is not a qd:Value, or has been replaced or deleted");
    }
    return found;
  }

  [[nodiscard]] Term time_after(const Term& version, std::optional<Time> given) const {
    const Time earliest =
        time_of(object_of(before_, version, terms().created)).value_or(Time::min());
    if (given && *given < earliest) {
      throw RequestError("the change would come before the version " + version.to_string() +
                         " was made");
    }
    // A clock can be set back.
    return time_literal(given.value_or(std::max(earliest, std::chrono::system_clock::now())));
  }

  /// `holding` are the statements that are to lead to the new node. Where `replaces` is set, their
  /// object is the version before.
  Term write(const std::vector<Quad>& holding, bool replaces, const Content& content,
             const ValueOptions& options) {
    if (const Term& property = holding.front().predicate; !can_hold(property)) {
      throw RequestError(property.to_string() +
                         " only refers to values or keeps their records, and cannot give a "
                         "resource one; use a property of your own");
    }
    Term node = options.node ? *options.node : new_value_node();
    if (has_match(before_, {node})) {
      throw RequestError(node.to_string() + " is in use, and cannot name a new value");
    }
    const Term& old = holding.front().object;
    const Term previous = !replaces || is_node(old) ? old : new_value_node();
    std::vector<Triple> statements = describe(node, content);
    statements.push_back({node, terms().created, time_after(previous, options.time)});
    if (options.viewable_by) {
      for (const Term& group : *options.viewable_by) {
        statements.push_back({node, terms().viewable_by, group});
      }
    } else if (replaces) {
      for (const Quad& mark : statements_of(before_, previous, roles_.viewable_by)) {
        statements.push_back({node, mark.predicate, mark.object});
      }
    }
    if (replaces) {
      statements.push_back({node, terms().previous_value, previous});
    }
    if (previous != old) {
      std::ranges::move(describe(previous, old), std::back_inserter(statements));
    }
    std::vector<Quad> inserted;
    inserted.reserve(statements.size() + holding.size());
    for (const auto& [subject, predicate, object] : statements) {
      inserted.push_back({subject, predicate, object, holding.front().graph});
    }
    for (const Quad& holder : holding) {
      inserted.push_back({holder.subject, holder.predicate, node, holder.graph});
    }
    apply(replaces ? holding : std::vector<Quad>(), inserted);
    return node;
  }

 private:
  [[nodiscard]] bool can_hold(const Term& property) const {
    return !roles_.is_bookkeeping(property) && !roles_.is_mere_reference(property, true);
  }

  static std::vector<Triple> describe(const Term& node, const Content& content) {
    if (const auto* xml = std::get_if<Input>(&content)) {
      return read_markup(*xml, node);
    }
    return {{node, terms().type, terms().value_class},
            {node, terms().value, std::get<Term>(content)}};
  }

  void apply(const std::vector<Quad>& removed, const std::vector<Quad>& inserted) {
    for (const Quad& quad : inserted) {
      if (const std::optional<std::string> fault = rdf::why_malformed(quad)) {
        throw WriteRefusedError("cannot set a value: " + *fault);
      }
    }
    std::ranges::for_each(removed, [&](const Quad& quad) { transaction_.remove(quad); });
    std::ranges::for_each(inserted, [&](const Quad& quad) { transaction_.insert(quad); });
  }

  Transaction& transaction_;
  Snapshot before_;
  Roles roles_;
};

}  // namespace

Term add_value(Transaction& transaction, const Term& resource, const Term& property,
               const Content& content, const ValueOptions& options) {
  return VersionWrite(transaction)
      .write({{resource, property, Term(), options.graph}}, false, content, options);
}

Term set_value(Transaction& transaction, const Term& resource, const Term& property,
               const Content& content, const ValueOptions& options) {
  VersionWrite version(transaction);
  const std::vector<Quad> holding = version.holders({resource, property});
  if (holding.empty()) {
    return add_value(transaction, resource, property, content, options);
  }
  const Term& old = holding.front().object;
  if (std::ranges::count(holding, old, &Quad::object) != std::ssize(holding)) {
    throw RequestError(resource.to_string() + " has several values for " + property.to_string() +
                       "; change_value() says which to change");
  }
  return version.write(version.is_node(old) ? version.holders_of(old) : holding, true, content,
                       options);
}

Term change_value(Transaction& transaction, const Term& value, const Content& content,
                  const ValueOptions& options) {
  VersionWrite version(transaction);
  return version.write(version.holders_of(value), true, content, options);
}

void delete_value(Transaction& transaction, const Term& value, std::optional<Time> time) {
  const VersionWrite version(transaction);
  const std::optional<Term> graph = version.holders_of(value).front().graph;
  transaction.insert({value, terms().deleted, version.time_after(value, time), graph});
}

}  // namespace quadrille::search
