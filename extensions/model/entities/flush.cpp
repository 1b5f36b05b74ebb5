#include "extensions/model/entities/flush.hpp"

#include <unordered_set>

#include "extensions/model/entities/comparison.hpp"
#include "rdf/well_known.hpp"

namespace quadrille::model {
namespace {

/// Works out all the changes before it makes any.
class Flush {
 public:
  explicit Flush(Session& session)
      : session_(session),
        visible_(session.transaction().snapshot()),
        stored_(visible_.asserted()) {}

  void run() {
    std::vector<std::pair<Record*, std::vector<EmbeddedNode>>> changed;
    for (Record& record : session_.records()) {
      mapped_.add(root_of(*record.type), true);
      if (record.is_removed && record.saved != nullptr) {
        remove_entity(record);
        changed.emplace_back(&record, std::vector<EmbeddedNode>());
      } else if (!record.is_removed && has_changed(record)) {
        changed.emplace_back(&record, write_entity(record));
      }
    }
    for (const auto& [record, embedded] : changed) {
      if (session_.find(*record->type, record->iri)->is_removed) {
        require_no_reference_to(record->term());
      }
    }
    for (const Quad& quad : removed_) {
      session_.transaction().remove(quad);
    }
    for (const Quad& quad : added_) {
      session_.transaction().insert(quad);
    }
    for (auto& [record, embedded] : changed) {
      record->embedded = std::move(embedded);
      if (record->is_removed) {
        record->saved.reset();
      } else {
        record->remember_as_saved();
      }
    }
  }

 private:
  /// One struct, as it was and as it is. Either may be null.
  struct Versions {
    Term node;
    const void* saved;
    const void* now;
  };

  [[nodiscard]] Quad quad(const Term& subject, const Term& property, Term object) const {
    return {subject, property, std::move(object), session_.graph()};
  }

  bool has_changed(const Record& record) {
    const void* now = record.object.get();
    const void* saved = record.saved.get();
    const auto is_kept = [&](const auto& key) { return is_same_member(*key, saved, now); };
    if (saved != nullptr ? !std::ranges::all_of(record.type->keys, is_kept)
                         : iri_from_keys(*record.type, now) != record.iri) {
      throw MappingError(
          record.term(), rdf_term("type"),
          "is that of an entity whose key has changed; remove it, and persist another");
    }
    for_each_reference(*record.type, now, [&](const Member& member, const void* owner) {
      for (std::size_t index = 0; index < member.size(owner); ++index) {
        if (member.object(owner, index) == nullptr) {
          throw MappingError(record.term(), member.property, "has a null pointer in its vector");
        }
        const Record* target = session_.owner_of(member.target(), member.object(owner, index));
        if (target == nullptr || target->is_removed) {
          throw MappingError(record.term(), member.property,
                             target != nullptr ? "refers to " + target->term().to_string() +
                                                     ", which has been removed"
                                               : "refers to an object that the manager does not "
                                                 "have; persist or merge it first");
        }
      }
    });
    return saved == nullptr || !is_same_struct(*record.type, saved, now);
  }

  /// The statements that lead to a node, and have not been removed.
  [[nodiscard]] std::vector<Quad> links_to(const Term& node) const {
    QuadPattern pattern = QuadPattern::of(quad(node, node, node));
    pattern.subject = pattern.predicate = std::nullopt;
    std::vector<Quad> links;
    for (const Quad& link : stored_.find(pattern)) {
      if (!removed_.contains(link)) {
        links.push_back(link);
      }
    }
    return links;
  }

  void require_no_reference_to(const Term& entity) const {
    for (const Quad& link : links_to(entity)) {
      if (mapped_.properties.contains(link.predicate.value())) {
        throw MappingError(link.subject, link.predicate,
                           "refers to " + entity.to_string() + ", which has been removed");
      }
    }
  }

  void remove_entity(const Record& record) {
    bool is_asserted = false;
    bool is_visible = false;
    for (const StructType* type = record.type; type != nullptr; type = type->base) {
      const Quad membership = quad(record.term(), rdf_term("type"), type->rdf_class);
      is_asserted = is_asserted || stored_.contains(membership);
      is_visible = is_visible || visible_.contains(membership);
      removed_.insert(membership);
    }
    if (is_visible && !is_asserted) {
      throw MappingError(record.term(), rdf_term("type"), "is inferred, and cannot be removed");
    }
    write_struct(*record.type, {record.term(), record.saved.get(), nullptr}, record.embedded);
  }

  std::vector<EmbeddedNode> write_entity(const Record& record) {
    if (record.saved == nullptr) {
      for (const StructType* type : with_subclasses(root_of(*record.type))) {
        const Quad membership = quad(record.term(), rdf_term("type"), type->rdf_class);
        if (stored_.contains(membership) && !removed_.contains(membership)) {
          throw WriteRefusedError("cannot persist " + record.term().to_string() +
                                  ", which exists already; merge it instead");
        }
      }
      added_.push_back(quad(record.term(), rdf_term("type"), record.type->rdf_class));
    }
    return write_struct(*record.type, {record.term(), record.saved.get(), record.object.get()},
                        record.embedded);
  }

