#pragma once

#include <iosfwd>
#include <memory>

#include "quadrille/format.hpp"
#include "quadrille/options.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::syntax {

/// Writes statements as they come, through a buffer. Throws IoError once the stream fails.
class QuadWriter {
 public:
  virtual ~QuadWriter() = default;

  /// A format without named graphs ignores the graph.
  virtual void write(const rdf::QuadView& quad) = 0;
  /// Ends the document and flushes the stream. Without it the output is incomplete.
  virtual void finish() = 0;
};

/// The stream must outlive the writer. Turtle and TriG abbreviate with the prefixes; a short
/// document declares only those that it uses.
std::unique_ptr<QuadWriter> make_quad_writer(std::ostream& out, RdfFormat format,
                                             const Prefixes& prefixes);

}  // namespace quadrille::syntax
