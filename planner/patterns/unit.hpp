#pragma once

#include <variant>
#include <vector>

#include "planner/building/planning.hpp"

// The inputs of a join. Each kind can say what it would cost after some solutions, and add itself.
namespace quadrille::planner {

/// One triple pattern.
struct Atom {
  std::array<Operand, 4> quad;
  Estimate estimate;
  /// On its object. Its estimate counts only the matches within them.
  std::optional<IdRange> bounds;
};

/// Patterns with one subject whose predicates are columns of a property table.
struct StarUnit {
  std::vector<Atom> required;
  std::vector<Atom> optional;
  /// How to answer it with its subject unbound: from which arm, in which tables, at what cost.
  std::size_t anchor = 0;
  std::vector<std::size_t> tables;
  double scan_cost = 0;
};

struct TripleTermUnit {
  std::array<Operand, 4> operands;
};

/// A path with `?`, `*` or `+` at its top.
struct ClosureUnit {
  Operand subject;
  const algebra::Path* path = nullptr;
  Operand object;
  /// The ends that are variables in the query, whatever is known of their values.
  VariableSet open_ends;
  bool has_constant_end = false;
};

/// Patterns that a source joins.
struct OfferUnit {
  std::shared_ptr<const SourceOffer> offer;
};

/// Any other pattern, which is planned by itself.
struct NestedUnit {
  algebra::Pattern* pattern = nullptr;
  /// The variables by which a seed narrows its work.
  VariableSet selectable;
  double cost_per_seed = 0;
};

struct Unit {
  std::variant<Atom, StarUnit, TripleTermUnit, ClosureUnit, OfferUnit, Values, NestedUnit> content;
  /// Its solutions and its cost when nothing is bound.
  Estimate estimate;
  double cost = 0;
  /// Running it for each solution, or once for all, would change its meaning.
  bool must_be_hashed = false;
  bool must_be_seeded = false;
};

/// The cost of joining the unit to solutions by seeding it with them.
double seeded_cost(const Unit& unit, const Estimate& input);

/// A pattern's operands as the statistics take them.
IdQuad constants_of(const std::array<Operand, 4>& quad);

Atom make_atom(const std::array<Operand, 4>& quad, Planning& planning);
double atom_cost(const Atom& atom, const Estimate& input);
void add_atom(const Atom& atom, PipelineBuilder& builder);

Unit make_triple_term_unit(const std::array<Operand, 4>& operands, Planning& planning);
void add_triple_term(const Unit& unit, PipelineBuilder& builder);

}  // namespace quadrille::planner
