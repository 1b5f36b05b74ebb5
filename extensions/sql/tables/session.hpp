#pragma once

#include <memory>
#include <optional>
#include <unordered_set>
#include <vector>

#include "extensions/sql/tables/reader.hpp"
#include "extensions/sql/tables/store_source.hpp"

namespace quadrille::sql {

/// Statements to remove, and then statements to add.
struct Changes {
  std::vector<Quad> removed;
  std::vector<Quad> added;
};

/// A write by a transaction whose snapshot another writer has left behind.
class StaleSnapshotError : public WriteRefusedError {
 public:
  using WriteRefusedError::WriteRefusedError;
};

/// What all the tables of a store share in one connection: the snapshot that they read, and the
/// transaction that they write. SQLite tells each table of a transaction's steps, so each step may
/// be repeated.
class Session {
 public:
  explicit Session(StoreSource source) : source_(std::move(source)) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// What a new statement reads: the last commit, unless cursors are open or a transaction has
  /// begun, and this session's own changes.
  std::shared_ptr<Reader> reader();
  /// One that may lack the latest commits and changes, but knows every id that a cursor has seen.
  const std::shared_ptr<Reader>& recent_reader();
  /// One that has all the changes to a subject.
  std::shared_ptr<Reader> reader_for(const Term& subject);

  void cursor_opened();
  void cursor_closed();
  [[nodiscard]] bool has_open_cursors() const { return open_cursors_ > 0; }
  [[nodiscard]] std::uint64_t rows_visited() const { return rows_visited_; }

  [[nodiscard]] bool is_in_transaction() const { return holds_snapshot_; }
  /// Stays with the present snapshot until the commit or the rollback.
  void hold_snapshot() { holds_snapshot_ = true; }
  /// Throws StaleSnapshotError, and as StoreSource::begin does.
  void begin_writing();

  /// All the changes or, if it throws WriteRefusedError, none.
  void apply(const Changes& changes);
  /// One row of an UPDATE. A statement that an earlier row became stays, so that adding 1 to the
  /// objects 1 and 2 leaves 2 and 3.
  void replace(const Quad& before, const Quad& after);

  /// Savepoints are numbered from 0, and -1 is the start of the transaction.
  void save(int savepoint);
  void release(int savepoint);
  void roll_back_to(int savepoint);

  /// Throws ConstraintError, and has then rolled back.
  void commit();
  /// Ends the transaction, without whatever has not been committed.
  void end();
  Feedback take_feedback() { return std::exchange(feedback_, {}); }

 private:
  struct Savepoint {
    /// Null from before the first write.
    std::shared_ptr<Reader> reader;
    /// Those that have changed since, and before the next savepoint.
    std::unordered_set<Term> subjects;
  };

  void note_change(const Term& subject);
  void restore(const std::unordered_set<Term>& subjects, Reader& saved);
  void let_others_write();

  StoreSource source_;
  std::uint64_t rows_visited_ = 0;
  std::shared_ptr<Reader> reader_;
  std::size_t open_cursors_ = 0;
  bool holds_snapshot_ = false;
  bool has_written_ = false;  // Since the source last stopped writing.

  std::optional<Transaction> transaction_;
  std::shared_ptr<Reader> base_;              // What the transaction began with.
  std::unordered_set<Term> unread_subjects_;  // With changes that `reader_` lacks.
  std::unordered_set<std::string> replacements_;
  std::vector<Savepoint> savepoints_;
  Feedback feedback_;
};

}  // namespace quadrille::sql
