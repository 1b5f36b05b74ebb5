#pragma once

#include <memory>
#include <string_view>

#include "quadrille/snapshot.hpp"

namespace quadrille {

namespace engine {
class WriteSession;
struct Internals;
}  // namespace engine

/// A set of changes that becomes visible and durable all at once, or not at all.
///
/// A store runs one transaction at a time, so transactions are serializable. One that is destroyed
/// without a commit rolls back. Use it from one thread at a time. After commit() or rollback()
/// every call throws RequestError. A call that throws leaves the transaction as it was before,
/// unless it throws IoError or CorruptionError, which may end it.
class Transaction {
 public:
  Transaction(Transaction&& other) noexcept;
  Transaction& operator=(Transaction&& other) noexcept;
  ~Transaction();

  /// Adds a statement, and its graph, unless present. Throws WriteRefusedError if it is not RDF.
  void insert(const Quad& quad);
  /// Removes a statement if present.
  void remove(const Quad& quad);

  /// Describes a statement, in its graph, as an rdf:Statement: one row of the reification table.
  /// It does not assert the statement. Returns the reifier, by default a new blank node.
  Term reify(const Quad& statement, const Term& reifier = Term::blank_node());

  /// Adds an empty named graph unless present.
  void create_graph(const Term& graph);
  /// Removes a named graph, if present, and its statements.
  void drop_graph(const Term& graph);

  /// Runs a SPARQL Update request. Throws as queries do, and WriteRefusedError.
  void update(std::string_view update, const QueryOptions& options = {});
  void update(const Update& update, const QueryOptions& options = {});

  /// The store with this transaction's changes so far. Later changes do not show in it.
  [[nodiscard]] Snapshot snapshot();

  /// Checks the layout's constraints, and returns once the changes are synced to disk. If it
  /// throws, the transaction has ended. After ConstraintError nothing was written; after IoError
  /// the commit may yet appear, whole, when the store is next opened.
  Feedback commit(OnMismatch on_mismatch = OnMismatch::abort);
  /// Discards the changes, and lets the next transaction begin.
  void rollback();

 private:
  friend struct engine::Internals;

  explicit Transaction(std::unique_ptr<engine::WriteSession> session);

  engine::WriteSession& session();

  std::unique_ptr<engine::WriteSession> session_;
};

}  // namespace quadrille
