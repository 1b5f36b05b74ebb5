#pragma once

#include <optional>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "quadrille/query.hpp"

namespace quadrille::algebra {

struct Query {
  QueryForm form = QueryForm::select;
  VariableTable variables;
  /// The WHERE clause under its solution modifiers. Only a SELECT has a Project at the top.
  Pattern pattern;
  std::optional<Dataset> dataset;
  /// The prefixes that the text declares.
  Prefixes prefixes;

  std::vector<Variable> selected;                 ///< SELECT's columns, in order.
  std::vector<TriplePattern> construct_template;  ///< CONSTRUCT's.
  std::vector<PatternTerm> described;             ///< DESCRIBE's, with `*` spelled out.
};

}  // namespace quadrille::algebra
