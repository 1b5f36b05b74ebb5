#pragma once

#include <iosfwd>
#include <memory>

#include "quadrille/format.hpp"
#include "quadrille/output.hpp"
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

}  // namespace quadrille::syntax
