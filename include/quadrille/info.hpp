#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "quadrille/error.hpp"
#include "quadrille/feedback.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

/// How much a store holds.
struct StoreInfo {
  std::uint64_t quads = 0;  ///< Asserted.
  std::uint64_t inferred = 0;
  std::uint64_t named_graphs = 0;
  std::uint64_t terms = 0;  ///< In the dictionary, where most numbers and dates need no entry.
  std::uint64_t tables = 0;
  std::uint64_t bytes = 0;  ///< Of the store's files.
  std::uint32_t format_version = 0;
  std::uint64_t memory = 0;  ///< The budget in force. See StoreOptions.
};

/// A kind of value.
struct TermType {
  TermKind kind = TermKind::literal;
  std::string datatype;  ///< A literal's.

  friend auto operator<=>(const TermType&, const TermType&) = default;
};

/// A column of a property table, as it is filled.
struct ColumnInfo {
  std::string name;
  Term property;
  std::uint64_t values = 0;   ///< Rows that have exactly one value, which is in the cell.
  std::uint64_t several = 0;  ///< Rows that have more, which are in the triple table.
  /// What it holds, the most common first, from a sample if it is large. What it is declared to
  /// hold, if it is empty.
  std::vector<TermType> types;
};

/// A property table, as it is filled. Its name and its columns' are those that SQL uses.
struct TableInfo {
  std::string name;
  std::optional<Term> rdf_class;  ///< Nothing for a clustered table.
  std::uint64_t rows = 0;
  std::vector<ColumnInfo> columns;
  bool strict = false;
};

/// A link table: all the statements of a property that is declared as one, or that has had several
/// values for some subject.
struct LinkInfo {
  std::string name;
  Term property;
  std::string subject_name;
  std::string object_name;
  std::uint64_t rows = 0;
  std::vector<TermType> types;  ///< Of the objects, as for a column.
};

/// The tables that a store has.
struct LayoutInfo {
  /// The share of all statements that live in property tables, from 0 to 1.
  double coverage = 0;
  std::vector<TableInfo> tables;  ///< Largest first.
  std::vector<LinkInfo> links;    ///< Likewise.
};

/// What a read left out.
struct Omissions {
  /// The most that are kept in `first_errors`.
  static constexpr std::size_t max_errors = 10;

  /// The statements that were unreadable, or that are not RDF.
  std::uint64_t skipped = 0;
  /// The errors of the first of them, in the order of the documents.
  std::vector<SyntaxError> first_errors;
  /// What a folder held besides RDF documents.
  std::vector<std::filesystem::path> passed_over;
};

/// What a read found.
struct ReadReport {
  std::uint64_t statements = 0;
  Omissions omissions;
  Prefixes prefixes;  ///< Those declared, each as it first was.
};

/// What a load did.
struct LoadReport {
  std::uint64_t statements = 0;  ///< Read from the documents.
  std::uint64_t added = 0;       ///< Those that were new to the store.
  bool created_graph = false;    ///< The store did not have LoadOptions::graph before.
  Feedback feedback;  ///< The defaults that were added, and the statements that were left out.
  Omissions omissions;
};

}  // namespace quadrille
