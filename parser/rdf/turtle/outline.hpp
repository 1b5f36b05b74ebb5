#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "parser/rdf/document_context.hpp"
#include "parser/rdf/turtle/namespaces.hpp"
#include "parser/text/text_error.hpp"
#include "quadrille/term.hpp"

namespace quadrille::syntax {

/// Who parses a statement: Serd, or the slower but complete grammar that SPARQL shares, to which
/// a statement with a sloppy IRI goes once that is mended.
enum class Route : std::uint8_t { serd, grammar, mending };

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

/// Where the outliner failed.
struct Unreadable {
  /// The sound tokens of the statement that the error is in, if it is in one.
  std::size_t begin = 0;
  std::size_t sound_end = 0;
  TextError error;
};

using Segment = std::variant<Statements, Declaration, GraphChange, Unreadable>;

/// What the splitter has learnt about a chunk of Turtle or TriG.
struct Outline {
  DocumentContext document;
  /// This chunk's own scope for nodes without a label.
  BlankNodeScope generated_nodes;
  /// What is in force at the chunk's start.
  std::shared_ptr<const Namespaces> namespaces;
  std::optional<Term> graph;
  std::vector<Segment> segments;
};

}  // namespace quadrille::syntax