  /// Returns the nodes of the values that it now embeds.
  std::vector<EmbeddedNode> write_struct(const StructType& type, const Versions& versions,
                                         std::span<const EmbeddedNode> old_nodes) {
    std::vector<EmbeddedNode> nodes;
    for (const auto& member : type.members) {
      if (member->kind == Member::Kind::embedded) {
        const std::size_t count = versions.saved != nullptr ? member->size(versions.saved) : 0;
        write_embedded(*member, versions, old_nodes.first(count), nodes);
        old_nodes = old_nodes.subspan(count);
      } else if (versions.saved == nullptr || versions.now == nullptr ||
                 !is_same_member(*member, versions.saved, versions.now)) {
        write_items(type, *member, versions);
      }
    }
    return nodes;
  }

  std::unordered_set<Term> terms_of(const Member& member, const Term& node, const void* owner) {
    std::unordered_set<Term> terms;
    for (std::size_t index = 0; owner != nullptr && index < member.size(owner); ++index) {
      const std::optional<Term> term =
          member.kind == Member::Kind::value
              ? member.format.write(member.value(owner, index))
              : session_.owner_of(member.target(), member.object(owner, index))->term();
      if (!term) {
        throw MappingError(node, member.property,
                           "has a value that cannot be written as " + member.format.description());
      }
      terms.insert(*term);
    }
    return terms;
  }

  /// A stored term as the member would write it, having read it.
  static Term as_rewritten(const StructType& type, const Member& member, const Term& stored) {
    std::optional<Scalar> value =
        member.kind == Member::Kind::value ? member.format.read(stored) : std::nullopt;
    const detail::Object scratch = type.make();
    member.resize(scratch.get(), 1);
    if (!value || !member.set_value(scratch.get(), 0, std::move(*value))) {
      return stored;
    }
    return member.format.write(member.value(scratch.get(), 0)).value_or(stored);
  }

  /// A value that stays keeps its spelling. One that someone else has added since the load stays in
  /// a vector, and is replaced in any other member.
  void write_items(const StructType& type, const Member& member, const Versions& versions) {
    const std::unordered_set<Term> before = terms_of(member, versions.node, versions.saved);
    const std::unordered_set<Term> after = terms_of(member, versions.node, versions.now);
    const bool is_single = member.cardinality != Cardinality::many;
    std::unordered_set<Term> kept;
    QuadPattern pattern = QuadPattern::of(quad(versions.node, member.property, {}));
    pattern.object.reset();
    for (const Quad& statement : visible_.find(pattern)) {
      const Term term = as_rewritten(type, member, statement.object);
      if (after.contains(term)) {
        kept.insert(term);
      } else if (is_single ? !member.format.passes_over(term) : before.contains(term)) {
        if (is_single && !after.empty() && !stored_.contains(statement)) {
          throw MappingError(versions.node, member.property,
                             "has an inferred value, which cannot be replaced");
        }
        removed_.insert(statement);
      }
    }
    for (const Term& term : after) {
      // Those of a new entity may be about to go with a removed one.
      if (versions.saved == nullptr || !kept.contains(term)) {
        added_.push_back(quad(versions.node, member.property, term));
      }
    }
  }

  /// For each embedded value, the one that it was, if any. In a vector that is an equal one, or
  /// else the one that was in its place and still has some member's value.
  static std::vector<std::optional<std::size_t>> origins_of(const Member& member,
                                                            const Versions& versions,
                                                            std::size_t old_count) {
    std::vector<std::optional<std::size_t>> origins(
        versions.now != nullptr ? member.size(versions.now) : 0);
    std::vector<bool> is_taken(old_count);
    for (std::size_t index = 0; index < origins.size(); ++index) {
      for (std::size_t old = 0; old < old_count && !origins[index]; ++old) {
        if (!is_taken[old] && (member.cardinality != Cardinality::many ||
                               is_same_item(member, versions.saved, old, versions.now, index))) {
          origins[index] = old;
          is_taken[old] = true;
        }
      }
    }
    for (std::size_t index = 0; index < std::min(origins.size(), old_count); ++index) {
      if (!origins[index] && !is_taken[index] &&
          have_a_value_in_common(member.target(), member.object(versions.saved, index),
                                 member.object(versions.now, index))) {
        origins[index] = index;
      }
    }
    return origins;
  }

  void write_embedded(const Member& member, const Versions& versions,
                      std::span<const EmbeddedNode> old_nodes, std::vector<EmbeddedNode>& nodes) {
    const auto origins = origins_of(member, versions, old_nodes.size());
    for (std::size_t index = 0; index < origins.size(); ++index) {
      const std::optional<std::size_t> origin = origins[index];
      EmbeddedNode node = origin ? old_nodes[*origin] : EmbeddedNode{Term::blank_node()};
      const void* saved = origin ? member.object(versions.saved, *origin) : nullptr;
      node.inner = write_struct(member.target(),
                                {node.node, saved, member.object(versions.now, index)}, node.inner);
      if (!origin) {
        added_.push_back(quad(versions.node, member.property, node.node));
      }
      nodes.push_back(std::move(node));
    }
    for (std::size_t old = 0; old < old_nodes.size(); ++old) {
      if (std::ranges::count(origins, old) > 0) {
        continue;
      }
      const auto& [node, inner] = old_nodes[old];
      removed_.insert(quad(versions.node, member.property, node));
      if (links_to(node).empty()) {
        write_struct(member.target(), {node, member.object(versions.saved, old), nullptr}, inner);
      }
    }
  }

  Session& session_;
  Snapshot visible_;
  Snapshot stored_;  // Without inferences.
  std::unordered_set<Quad> removed_;
  std::vector<Quad> added_;
  Reachable mapped_;
};

}  // namespace

void write_differences(Session& session) {
  Flush(session).run();
}

}  // namespace quadrille::model
