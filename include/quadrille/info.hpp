#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille {

struct StoreInfo {
  std::uint64_t quads = 0;
  std::uint64_t named_graphs = 0;
  std::uint64_t terms = 0;  ///< In the dictionary, where most numbers and dates need no entry.
  std::uint64_t tables = 0;
  std::uint64_t bytes = 0;  ///< Of the store's files.
  std::uint32_t format_version = 0;
};

struct ColumnInfo {
  std::string name;
  Term property;
  std::uint64_t values = 0;   ///< Rows that have exactly one value, which is in the cell.
  std::uint64_t several = 0;  ///< Rows that have more, which are in the triple table.
};

struct TableInfo {
  std::string name;
  std::optional<Term> rdf_class;  ///< Nothing for a clustered table.
  std::uint64_t rows = 0;
  std::vector<ColumnInfo> columns;
};

struct LayoutInfo {
  /// The share of all statements that live in property tables, from 0 to 1.
  double coverage = 0;
  std::vector<TableInfo> tables;  ///< Largest first.
};

struct LoadReport {
  std::uint64_t statements = 0;  ///< Read from the documents.
  std::uint64_t added = 0;       ///< Those that were new to the store.
};

}  // namespace quadrille
