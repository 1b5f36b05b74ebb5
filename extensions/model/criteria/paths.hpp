#pragma once

#include <list>

#include "extensions/model/patterns.hpp"
#include "quadrille/model/expression.hpp"

namespace quadrille::model {

using detail::Node;
using detail::NodePointer;

/// The roots of a query and the members that it follows from them, each with a variable.
class Paths {
 public:
  Paths(const std::vector<NodePointer>& roots, algebra::VariableTable& variables);

  /// The node is a root or a member. Throws RequestError if its root is not one of these.
  Variable variable_of(const Node& node);
  /// Notes that a solution is of no use unless the path has a value.
  void require(const Node& node);

  /// Has a solution for each combination of the roots' entities and the paths' values, where a path
  /// that is not required may have none.
  [[nodiscard]] Pattern pattern() const;

 private:
  struct Step {
    const Node* root = nullptr;
    const Member* member = nullptr;
    Variable variable{};
    bool is_required = false;
    std::list<Step> next;
  };

  Step& step_of(const Node& node);
  static void add_required(const Step& step, Pattern& pattern,
                           std::vector<std::pair<const Step*, const Step*>>& optional);
  static Pattern with_optional(Pattern pattern, const Step& from, const Step& step);

  algebra::VariableTable& variables_;
  std::list<Step> roots_;
};

}  // namespace quadrille::model
