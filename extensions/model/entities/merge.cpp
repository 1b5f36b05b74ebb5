#include "extensions/model/entities/merge.hpp"

#include "extensions/model/entities/loader.hpp"

namespace quadrille::model {
namespace {

/// An object that is not the session's, as the struct that it really is.
struct Detached {
  const StructType* type;
  const void* object;

  static Detached of(const StructType& declared, const void* pointer) {
    if (declared.whole == nullptr) {
      return {&declared, pointer};
    }
    const auto [object, actual] = declared.whole(pointer);
    for (const StructType* each : with_subclasses(declared)) {
      if (*each->type == *actual) {
        return {each, object};
      }
    }
    return {&declared, pointer};
  }

  [[nodiscard]] std::string iri() const { return iri_from_keys(*type, object); }

  friend auto operator<=>(const Detached&, const Detached&) = default;
};

/// The object and all the detached ones that it leads to, with their IRIs.
std::map<Detached, std::string> all_reached_from(const Detached& start, Session& session) {
  std::map<Detached, std::string> reached;
  for (std::vector waiting{start}; !waiting.empty();) {
    const Detached next = waiting.back();
    waiting.pop_back();
    if (!reached.try_emplace(next, next.iri()).second) {
      continue;
    }
    for_each_reference(*next.type, next.object, [&](const Member& member, const void* owner) {
      for (std::size_t index = 0; index < member.size(owner); ++index) {
        if (const void* target = member.object(owner, index);
            target != nullptr && session.owner_of(member.target(), target) == nullptr) {
          waiting.push_back(Detached::of(member.target(), target));
        }
      }
    });
  }
  return reached;
}

void load_counterparts(const std::map<Detached, std::string>& objects, Session& session) {
  std::map<const StructType*, std::vector<std::optional<Term>>> by_family;
  for (const auto& [object, iri] : objects) {
    by_family[&root_of(*object.type)].emplace_back(Term::iri(iri));
  }
  for (const auto& [family, iris] : by_family) {
    load_entities(session, *family, iris);
  }
  for (const auto& [object, iri] : objects) {
    if (const Record* record = session.find(*object.type, iri);
        record != nullptr && !record->is_removed && !is_kind_of(*record->type, *object.type)) {
      throw WriteRefusedError("cannot merge a " + object.type->rdf_class.to_string() + " onto <" +
                              iri + ">, which is a " + record->type->rdf_class.to_string());
    }
  }
}

}  // namespace

void* persist_entity(Session& session, const StructType& type, const void* entity) {
  const Detached detached = Detached::of(type, entity);
  std::string iri = detached.iri();
  if (const Record* known = session.find(type, iri); known != nullptr && !known->is_removed) {
    throw WriteRefusedError("cannot persist <" + iri + ">, which exists already; merge it instead");
  }
  const Record& record = session.add(*detached.type, std::move(iri));
  detached.type->assign(record.object.get(), detached.object);
  return record.object_as(type);
}

void* merge_entity(Session& session, const StructType& type, const void* detached) {
  if (const Record* own = session.owner_of(type, detached); own != nullptr && !own->is_removed) {
    return own->object_as(type);
  }
  const Detached start = Detached::of(type, detached);
  const std::map<Detached, std::string> objects = all_reached_from(start, session);
  load_counterparts(objects, session);
  std::map<Detached, const Record*> records;
  for (const auto& [object, iri] : objects) {
    const Record* record = session.find(*object.type, iri);
    if (record == nullptr || record->is_removed || !is_kind_of(*record->type, *object.type)) {
      record = &session.add(*object.type, iri);
    }
    records[object] = record;
    object.type->assign(record->object_as(*object.type), object.object);
  }
  for (const auto& [object, record] : records) {
    for_each_reference(*object.type, record->object_as(*object.type),
                       [&](const Member& member, const void* owner) {
                         for (std::size_t index = 0; index < member.size(owner); ++index) {
                           const void* target = member.object(owner, index);
                           if (const auto merged = target != nullptr ? records.find(Detached::of(
                                                                           member.target(), target))
                                                                     : records.end();
                               merged != records.end()) {
                             member.refer(const_cast<void*>(owner), index,
                                          merged->second->object_as(member.target()));
                           }
                         }
                       });
  }
  return records.at(start)->object_as(type);
}

}  // namespace quadrille::model
