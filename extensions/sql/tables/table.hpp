#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "extensions/sql/tables/definition.hpp"
#include "extensions/sql/tables/session.hpp"

namespace quadrille::sql {

/// Identifies a row: a statement, or a graph and a subject.
using RowKey = IdQuad;

/// Reads a table in one snapshot. It reads a column only when asked for its value.
class RowCursor {
 public:
  virtual ~RowCursor() = default;

  /// Moves to before the first of the rows that may satisfy the conditions.
  virtual void start(Conditions conditions) = 0;
  virtual bool next() = 0;

  /// It lasts until the next call on any cursor.
  virtual ValueView value(std::size_t field) = 0;
  [[nodiscard]] virtual RowKey key() const = 0;
};

struct Estimate {
  double rows = 0;
  double cost = 0;  ///< Handing one row to SQLite costs 1.

  /// Of finding a value's id and its place in an index.
  static constexpr double search_cost = 8;
};

/// What an INSERT or an UPDATE gives for each field.
struct Assignments {
  /// Nothing for a field that it leaves alone.
  std::vector<std::optional<Value>> values;
  /// Whether the fields that an UPDATE does not name come with their present values instead, as
  /// they do in UPDATE ... FROM.
  bool repeats_unchanged = false;
  /// Whether the row takes the place of one with the same subject and graph.
  bool replaces = false;
};

/// A row that breaks a rule of its table, and that OR IGNORE skips.
class RowRefusedError : public WriteRefusedError {
 public:
  using WriteRefusedError::WriteRefusedError;
};

/// A SQL table. A write that throws RequestError has changed nothing.
class Table {
 public:
  explicit Table(Definition definition) : definition_(std::move(definition)) {}
  virtual ~Table() = default;

  [[nodiscard]] const Definition& definition() const { return definition_; }

  virtual Estimate estimate(const std::shared_ptr<Reader>& reader, Conditions conditions) = 0;
  /// The table and the reader must outlive the cursor.
  virtual std::unique_ptr<RowCursor> open(const std::shared_ptr<Reader>& reader) = 0;

  virtual void insert(Session& session, const Assignments& row) = 0;
  virtual void update(Session& session, const RowKey& key, Assignments row) = 0;
  virtual void remove(Session& session, const RowKey& key) = 0;

 private:
  Definition definition_;
};

/// A property table, with a row for each subject in each graph.
std::unique_ptr<Table> make_subject_table(Definition definition);
/// `quads` or a link table, with a row for each statement.
std::unique_ptr<Table> make_statement_table(Definition definition);

}  // namespace quadrille::sql
