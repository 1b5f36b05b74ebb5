#pragma once

#include <optional>
#include <vector>

#include "planner/building/planning.hpp"

// Turns the algebra into stages. Every function here appends stages that *join* the builder's
// solutions with those of a pattern, and may take the pattern apart in doing so.
namespace quadrille::planner {

/// What the enclosing pattern asks of one.
struct Request {
  /// To hold for the joined solutions, as an OPTIONAL's do.
  std::vector<algebra::Expression> conditions;
  /// How many solutions will be read, if not all.
  std::optional<double> wanted_rows;
};

void plan_pattern(algebra::Pattern& pattern, PipelineBuilder& builder, Request request = {});

/// For triples, paths, joins and filters, which are ordered together. `optional` are further
/// triples, each as good as an OPTIONAL, with a certain subject and an object that is new.
void plan_group(algebra::Pattern& pattern, PipelineBuilder& builder, Request request,
                std::span<const algebra::TriplePattern> optional = {});

void plan_left_join(algebra::Pattern& pattern, PipelineBuilder& builder,
                    std::optional<double> wanted_rows);
/// Gives each an OPTIONAL of its own.
void add_optional_triples(std::vector<algebra::TriplePattern> triples, PipelineBuilder& builder);
void plan_minus(algebra::Minus& minus, PipelineBuilder& builder);
/// Replaces each EXISTS in an expression with a variable that a new stage binds.
void plan_exists(algebra::Expression& expression, PipelineBuilder& builder);

/// For VALUES and the solution modifiers, which take no batches of seeds.
void plan_blocking(algebra::Pattern& pattern, PipelineBuilder& builder);

/// Joins with a pipeline that was planned without a seed.
void add_hash_join(PipelineBuilder build, PipelineBuilder& builder);

/// Renames variables of a pattern that must not see what the seed binds them to. The caller plans
/// the pattern and then calls reveal().
class HiddenVariables {
 public:
  HiddenVariables(algebra::Pattern& pattern, const VariableSet& variables,
                  PipelineBuilder& builder);

  [[nodiscard]] bool empty() const { return renaming_.empty(); }
  void reveal();

 private:
  PipelineBuilder& builder_;
  std::map<Variable, Variable> renaming_;
};

}  // namespace quadrille::planner
