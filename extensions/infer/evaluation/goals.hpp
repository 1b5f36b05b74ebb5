#pragma once

#include <set>

#include "extensions/infer/evaluation/id_rule.hpp"

namespace quadrille::infer {

/// Which positions of a goal are given, a bit for each.
using GoalShape = unsigned;

inline constexpr GoalShape goal_shapes = 16;

constexpr bool gives(GoalShape shape, std::size_t position) {
  return (shape >> position & 1U) != 0;
}

/// The shape of a pattern once some variables have values.
GoalShape shape_of(const IdPattern& pattern, const planner::VariableSet& known);

/// The patterns that backward rules have been asked to answer, in any graph: the memo that makes
/// recursion end.
class Goals {
 public:
  /// Does nothing if it, or a wider one, has been asked.
  void add(IdQuad goal);
  /// In the order that they came.
  [[nodiscard]] const std::vector<IdQuad>& of_shape(GoalShape shape) const {
    return by_shape_.at(shape);
  }

 private:
  std::set<IdQuad> asked_;
  std::array<std::vector<IdQuad>, goal_shapes> by_shape_;
};

/// A part of a rule's body whose instances say what to ask of one of its other patterns.
struct Question {
  Rule lead_up;
  /// Its index in the premises, followed by the absences.
  std::size_t asked;
};

/// Orders a body so that values pass from each pattern to the next, starting from those `given`.
/// Returns a question for each pattern that is `derivable`.
std::vector<Question> questions_of(const IdRule& rule, const planner::VariableSet& given,
                                   const std::function<bool(const IdPattern&)>& is_derivable);

}  // namespace quadrille::infer
