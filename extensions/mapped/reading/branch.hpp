#pragma once

#include <vector>

#include "extensions/mapped/mapping/model.hpp"
#include "extensions/mapped/reading/place.hpp"
#include "parser/algebra/pattern.hpp"

namespace quadrille::mapped {

using algebra::Variable;

/// One way for some triple patterns to match, which is one SELECT over some tables.
struct Branch {
  /// A table in the FROM clause. Its position there is its alias.
  struct Input {
    const Table* table = nullptr;
    /// Where a row stands for a subject: the table, and that subject in the patterns.
    const MappedTable* owner = nullptr;
    const algebra::PatternTerm* subject = nullptr;
    /// A link whose equal rows count once.
    const Assertion* repeating = nullptr;
  };

  struct Binding {
    Variable variable{};
    Place place;
  };

  /// A pattern `?s ?p ?o` that matches every statement of a row. The row is fetched once.
  struct Spread {
    std::size_t alias = 0;
    Variable predicate{};
    Variable object{};
  };

  std::vector<Input> inputs;
  std::vector<Binding> bindings;
  std::optional<Spread> spread;
  Test test = Test::constant(true);
  /// A rough guess.
  double rows = 1;

  /// Null if the variable is unbound here.
  [[nodiscard]] const Place* find(Variable variable) const {
    for (const Binding& binding : bindings) {
      if (binding.variable == variable) {
        return &binding.place;
      }
    }
    return nullptr;
  }
};

}  // namespace quadrille::mapped
