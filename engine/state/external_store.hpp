#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "planner/plan/joining_source.hpp"
#include "quadrille/store.hpp"

// A Store whose statements are kept by something else, such as a SQL database.
namespace quadrille::engine {

/// What a transaction comes to. No statement or graph is listed twice, and any may be no change.
struct NetChanges {
  std::vector<Quad> removed;
  std::vector<Quad> inserted;
  std::vector<Term> dropped_graphs;
  std::vector<Term> created_graphs;
};

/// A transaction of an external store, which rolls back unless it is committed.
class ExternalWrite {
 public:
  virtual ~ExternalWrite() = default;

  /// The statements as the transaction found them.
  [[nodiscard]] virtual std::shared_ptr<const planner::JoiningSource> before() const = 0;
  /// Makes all the changes or none. Throws ConstraintError.
  virtual Feedback commit(const NetChanges& changes, OnMismatch on_mismatch,
                          const std::function<void()>& poll) = 0;
};

/// Threads may share it.
class ExternalStore {
 public:
  virtual ~ExternalStore() = default;

  [[nodiscard]] virtual std::shared_ptr<const planner::JoiningSource> snapshot() = 0;
  /// It is called for one writer at a time.
  virtual std::unique_ptr<ExternalWrite> begin(const std::function<void()>& poll) = 0;
};

Store open_external(std::shared_ptr<ExternalStore> external, const Prefixes& prefixes,
                    const StoreOptions& options);

}  // namespace quadrille::engine
