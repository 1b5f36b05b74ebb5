#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/rdf/text_error.hpp"
#include "parser/rdf/turtle/namespaces.hpp"
#include "quadrille/term.hpp"

namespace quadrille::syntax {

/// Who parses a statement: Serd, or the slower but complete grammar that SPARQL shares.
enum class Route : std::uint8_t { serd, grammar };

/// Consecutive `triples .` statements of a chunk.
struct Statements {
  std::size_t begin = 0;
  std::size_t end = 0;
  Route route = Route::serd;
  /// The last statement of a graph block need not, and then ends right before the brace.
  bool ends_with_dot = true;
};

/// The start or the end of a TriG block.
struct GraphChange {
  std::optional<Term> name;  ///< Nothing for the default graph.
};

using Segment = std::variant<Statements, Declaration, GraphChange, TextError>;

/// What the splitter has learnt about a chunk of Turtle or TriG.
struct Outline {
  BlankNodeScope labelled_nodes;
  /// This chunk's own scope for nodes without a label.
  BlankNodeScope generated_nodes;
  /// What is in force at the chunk's start.
  std::shared_ptr<const Namespaces> namespaces;
  std::optional<Term> graph;
  std::vector<Segment> segments;
};

}  // namespace quadrille::syntax
