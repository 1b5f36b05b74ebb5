#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

#include "parser/streams/quad_sink.hpp"
#include "parser/streams/strictness.hpp"
#include "quadrille/error.hpp"
#include "quadrille/options.hpp"

namespace quadrille::syntax {

/// What a QuadProducer reads.
struct ProducerInput {
  /// Fills some of the buffer with the document's next bytes, and returns how many: 0 at the end.
  /// They are decompressed, but otherwise as they were saved, in any encoding.
  std::function<std::size_t(std::span<char>)> read;
  /// What messages call the document.
  std::string name;
  /// May be empty.
  std::string base;
  /// Starts every blank node label. It is itself a valid label, and is unique to this reading.
  std::string blank_node_scope;
  /// A lenient reading mends sloppy IRIs, and leaves out a statement that is not RDF. A document
  /// that is not well-formed XML or JSON is still an error.
  Strictness strictness = Strictness::strict;
  /// Hears of all that is left out, also where a specification has a strict reading do so.
  std::function<void(const SyntaxError&)> on_skipped = [](const SyntaxError& /*error*/) {};

  [[nodiscard]] bool is_lenient() const { return strictness == Strictness::lenient; }
};

/// A reader for a syntax that cannot be cut into chunks before it is parsed. For one thread.
class QuadProducer {
 public:
  virtual ~QuadProducer() = default;

  /// Reads a little more, and sends its statements, if any, to the sink. Returns false at the end.
  /// Throws SyntaxError with the place, and LimitError.
  virtual bool produce(QuadSink& sink) = 0;
  /// The prefixes declared so far.
  [[nodiscard]] virtual const Prefixes& prefixes() const = 0;
};

}  // namespace quadrille::syntax
