#include "extensions/model/criteria/translation.hpp"
#include "extensions/model/entities/flush.hpp"
#include "extensions/model/entities/loader.hpp"
#include "extensions/model/entities/merge.hpp"

namespace quadrille::model {
namespace {

/// The source is a Snapshot or an Endpoint.
std::unique_ptr<Session> reading_session(const auto& source, EntityOptions options) {
  return std::make_unique<Session>(
      [source](const Query& query, const QueryOptions& how) { return source.select(query, how); },
      nullptr, std::move(options));
}

void* object_of(const Record* record, const StructType& type) {
  return record != nullptr && !record->is_removed ? record->object_as(type) : nullptr;
}

}  // namespace

EntityManager::EntityManager(Transaction& transaction, EntityOptions options)
    : session_(std::make_unique<Session>(
          [&transaction](const Query& query, const QueryOptions& how) {
            return transaction.snapshot().select(query, how);
          },
          &transaction, std::move(options))) {}
EntityManager::EntityManager(const Snapshot& snapshot, EntityOptions options)
    : session_(reading_session(snapshot, std::move(options))) {}
EntityManager::EntityManager(const Endpoint& endpoint, EntityOptions options)
    : session_(reading_session(endpoint, std::move(options))) {}
EntityManager::EntityManager(EntityManager&& other) noexcept = default;
EntityManager& EntityManager::operator=(EntityManager&& other) noexcept = default;
EntityManager::~EntityManager() = default;

std::vector<void*> EntityManager::load(const StructType& type, const Column& iris) {
  load_entities(*session_, type, iris);
  std::vector<void*> objects;
  std::ranges::transform(iris, std::back_inserter(objects), [&](const std::optional<Term>& iri) {
    return object_of(iri && iri->is_iri() ? session_->find(type, iri->value()) : nullptr, type);
  });
  return objects;
}

std::vector<void*> EntityManager::list(detail::Clauses clauses, const detail::NodePointer& entity,
                                       const StructType& type) {
  clauses.is_distinct = true;
  if (entity->kind != detail::Node::Kind::root) {
    clauses.conditions.push_back(detail::presence_node(entity));
  }
  std::vector<void*> objects;
  if (clauses.order.empty() && clauses.offset == 0 && !clauses.limit) {
    if (session_->writes()) {
      flush();
    }
    for (const Record* record :
         load_entities(*session_, type, subjects_for(clauses, entity, type))) {
      objects.push_back(object_of(record, type));
    }
  } else {
    objects = load(type, run(clauses, {entity}).front());
  }
  std::erase(objects, nullptr);
  return objects;
}

std::vector<EntityManager::Column> EntityManager::run(
    const detail::Clauses& clauses, const std::vector<detail::NodePointer>& selected) {
  if (session_->writes()) {
    flush();
  }
  std::vector<Column> columns(selected.size());
  for (const Solution& row :
       session_->select(detail::query_for(clauses, selected, session_->graph()))) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      columns[column].push_back(row.values()[column]);
    }
  }
  return columns;
}

void EntityManager::throw_misfit(const detail::Node& node, const Term& value, ScalarKind kind) {
  throw RequestError("a selection" +
                     (node.member != nullptr ? " of " + node.member->property.to_string() : "") +
                     " has the value " + value.to_string() + ", which is not " +
                     ValueFormat{kind}.description() + " that its type can hold");
}

void* EntityManager::persist(const StructType& type, const void* entity) {
  (void)session_->transaction();
  return persist_entity(*session_, type, entity);
}

void* EntityManager::merge(const StructType& type, const void* detached) {
  (void)session_->transaction();
  return merge_entity(*session_, type, detached);
}

void EntityManager::remove(const StructType& type, const void* entity) {
  (void)session_->transaction();
  Record* record = session_->owner_of(type, entity);
  if (record == nullptr) {
    throw RequestError("cannot remove an object that the manager does not have; find it first");
  }
  record->is_removed = true;
}

void EntityManager::flush() {
  write_differences(*session_);
}

Feedback EntityManager::commit() {
  flush();
  return session_->transaction().commit();
}

std::uint64_t EntityManager::queries() const {
  return session_->queries();
}

}  // namespace quadrille::model
