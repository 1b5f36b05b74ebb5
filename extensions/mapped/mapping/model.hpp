#pragma once

#include <array>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "extensions/mapped/mapping/mapping.hpp"
#include "extensions/mapped/mapping/term_map.hpp"

namespace quadrille::mapped {

/// One way in which each row of a table gives a statement, unless a needed column is NULL.
struct Assertion {
  const Table* table = nullptr;
  /// Null unless the row stands for the subject, as that of a link table does not.
  const MappedTable* owner = nullptr;
  TermMap subject;
  TermMap predicate;
  TermMap object;
  /// Only the table of statements has one. NULL is the default graph.
  std::optional<TermMap> graph;
  bool may_repeat = false;
  /// An object that gives no statement here, since the row's class gives it.
  std::optional<Term> excluded;

  bool is_required = false;
  std::optional<Term> default_value;
};

/// A table with a row for each subject.
struct MappedTable {
  const Table* table = nullptr;
  TermMap subject;
  std::optional<Assertion> membership;
  std::vector<Assertion> attributes;
  /// The values that a new row gets in columns that give no statement.
  std::vector<std::pair<const Column*, Cell>> presets;
  /// The foreign keys to it from mapped tables whose targets the mapping's IRIs do not tell for
  /// sure.
  std::vector<std::pair<const Table*, const ForeignKey*>> unmapped_references;
};

/// A mapping that has been checked against a schema. Each statement has one place in it. It never
/// changes, and its parts point to each other.
class Model {
 public:
  /// Throws RequestError, naming the table and the column, for a mapping that does not fit.
  Model(const Mapping& mapping, Catalog schema);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  const Catalog catalog;
  std::deque<MappedTable> tables;
  std::deque<Assertion> links;
  /// The graph of those.
  std::optional<Term> graph;
  /// The table that takes any statement.
  std::optional<Assertion> statements;

  /// Those of the tables and links: all, and for one property.
  [[nodiscard]] const std::vector<const Assertion*>& assertions() const { return assertions_; }
  [[nodiscard]] std::span<const Assertion* const> assertions_of(const Term& property) const;
  /// Whether the table of statements may have such statements in the graph of the others.
  [[nodiscard]] bool leaves_open(const Term& property) const;

 private:
  void index_assertions();
  void note_unmapped_references();

  std::vector<const Assertion*> assertions_;
  std::unordered_map<Term, std::vector<const Assertion*>> by_property_;
  std::unordered_set<Term> shared_properties_;
};

/// The columns of a qd:StatementTableMap, in the order in which an export makes them.
inline constexpr std::array<const char*, 5> statement_columns{"subject", "predicate", "object",
                                                              "spelling", "graph"};

}  // namespace quadrille::mapped
