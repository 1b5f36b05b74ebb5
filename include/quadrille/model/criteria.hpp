#pragma once

#include "quadrille/model/expression.hpp"
#include "quadrille/query.hpp"

namespace quadrille::model {

namespace detail {

struct Clauses {
  std::vector<NodePointer> roots;
  std::vector<NodePointer> conditions;
  /// Each with whether it descends.
  std::vector<std::pair<NodePointer, bool>> order;
  bool is_distinct = false;
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
};

/// Throws RequestError for an expression on a root that the clauses lack.
Query query_for(const Clauses& clauses, const std::vector<NodePointer>& selected,
                const std::optional<Term>& graph = std::nullopt);

}  // namespace detail

/// A typed query over entities, which EntityManager::list() and select() run. It is a value, and
/// its copies share its roots. Each call that adds to it returns it, and checks nothing.
class Criteria {
 public:
  /// Adds a root: each entity of the struct or of a subclass. Several roots give every combination.
  template <Entity Struct>
  Expression<Struct> from() {
    const detail::Node root{.kind = detail::Node::Kind::root, .type = &detail::type_of<Struct>()};
    return Expression<Struct>(
        clauses_.roots.emplace_back(std::make_shared<const detail::Node>(root)));
  }

  /// Adds a condition. One with an aggregate applies to the groups.
  Criteria& where(const Condition& condition) {
    clauses_.conditions.push_back(condition.node());
    return *this;
  }
  /// Each adds a key. Where it is missing, a result comes last.
  template <typename Value>
  Criteria& order_by(const Expression<Value>& key) {
    clauses_.order.emplace_back(key.node(), false);
    return *this;
  }
  template <typename Value>
  Criteria& order_by_descending(const Expression<Value>& key) {
    clauses_.order.emplace_back(key.node(), true);
    return *this;
  }
  /// Drops repeated results.
  Criteria& distinct() {
    clauses_.is_distinct = true;
    return *this;
  }
  /// Each replaces the number that it was given before.
  Criteria& offset(std::uint64_t results) {
    clauses_.offset = results;
    return *this;
  }
  Criteria& limit(std::uint64_t results) {
    clauses_.limit = results;
    return *this;
  }

  /// The SELECT for some expressions. Its to_string() is SPARQL. Throws RequestError for an
  /// expression on a root of other criteria.
  template <typename... Values>
  [[nodiscard]] Query query(const Expression<Values>&... selected) const {
    return detail::query_for(clauses_, {selected.node()...});
  }

 private:
  friend class EntityManager;

  detail::Clauses clauses_;
};

}  // namespace quadrille::model
