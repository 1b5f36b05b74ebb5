#include "parser/rdf/turtle/turtle_chunk.hpp"

#include "parser/rdf/turtle/routes.hpp"
#include "parser/rdf/turtle/tokenizer.hpp"

namespace quadrille::syntax {
namespace {

class DiscardingSink final : public QuadSink {
 public:
  void quad(const rdf::QuadView& /*quad*/) override {}
};

// The grammar finds the error that stopped Serd, and knows its cause and its place.
void throw_first_error(std::string_view text, Statements statements,
                       const StatementContext& context) {
  DiscardingSink nowhere;
  std::string storage;
  Cursor cursor(text.substr(0, statements.end));
  cursor.move_to(statements.begin);
  while (!cursor.at_end()) {
    if (read_token(cursor, storage).kind == TokenKind::dot) {
      read_with_grammar(text, {statements.begin, cursor.offset()}, context, nowhere);
      statements.begin = cursor.offset();
    }
  }
  read_with_grammar(text, statements, context, nowhere);
}

class SegmentReader {
 public:
  SegmentReader(std::string_view text, const Outline& outline, QuadSink& sink)
      : text_(text), outline_(outline), sink_(sink) {
    enter(outline.graph);
  }

  void operator()(const Statements& statements) {
    const StatementContext context{
        .namespaces = changed_namespaces_ ? *changed_namespaces_ : *outline_.namespaces,
        .graph = graph_ ? &*graph_ : nullptr,
        .labelled_nodes = outline_.labelled_nodes,
        .generated_nodes = outline_.generated_nodes.generated(++statements_count_)};
    if (statements.route == Route::grammar) {
      read_with_grammar(text_, statements, context, sink_);
      return;
    }
    try {
      read_with_serd(text_, statements, context, sink_);
    } catch (const TextError&) {
      throw_first_error(text_, statements, context);
      throw;
    }
  }

  void operator()(const Declaration& declaration) {
    if (!changed_namespaces_) {
      changed_namespaces_ = *outline_.namespaces;
    }
    declaration.apply_to(*changed_namespaces_);
  }

  void operator()(const GraphChange& change) {
    enter(change.name);
    if (graph_) {
      sink_.graph(*graph_);
    }
  }

  void operator()(const TextError& error) const { throw error; }

 private:
  void enter(const std::optional<Term>& graph) {
    graph_ = graph ? std::optional(rdf::view_of(*graph)) : std::nullopt;
  }

  std::string_view text_;
  const Outline& outline_;
  QuadSink& sink_;
  std::optional<Namespaces> changed_namespaces_;
  std::optional<rdf::TermView> graph_;
  std::uint64_t statements_count_ = 0;
};

}  // namespace

void TurtleChunk::parse_text(std::string_view text, QuadSink& sink) const {
  SegmentReader reader(text, outline_, sink);
  for (const Segment& segment : outline_.segments) {
    std::visit(reader, segment);
  }
}

}  // namespace quadrille::syntax
