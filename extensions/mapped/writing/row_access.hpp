#pragma once

#include "extensions/mapped/database/session.hpp"
#include "extensions/mapped/writing/write_plan.hpp"

namespace quadrille::mapped {

/// The statements of SQL that read and write one row.
class RowAccess {
 public:
  RowAccess(Session& session, const Poll& poll) : session_(session), poll_(poll) {}

  std::optional<Values> read(const MappedTable& table, const Term& subject);
  /// Whether an assertion gives this statement.
  bool has(const Assertion& assertion, const Quad& quad);
  /// The first statements of an assertion that have a resource where `end` is.
  std::vector<Quad> find_at(const Assertion& assertion, const TermMap& end, const Term& resource,
                            std::size_t limit);

  /// Each returns the row as the database has stored it.
  Values insert(const MappedTable& table, const Term& subject, const Values& values);
  Values update(const MappedTable& table, const Term& subject, const Values& from,
                const Values& to);
  void remove(const MappedTable& table, const Term& subject);

  /// Unless the statement is there.
  void insert(const LinkRow& row);
  void remove(const LinkRow& row);

  /// A graph without statements is a row of the table of statements that has no subject.
  void insert_empty_graph(const Assertion& statements, const Term& name);
  void remove_empty_graph(const Assertion& statements, const Term& name);

  /// Whether, as the database compares values, another row refers to this one by a foreign key.
  bool is_referenced(const MappedTable& table, const Term& subject, const Table& from,
                     const ForeignKey& key);

  /// Undoes the changes if they throw Rejection, so that the transaction can go on.
  void atomically(const std::function<void()>& changes);
  /// Puts off until the commit whatever checks of foreign keys can be.
  void defer_checks(Dialect dialect);

 private:
  std::vector<Row> run(const Sql& sql);
  Values stored_row(const MappedTable& table, const Term& subject, const Sql& change);

  Session& session_;
  const Poll& poll_;
};

}  // namespace quadrille::mapped
