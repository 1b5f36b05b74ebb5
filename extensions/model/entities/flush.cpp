#include "extensions/model/entities/flush.hpp"

#include <cmath>
#include <numeric>
#include <unordered_set>

#include "extensions/model/terms.hpp"

namespace quadrille::model {
namespace {

bool is_same_scalar(const Scalar& first, const Scalar& second) {
  const auto is_nan = [](const Scalar& value) {
    return std::holds_alternative<double>(value) && std::isnan(std::get<double>(value));
  };
  return first == second || (is_nan(first) && is_nan(second));
}

bool is_same_struct(const StructType& type, const void* first, const void* second);

bool is_same_item(const Member& member, const void* first, std::size_t first_index,
                  const void* second, std::size_t second_index) {
  if (member.kind == Member::Kind::value) {
    return is_same_scalar(member.value(first, first_index), member.value(second, second_index));
  }
  const void* one = member.object(first, first_index);
  const void* other = member.object(second, second_index);
  return member.kind == Member::Kind::reference ? one == other
                                                : is_same_struct(member.target(), one, other);
}

bool is_same_member(const Member& member, const void* first, const void* second) {
  bool is_same = member.size(first) == member.size(second);
  for (std::size_t index = 0; is_same && index < member.size(first); ++index) {
    is_same = is_same_item(member, first, index, second, index);
  }
  return is_same;
}

bool is_same_struct(const StructType& type, const void* first, const void* second) {
  return std::ranges::all_of(
      type.members, [&](const auto& member) { return is_same_member(*member, first, second); });
}

/// Works out all the changes before it makes any.
class Flush {
 public:
  explicit Flush(Session& session)
      : session_(session), stored_(session.transaction().snapshot().asserted()) {}

  void run() {
    std::vector<std::pair<Record*, std::vector<EmbeddedNode>>> changed;
    for (Record& record : session_.records()) {
      if (record.is_removed && record.saved != nullptr) {
        remove_entity(record);
        changed.emplace_back(&record, std::vector<EmbeddedNode>());
      } else if (!record.is_removed && has_changed(record)) {
        changed.emplace_back(&record, write_entity(record));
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

  void remove_entity(const Record& record) {
    for (const StructType* type = record.type; type != nullptr; type = type->base) {
      removed_.push_back(quad(record.term(), rdf_term("type"), type->rdf_class));
    }
    write_struct(*record.type, {record.term(), record.saved.get(), nullptr}, record.embedded);
  }

  std::vector<EmbeddedNode> write_entity(const Record& record) {
    if (record.saved == nullptr) {
      for (const StructType* type : with_subclasses(root_of(*record.type))) {
        const Quad membership = quad(record.term(), rdf_term("type"), type->rdf_class);
        if (stored_.contains(membership) && std::ranges::count(removed_, membership) == 0) {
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

  /// A value that stays keeps its spelling. One that someone else has added since the load stays
  /// too.
  void write_items(const StructType& type, const Member& member, const Versions& versions) {
    const std::unordered_set<Term> before = terms_of(member, versions.node, versions.saved);
    const std::unordered_set<Term> after = terms_of(member, versions.node, versions.now);
    for (const Term& term : after) {
      if (!before.contains(term)) {
        added_.push_back(quad(versions.node, member.property, term));
      }
    }
    if (std::ranges::all_of(before, [&](const Term& term) { return after.contains(term); })) {
      return;
    }
    QuadPattern pattern = QuadPattern::of(quad(versions.node, member.property, {}));
    pattern.object.reset();
    for (const Quad& statement : stored_.find(pattern)) {
      if (const Term term = as_rewritten(type, member, statement.object);
          before.contains(term) && !after.contains(term)) {
        removed_.push_back(statement);
      }
    }
  }

  /// A single value is changed in its node. In a vector, one that has changed is a new one.
  void write_embedded(const Member& member, const Versions& versions,
                      std::span<const EmbeddedNode> old_nodes, std::vector<EmbeddedNode>& nodes) {
    std::vector<std::size_t> unmatched(old_nodes.size());
    std::iota(unmatched.begin(), unmatched.end(), 0);
    for (std::size_t index = 0; versions.now != nullptr && index < member.size(versions.now);
         ++index) {
      const auto match = std::ranges::find_if(unmatched, [&](std::size_t old) {
        return member.cardinality != Cardinality::many ||
               is_same_item(member, versions.saved, old, versions.now, index);
      });
      const bool is_new = match == unmatched.end();
      EmbeddedNode node = is_new ? EmbeddedNode{Term::blank_node()} : old_nodes[*match];
      node.inner =
          write_struct(member.target(),
                       {node.node, is_new ? nullptr : member.object(versions.saved, *match),
                        member.object(versions.now, index)},
                       node.inner);
      if (is_new) {
        added_.push_back(quad(versions.node, member.property, node.node));
      } else {
        unmatched.erase(match);
      }
      nodes.push_back(std::move(node));
    }
    for (const std::size_t old : unmatched) {
      removed_.push_back(quad(versions.node, member.property, old_nodes[old].node));
      write_struct(member.target(),
                   {old_nodes[old].node, member.object(versions.saved, old), nullptr},
                   old_nodes[old].inner);
    }
  }

  Session& session_;
  Snapshot stored_;
  std::vector<Quad> removed_;
  std::vector<Quad> added_;
};

}  // namespace

void write_differences(Session& session) {
  Flush(session).run();
}

}  // namespace quadrille::model
