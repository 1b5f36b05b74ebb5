#pragma once

#include <cstdint>
#include <iosfwd>

#include "quadrille/input.hpp"

namespace quadrille {

/// How statements about statements are written.
enum class Reification : std::uint8_t {
  unchanged,
  classic,  ///< Each triple term becomes an rdf:Statement with its subject, predicate and object.
  terms,    ///< Each node with exactly one of those three rdf:reifies a triple term instead.
};

/// How statements and results are written. A format ignores what does not apply to it.
struct WriteOptions {
  /// These come before the prefixes of the query, the store or the converted document.
  Prefixes prefixes = {};
  /// Writes N-Triples and N-Quads in canonical form, whose language tags are in lower case.
  bool canonical = false;
  /// Writes RDF/XML with typed and nested nodes, for which the graph is held in memory.
  bool abbreviated = false;
  /// Puts a `'` before each CSV cell that a spreadsheet would take for a formula.
  bool spreadsheet_safe = false;
  /// Writes a triple term as `urn:rdf4j:triple:` and the URL-safe Base64 of its `<<s p o>>` text.
  bool encode_triple_terms = false;
  Reification reification = Reification::unchanged;
};

/// Writes a document, or a folder of them, in another syntax, as it is read. Throws as read_rdf
/// does, and RequestError for what the syntax cannot hold, such as a named graph in Turtle.
ReadReport convert_rdf(const Input& input, const ReadOptions& read_options, std::ostream& out,
                       RdfFormat format, const WriteOptions& write_options = {});

}  // namespace quadrille
