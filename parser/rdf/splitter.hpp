#pragma once

#include <memory>

#include "parser/rdf/chunk_content.hpp"
#include "parser/rdf/text_window.hpp"
#include "quadrille/options.hpp"

namespace quadrille::syntax {

/// The serial part of reading a family of syntaxes: it knows where a document may be cut.
class Splitter {
 public:
  virtual ~Splitter() = default;

  /// Cuts whole statements off a window that is not empty. Null if the window must be wider, which
  /// is never so for the last.
  virtual std::unique_ptr<const ChunkContent> cut(TextWindow& window) = 0;
  /// Whether an error has made the rest of the document unreadable.
  [[nodiscard]] virtual bool has_failed() const { return false; }
  [[nodiscard]] virtual const Prefixes& prefixes() const = 0;
};

/// The chunks that a splitter cuts off a window, as it slides over the document.
std::unique_ptr<ChunkSource> split_text(TextWindow window, std::unique_ptr<Splitter> splitter);

}  // namespace quadrille::syntax
