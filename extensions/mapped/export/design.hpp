#pragma once

#include "extensions/mapped/export/survey.hpp"
#include "extensions/mapped/mapping/mapping.hpp"

namespace quadrille::mapped {

struct Index {
  std::string name;
  std::string table;
  std::vector<std::string> columns;
  /// Whether its one column can be too long for PostgreSQL to index whole.
  bool is_by_start = false;
};

/// The tables of an export. The first columns of each are those of its subject.
struct Design {
  Catalog catalog;
  /// It has a table for each group of the survey, in order, and shares no property yet.
  Mapping mapping;
  std::vector<Index> indexes;
  /// The columns of each table's subject.
  std::map<std::string, std::vector<std::string>> subject_columns;
};

Design design_tables(const Survey& survey, const engine::View& view, Dialect dialect);

}  // namespace quadrille::mapped
