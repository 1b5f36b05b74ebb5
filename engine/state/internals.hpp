#pragma once

#include <utility>

#include "quadrille/store.hpp"

namespace quadrille::engine {

/// The way through the public classes, for the engine and the extensions.
struct Internals {
  /// A Store, a Snapshot, a Query or the like, around what it is a handle to.
  template <typename Handle, typename... Parts>
  static Handle make(Parts&&... parts) {
    return Handle(std::forward<Parts>(parts)...);
  }

  static const std::shared_ptr<Engine>& engine_of(const Store& store) { return store.engine_; }
  static const std::shared_ptr<const View>& view_of(const Snapshot& snapshot) {
    return snapshot.view_;
  }
  static const algebra::Query& algebra_of(const Query& query) { return *query.algebra_; }
  static const algebra::Update& algebra_of(const Update& update) { return *update.algebra_; }
};

inline Snapshot snapshot_of(std::shared_ptr<const View> view) {
  return Internals::make<Snapshot>(std::move(view));
}

/// For extensions, which have other ways to say a query.
Query query_of(algebra::Query parsed);

}  // namespace quadrille::engine
