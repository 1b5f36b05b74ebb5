#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

#include "exec/functions/function_context.hpp"
#include "parser/algebra/pattern.hpp"
#include "rdf/value.hpp"
#include "tests/differential/reference/model.hpp"

namespace quadrille::testing::reference {

/// The standard allows several answers, or working the answer out naively would take too long.
class NoVerdict : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The one extension function. It returns its argument.
inline constexpr std::string_view identity_function = "http://example.org/identity";

/// A solution: a node for each variable of the request.
struct Mapping {
  std::vector<Node> nodes;

  Node& operator[](algebra::Variable variable) { return nodes[static_cast<std::size_t>(variable)]; }
  Node operator[](algebra::Variable variable) const {
    return nodes[static_cast<std::size_t>(variable)];
  }
  /// Binds a variable, unless `value` is null. False if it has another value.
  bool bind(algebra::Variable variable, Node value);
  /// False if the two are not compatible.
  bool merge(const Mapping& other);

  friend auto operator<=>(const Mapping&, const Mapping&) = default;
};

using Bag = std::vector<Mapping>;
/// Solutions in order, as runs within which any order is right.
using Sequence = std::vector<Bag>;

/// Evaluates from the inside out (SPARQL 1.2 Query, section 18.6). Throws NoVerdict.
class Evaluator {
 public:
  /// It gives up after looking at `budget` solutions and statements.
  Evaluator(const ActiveDataset& dataset, const algebra::VariableTable& variables,
            std::int64_t budget);

  Sequence answer(const algebra::Pattern& pattern);

 private:
  struct Context {
    const Graph* graph;
    /// The solution that an enclosing EXISTS tests. Every solution within extends it.
    Mapping outer;
  };
  using Pairs = std::vector<std::pair<Node, Node>>;

  void spend(std::size_t steps);

  // patterns.cpp
  Bag evaluate(const algebra::Pattern& pattern, const Context& context);
  Bag solve(const algebra::Basic& basic, const Context& context);
  Bag solve(const algebra::Join& join, const Context& context);
  Bag solve(const algebra::Union& alternatives, const Context& context);
  Bag solve(const algebra::LeftJoin& join, const Context& context);
  Bag solve(const algebra::Minus& minus, const Context& context);
  Bag solve(const algebra::Filter& filter, const Context& context);
  Bag solve(const algebra::Extend& extend, const Context& context);
  Bag solve(const algebra::Graph& graph, const Context& context);
  Bag solve(const algebra::Values& values, const Context& context);
  /// Visits each left solution, by its index, merged with each right one that is compatible.
  void for_each_compatible(
      const Bag& left, const Bag& right,
      const std::function<void(std::size_t, const Mapping& right, Mapping& merged)>& visit);

  // paths.cpp. A null end is a variable.
  Bag solve(const algebra::PathPattern& pattern, const Context& context);
  const Pairs& walk(Node start, const algebra::Path& path, Node end, const Graph& graph);
  Pairs walk_links(Node start, const algebra::Path& path, Node end, const Graph& graph);
  Pairs walk_sequence(Node start, const algebra::Path& path, Node end, const Graph& graph);
  Pairs walk_closure(Node start, const algebra::Path& path, Node end, const Graph& graph);
  std::set<Node> reach(Node origin, const algebra::Path& path, bool is_forward, const Graph& graph);

  // modifiers.cpp
  Sequence sequence_of(const algebra::Pattern& pattern, const Context& context);
  Sequence sorted(const algebra::OrderBy& order, const Context& context);
  Sequence projected(const algebra::Project& project, const Context& context);

  // aggregates.cpp
  Bag solve(const algebra::Group& group, const Context& context);
  Node aggregate(const algebra::Aggregate& call, const Bag& members, const Context& context);

  // expressions.cpp
  Node compute(const algebra::Expression& expression, const Mapping& solution, const Graph& graph);
  Node compute(const algebra::Call& call, const Mapping& solution, const Graph& graph);
  bool holds(const std::vector<algebra::Expression>& conditions, const Mapping& solution,
             const Graph& graph);

  const ActiveDataset& dataset_;
  const algebra::VariableTable& variables_;
  Mapping unbound_;
  std::int64_t budget_;
  exec::FunctionContext functions_;
  std::map<std::tuple<Node, const algebra::Path*, Node, const Graph*>, Pairs> walked_;
};

rdf::Value value_of(Node node);
Node node_of(const std::optional<rdf::Value>& value);

/// Extends a solution so that a pattern's term stands for a node. False if it cannot.
bool match(const algebra::PatternTerm& term, Node node, Mapping& solution);

/// The node that a constant or a bound variable stands for, or else null.
Node known_node(const algebra::PatternTerm& term, const Mapping& solution);

}  // namespace quadrille::testing::reference
