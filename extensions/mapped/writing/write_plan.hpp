#pragma once

#include <deque>
#include <unordered_map>

#include "extensions/mapped/mapping/model.hpp"

namespace quadrille::mapped {

/// A value or none for each attribute of a table.
using Values = std::vector<std::optional<Term>>;

/// A subject that a write changes or refers to.
struct SubjectRow {
  Term subject;
  /// Null if it has no row, and gets none.
  const MappedTable* table = nullptr;
  /// Nothing where there is no row.
  std::optional<Values> before;
  std::optional<Values> after;
};

/// A statement that is a whole row: of a link table, or of the table of statements.
struct LinkRow {
  const Assertion* link = nullptr;
  Quad quad;
};

/// The rows that a write comes to.
struct WritePlan {
  std::deque<SubjectRow> rows;
  std::unordered_map<Term, SubjectRow*> by_subject;
  /// Either may be no change.
  std::vector<LinkRow> removed_links;
  std::vector<LinkRow> inserted_links;
  std::vector<Term> dropped_graphs;
  std::vector<Term> empty_graphs;
};

/// The values in a row of cells that has the columns of each attribute in turn.
inline Values values_in(const MappedTable& table, std::span<Cell> cells) {
  Values values;
  for (const Assertion& attribute : table.attributes) {
    values.push_back(attribute.object.read(cells.first(attribute.object.columns.size())));
    cells = cells.subspan(attribute.object.columns.size());
  }
  return values;
}

}  // namespace quadrille::mapped
