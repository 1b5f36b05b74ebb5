#include "extensions/mapped/writing/row_access.hpp"

#include <algorithm>
#include <array>

#include "extensions/mapped/reading/place.hpp"
#include "extensions/mapped/writing/assignments.hpp"

namespace quadrille::mapped {
namespace {

Sql listed_columns(std::span<const TermMap* const> maps) {
  std::vector<Sql> columns;
  for (const TermMap* map : maps) {
    for (const Column* column : map->columns) {
      columns.push_back(Place{map}.selected(*column));
    }
  }
  return columns.empty() ? "1" : Sql::join(columns, ", ");
}

Sql attribute_columns(const MappedTable& table) {
  std::vector<const TermMap*> maps;
  maps.reserve(table.attributes.size());
  for (const Assertion& attribute : table.attributes) {
    maps.push_back(&attribute.object);
  }
  return listed_columns(maps);
}

Sql rows_where(const Table& table, const Test& test) {
  return " FROM " + Sql::rows_of(table) + " WHERE " + test.sql();
}

Test is_statement(const Assertion& assertion, const Quad& quad) {
  Test test = Place{&assertion.subject}.is_term(quad.subject) &&
              Place{&assertion.predicate}.is_term(quad.predicate) &&
              Place{&assertion.object}.is_term(quad.object);
  if (!assertion.graph) {
    return test;
  }
  const Place graph{&*assertion.graph};
  return test && (quad.graph ? graph.is_term(*quad.graph) : graph.is_present().negated());
}

/// A table of SQLite can say that a new row is to replace those that it collides with.
Sql unless_in_conflict(const Table& table) {
  return table.columns.front().dialect == Dialect::sqlite ? Sql(" OR ABORT") : Sql();
}

/// With `unless`, it is an INSERT that does nothing if a row passes that test.
Sql insertion(const Table& table, const Assignments& assignments, const Test* unless = nullptr) {
  std::vector<Sql> columns;
  std::vector<Sql> values;
  for (const auto& [column, cell] : assignments.entries()) {
    if (!column->is_generated) {
      columns.push_back(Sql::name(column->name));
      values.push_back(Sql::parameter(cell, column->type));
    }
  }
  const Sql start = "INSERT" + unless_in_conflict(table) + " INTO " + Sql::name(table.name) + " (" +
                    Sql::join(columns, ", ") + ")" +
                    (table.has_identity ? Sql(" OVERRIDING SYSTEM VALUE") : Sql());
  if (unless == nullptr) {
    return start + " VALUES (" + Sql::join(values, ", ") + ")";
  }
  return start + " SELECT " + Sql::join(values, ", ") + " WHERE NOT EXISTS (SELECT 1" +
         rows_where(table, *unless) + ")";
}

Assignments assignments_of(const MappedTable& table, const Term& subject, const Values& values) {
  Assignments assignments;
  assignments.assign(table.subject, subject);
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (values[index]) {
      assignments.assign(table.attributes[index].object, *values[index]);
    }
  }
  return assignments;
}

}  // namespace

std::vector<Row> RowAccess::run(const Sql& sql) {
  poll_();
  return session_.run(sql, poll_);
}

std::optional<Values> RowAccess::read(const MappedTable& table, const Term& subject) {
  const Test test = Place{&table.subject}.is_term(subject);
  std::vector<Row> rows =
      test.is_never() ? std::vector<Row>()
                      : run("SELECT " + attribute_columns(table) + rows_where(*table.table, test));
  return rows.empty() ? std::nullopt : std::optional(values_in(table, rows.front()));
}

bool RowAccess::has(const Assertion& assertion, const Quad& quad) {
  const Test test = is_statement(assertion, quad);
  return !test.is_never() &&
         !run("SELECT 1" + rows_where(*assertion.table, test) + " LIMIT 1").empty();
}

std::vector<Quad> RowAccess::find_at(const Assertion& assertion, const TermMap& end,
                                     const Term& resource, std::size_t limit) {
  const Test test = Place{&end}.is_term(resource) && Place{&assertion.subject}.is_present() &&
                    Place{&assertion.object}.is_present();
  std::vector<Quad> quads;
  if (test.is_never()) {
    return quads;
  }
  const std::size_t width = assertion.subject.columns.size();
  for (Row& row :
       run("SELECT DISTINCT " + listed_columns(std::array{&assertion.subject, &assertion.object}) +
           rows_where(*assertion.table, test) + " LIMIT " +
           Sql::parameter(static_cast<std::int64_t>(limit), ColumnType::integer))) {
    quads.push_back({assertion.subject.read(std::span(row).first(width)).value(),
                     assertion.predicate.constant,
                     assertion.object.read(std::span(row).subspan(width)).value()});
  }
  return quads;
}

/// SQLite's RETURNING gives values as they are before affinities and triggers have their say.
Values RowAccess::stored_row(const MappedTable& table, const Term& subject, const Sql& change) {
  const bool is_sqlite = table.subject.columns.front()->dialect == Dialect::sqlite;
  std::vector<Row> rows =
      run(is_sqlite ? change : change + " RETURNING " + attribute_columns(table));
  std::optional<Values> stored = is_sqlite ? read(table, subject) : std::nullopt;
  if (!stored && rows.size() != 1) {
    throw Rejection("it has not kept exactly one row of " + table.table->name + " for " +
                    subject.to_string());
  }
  return stored ? std::move(*stored) : values_in(table, rows.front());
}

