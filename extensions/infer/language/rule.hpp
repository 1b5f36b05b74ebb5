#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "parser/algebra/pattern.hpp"
#include "quadrille/error.hpp"

namespace quadrille::infer {

using algebra::PatternTerm;
using algebra::TriplePattern;
using algebra::Variable;

struct RuleFile {
  std::string name;
  std::string text;
  /// A user's file may have the name of a shipped one.
  bool is_shipped = false;
};

/// A byte of a rule file.
struct Place {
  std::shared_ptr<const RuleFile> file;
  std::size_t offset = 0;

  [[nodiscard]] SyntaxError error(std::string cause) const;
  /// As `file:line`.
  [[nodiscard]] std::string to_string() const;
};

/// A variable that a built-in binds.
struct Computed {
  Variable variable{};
  algebra::Expression expression;
};

/// A safe rule: its premises and computed variables bind all that its other parts use. The order
/// of the parts has no meaning.
struct Rule {
  std::string name;
  Place place;
  algebra::VariableTable variables;
  /// Two variables that it does not use: for the graph, and for the number of a seed.
  Variable graph{};
  Variable seed{};

  std::vector<TriplePattern> premises;
  std::vector<Computed> computed;  ///< Each uses only those before it.
  std::vector<algebra::Expression> conditions;
  /// Nothing may match these. A variable that only they have matches anything.
  std::vector<TriplePattern> absences;
  std::vector<TriplePattern> conclusions;
  /// In place of conclusions: what is wrong if the rule applies.
  std::optional<std::string> inconsistency;

  bool is_backward = false;
  /// Whether it answers only goals that name its predicate.
  bool is_asked_by_name = false;
  /// Whether it computes terms from what it has itself concluded.
  bool may_diverge = false;
  /// It applies only once all that its absences depend on is complete, at lower levels.
  unsigned level = 0;

  [[nodiscard]] std::string label() const { return name.empty() ? place.to_string() : name; }
  /// Its name and place, for a message.
  [[nodiscard]] std::string description() const;
};

/// Whether some statement could match both, going by their constants.
bool may_overlap(const TriplePattern& first, const TriplePattern& second);

}  // namespace quadrille::infer
