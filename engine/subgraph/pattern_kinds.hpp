#pragma once

#include "engine/subgraph/evaluation.hpp"

// What the search for a subgraph asks about a pattern, whose paths have been expanded.
namespace quadrille::engine::subgraph {

/// Whether each solution is one match of some of its triples, whatever else the graph holds. Taking
/// statements away then takes away just the solutions that matched them. `outer` are the variables
/// that an enclosing EXISTS may replace with constants.
bool is_monotonic(const Pattern& pattern, const VariableSet& outer = {});

/// Whether it has no solution in an empty active graph.
bool needs_statement(const Pattern& pattern);

/// Whether the pattern or one within it, those of EXISTS included, passes a test.
bool has_pattern(const Pattern& pattern, const std::function<bool(const Pattern&)>& test);

/// Whether it has a `Node` in this sense.
template <typename Node>
bool has_node(const Pattern& pattern) {
  return has_pattern(pattern,
                     [](const Pattern& part) { return std::holds_alternative<Node>(part.node); });
}

/// Whether SPARQL may allow it different solutions: it has a slice, SAMPLE or GROUP_CONCAT.
bool leaves_choice(const Pattern& pattern);

/// Throws RequestError if its solutions depend on more than the statements of the store.
void require_function_of_graph(const Pattern& pattern);

}  // namespace quadrille::engine::subgraph