Values RowAccess::insert(const MappedTable& table, const Term& subject, const Values& values) {
  Assignments assignments = assignments_of(table, subject, values);
  for (const auto& [column, cell] : table.presets) {
    if (assignments.find(*column) == nullptr) {
      assignments.assign(*column, cell);
    }
  }
  return stored_row(table, subject, insertion(*table.table, assignments));
}

Values RowAccess::update(const MappedTable& table, const Term& subject, const Values& from,
                         const Values& to) {
  const Assignments assignments = assignments_of(table, subject, to);
  std::vector<const Column*> seen = table.subject.columns;
  std::vector<Sql> changes;
  for (std::size_t index = 0; index < to.size(); ++index) {
    for (const Column* column : table.attributes[index].object.columns) {
      const Cell* cell = assignments.find(*column);
      if (from[index] != to[index] && !column->is_generated &&
          std::ranges::count(seen, column) == 0 && (cell != nullptr || !column->is_required)) {
        seen.push_back(column);
        changes.push_back(Sql::name(column->name) + " = " +
                          Sql::parameter(cell != nullptr ? *cell : Cell(), column->type));
      }
    }
  }
  if (changes.empty()) {
    return from;
  }
  return stored_row(table, subject,
                    "UPDATE" + unless_in_conflict(*table.table) + " " + Sql::rows_of(*table.table) +
                        " SET " + Sql::join(changes, ", ") + " WHERE " +
                        Place{&table.subject}.is_term(subject).sql());
}

void RowAccess::remove(const MappedTable& table, const Term& subject) {
  run("DELETE" + rows_where(*table.table, Place{&table.subject}.is_term(subject)));
  if (read(table, subject)) {
    throw Rejection("it has kept the row of " + table.table->name + " for " + subject.to_string());
  }
}

void RowAccess::insert(const LinkRow& row) {
  const auto& [link, quad] = row;
  Assignments assignments;
  assignments.assign(link->subject, quad.subject);
  assignments.assign(link->predicate, quad.predicate);
  assignments.assign(link->object, quad.object);
  if (link->graph && quad.graph) {
    assignments.assign(*link->graph, *quad.graph);
  }
  const Test is_there = is_statement(*link, quad);
  run(insertion(*link->table, assignments, &is_there));
  if (!has(*link, quad)) {
    throw Rejection("it has not kept the row of " + link->table->name + " as it was given");
  }
}

void RowAccess::remove(const LinkRow& row) {
  if (const Test test = is_statement(*row.link, row.quad); !test.is_never()) {
    run("DELETE" + rows_where(*row.link->table, test));
  }
}

void RowAccess::insert_empty_graph(const Assertion& statements, const Term& name) {
  Assignments assignments;
  assignments.assign(*statements.graph, name);
  for (const TermMap* position : {&statements.subject, &statements.predicate, &statements.object}) {
    assignments.assign(*position->columns.front(), "");
  }
  const Test is_there = Place{&*statements.graph}.is_term(name);
  run(insertion(*statements.table, assignments, &is_there));
}

void RowAccess::remove_empty_graph(const Assertion& statements, const Term& name) {
  const Test test = Place{&*statements.graph}.is_term(name) &&
                    Test::of(Sql::name(statements.subject.columns.front()->name) + " = ''");
  if (!test.is_never()) {
    run("DELETE" + rows_where(*statements.table, test));
  }
}

bool RowAccess::is_referenced(const MappedTable& table, const Term& subject, const Table& from,
                              const ForeignKey& key) {
  const Place parent{&table.subject, 0};
  Test test = parent.is_term(subject);
  for (std::size_t index = 0; index < key.columns.size(); ++index) {
    test &= Test::of("t0." + Sql::name(key.targets.at(index)) + " = t1." +
                     Sql::name(key.columns[index]));
  }
  if (&from == table.table) {
    test &= Place{&table.subject, 1}.is_term(subject).negated();
  }
  return !run("SELECT 1 FROM " + Sql::rows_of(*table.table) + " t0, " + Sql::rows_of(from) +
              " t1 WHERE " + test.sql() + " LIMIT 1")
              .empty();
}

/// A connection to PostgreSQL goes back by itself to the latest savepoint of this name.
void RowAccess::atomically(const std::function<void()>& changes) {
  run("SAVEPOINT quadrille");
  try {
    changes();
  } catch (const Rejection&) {
    run("ROLLBACK TO SAVEPOINT quadrille");
    run("RELEASE SAVEPOINT quadrille");
    throw;
  }
  run("RELEASE SAVEPOINT quadrille");
}

void RowAccess::defer_checks(Dialect dialect) {
  run(dialect == Dialect::sqlite ? Sql("PRAGMA defer_foreign_keys = ON")
                                 : Sql("SET CONSTRAINTS ALL DEFERRED"));
}

}  // namespace quadrille::mapped
