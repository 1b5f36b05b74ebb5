#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "parser/streams/quad_sink.hpp"

namespace quadrille::syntax {

/// Keeps all that a sink is sent, with the text of the terms side by side in one string.
class QuadBuffer final : public QuadSink {
 public:
  void quad(const rdf::QuadView& quad) override;
  void graph(const rdf::TermView& name) override;
  void skipped(const SyntaxError& error) override;

  /// Sends it all on, in order.
  void replay(QuadSink& sink) const;
  /// Roughly, the memory in use.
  [[nodiscard]] std::size_t bytes() const;

 private:
  enum class Event : std::uint8_t { triple, quad, graph, skipped };

  /// A term whose parts come next in the text, or in the triple terms.
  struct TermSizes {
    TermKind kind;
    Direction direction;
    std::size_t value;
    std::size_t datatype;
    std::size_t language;
  };

  void add(const rdf::TermView& term);

  std::vector<Event> events_;
  std::vector<TermSizes> terms_;
  std::string text_;
  std::vector<Triple> triple_terms_;
  std::vector<SyntaxError> errors_;
  std::size_t other_bytes_ = 0;  // Of the last two.
};

}  // namespace quadrille::syntax
