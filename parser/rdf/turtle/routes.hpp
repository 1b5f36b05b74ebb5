#pragma once

#include <string_view>

#include "parser/rdf/turtle/outline.hpp"
#include "parser/streams/quad_sink.hpp"

namespace quadrille::syntax {

/// What statements take from the document around them.
struct StatementContext {
  const Namespaces& namespaces;
  const rdf::TermView* graph;
  const BlankNodeScope& labelled_nodes;
  /// Used for these statements alone.
  BlankNodeScope generated_nodes;
  /// Whether, as in RDF-star, every mention of a quoted triple means the same node.
  bool shares_reifiers = false;
};

/// Reads statements of a chunk's text in which no token defeats Serd. Throws a TextError that
/// points to their start, since Serd does not know where the terms that it hands over stood.
void read_with_serd(std::string_view text, const Statements& statements,
                    const StatementContext& context, QuadSink& sink);

/// Reads any statements of a chunk's text. Throws TextError.
void read_with_grammar(std::string_view text, const Statements& statements,
                       const StatementContext& context, QuadSink& sink);

/// Reads a statement with sloppy IRIs. Throws TextError.
void read_with_mended_iris(std::string_view text, const Statements& statement,
                           const StatementContext& context, QuadSink& sink);

}  // namespace quadrille::syntax
