#pragma once

#include "quadrille/error.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::syntax {

/// Receives what a reader finds. Views are valid only during the call. Whatever a sink throws
/// passes through the reader.
class QuadSink {
 public:
  virtual ~QuadSink() = default;

  virtual void quad(const rdf::QuadView& quad) = 0;
  /// The start of a named graph's block in TriG, even an empty one.
  virtual void graph(const rdf::TermView& /*name*/) {}
  /// A statement that a lenient read leaves out.
  virtual void skipped(const SyntaxError& /*error*/) {}
};

class DiscardingSink final : public QuadSink {
 public:
  void quad(const rdf::QuadView& /*quad*/) override {}
};

}  // namespace quadrille::syntax
