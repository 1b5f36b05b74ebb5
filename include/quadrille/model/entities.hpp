#pragma once

#include <functional>
#include <memory>

#include "quadrille/endpoint.hpp"
#include "quadrille/model/criteria.hpp"
#include "quadrille/store.hpp"

namespace quadrille::model {

class Session;

/// How an EntityManager reads and writes.
struct EntityOptions {
  /// Where the entities are. By default, in the default graph.
  std::optional<Term> graph = {};
  /// For every query that the manager runs.
  QueryOptions query = {};
};

/// What select() gives for an expression: a pointer to an entity, or else an optional value.
template <typename Value>
using Selected = std::conditional_t<Entity<Value>, Value*, std::optional<Value>>;

/// Owns entities, one object for each IRI, and keeps them in step with a graph. Pointers to them
/// hold for as long as it lives. For one thread at a time.
///
/// Loading an entity loads all that it refers to, in a number of queries that depends on the
/// mapping and not on the data. It throws MappingError for data that does not fit, and then keeps
/// nothing of that load. An entity that has been loaded is not read again. Calls also throw as
/// queries do.
class EntityManager {
 public:
  /// The transaction must outlive it, and must not be moved.
  explicit EntityManager(Transaction& transaction, EntityOptions options = {});
  /// These only read, from a copy of the handle. Changes to their entities go nowhere.
  explicit EntityManager(const Snapshot& snapshot, EntityOptions options = {});
  explicit EntityManager(const Endpoint& endpoint, EntityOptions options = {});
  /// Pointers to entities hold through a move, except those of a manager that is assigned to.
  EntityManager(EntityManager&& other) noexcept;
  EntityManager& operator=(EntityManager&& other) noexcept;
  ~EntityManager();

  /// Null if there is none, or it has been removed. Throws RequestError for keys that give no IRI.
  template <Entity Struct>
  Struct* find(const auto&... keys) {
    return find_by_iri<Struct>(detail::iri_of<Struct>(keys...));
  }
  template <Entity Struct>
  Struct* find_by_iri(const std::string& iri) {
    return static_cast<Struct*>(load(detail::type_of<Struct>(), {Term::iri(iri)}).front());
  }

  /// The entities that an expression stands for, each once. Like select(), it flushes first.
  template <Entity Struct>
  std::vector<Struct*> list(const Criteria& criteria, const Expression<Struct>& entity) {
    std::vector<Struct*> found;
    for (void* object : list(criteria.clauses_, entity.node(), detail::type_of<Struct>())) {
      found.push_back(static_cast<Struct*>(object));
    }
    return found;
  }
  /// Every entity of the struct or of a subclass, in no stated order.
  template <Entity Struct>
  std::vector<Struct*> all() {
    Criteria criteria;
    const Expression<Struct> entity = criteria.from<Struct>();
    return list(criteria, entity);
  }

  /// A row for each result. Throws as Criteria::query does, and RequestError for a value that its
  /// type cannot hold.
  template <typename... Values>
    requires(... && (Entity<Values> || ScalarType<Values>))
  std::vector<std::tuple<Selected<Values>...>> select(const Criteria& criteria,
                                                      const Expression<Values>&... selected) {
    const std::vector<Column> columns = run(criteria.clauses_, {selected.node()...});
    std::vector<std::tuple<Selected<Values>...>> rows(columns.front().size());
    [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      (fill<Values>(columns[Index], selected.node(),
                    [&](std::size_t row) -> auto& { return std::get<Index>(rows[row]); }),
       ...);
    }(std::index_sequence_for<Values...>());
    return rows;
  }

  // The rest needs a transaction, and throws WriteRefusedError without.

  /// Takes a copy of a new entity, and returns that. What it refers to must be this manager's by
  /// the next flush.
  template <Entity Struct>
  Struct& persist(const Struct& entity) {
    return *static_cast<Struct*>(persist(detail::type_of<Struct>(), &entity));
  }
  /// Copies an object from elsewhere onto the entity with its keys, which is loaded or made. It
  /// does the same for the objects that it refers to.
  template <Entity Struct>
  Struct& merge(const Struct& detached) {
    return *static_cast<Struct*>(merge(detail::type_of<Struct>(), &detached));
  }
  /// Its class and its members' statements go at the next flush, and any others stay. Throws
  /// RequestError for an object that is not this manager's.
  template <Entity Struct>
  void remove(const Struct& entity) {
    remove(detail::type_of<Struct>(), &entity);
  }

  /// Writes to the transaction how the entities differ from what was loaded or last written. It
  /// writes nothing if it throws: MappingError for a value that has no term, for a changed key, and
  /// for a reference to a removed or a foreign object; WriteRefusedError if a new entity exists.
  void flush();
  /// Flushes, and commits the transaction. Throws as both do.
  Feedback commit();

  /// How many queries it has run.
  [[nodiscard]] std::uint64_t queries() const;

 private:
  using Column = std::vector<std::optional<Term>>;

  template <typename Value>
  void fill(const Column& terms, const detail::NodePointer& node, const auto& cell) {
    if constexpr (Entity<Value>) {
      const std::vector<void*> objects = load(detail::type_of<Value>(), terms);
      for (std::size_t row = 0; row < terms.size(); ++row) {
        cell(row) = static_cast<Value*>(objects[row]);
      }
    } else {
      for (std::size_t row = 0; row < terms.size(); ++row) {
        if (terms[row] && !(cell(row) = from_term<Value>(*terms[row]))) {
          throw_misfit(*node, *terms[row], detail::kind_of<Value>);
        }
      }
    }
  }

  [[noreturn]] static void throw_misfit(const detail::Node& node, const Term& value,
                                        detail::ScalarKind kind);
  std::vector<void*> load(const detail::StructType& type, const Column& iris);
  std::vector<void*> list(detail::Clauses clauses, const detail::NodePointer& entity,
                          const detail::StructType& type);
  std::vector<Column> run(const detail::Clauses& clauses,
                          const std::vector<detail::NodePointer>& selected);
  void* persist(const detail::StructType& type, const void* entity);
  void* merge(const detail::StructType& type, const void* detached);
  void remove(const detail::StructType& type, const void* entity);

  std::unique_ptr<Session> session_;
};

namespace detail {

Schema schema_of(const std::vector<const StructType*>& types);

}  // namespace detail

/// A layout with a table for each of these entities and their subclasses, and a link table for each
/// vector. Give it to a load, or to Store::optimize.
template <Entity... Structs>
Schema schema_for() {
  return detail::schema_of({&detail::type_of<Structs>()...});
}

}  // namespace quadrille::model
