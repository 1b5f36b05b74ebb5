#include "parser/rdf/turtle/turtle_chunk.hpp"

#include "parser/rdf/format_families.hpp"
#include "parser/rdf/turtle/routes.hpp"
#include "parser/rdf/turtle/tokenizer.hpp"
#include "parser/streams/quad_buffer.hpp"

namespace quadrille::syntax {
namespace {

/// Calls `visit` with each statement of a run that Serd was to read.
template <typename Visit>
void for_each_statement(std::string_view text, Statements run, Visit visit) {
  std::string storage;
  Cursor cursor(text.substr(0, run.end));
  cursor.move_to(run.begin);
  while (!cursor.at_end()) {
    if (read_token(cursor, storage).kind == TokenKind::dot && !cursor.at_end()) {
      visit(Statements{run.begin, cursor.offset(), run.route});
      skip_turtle_space(cursor);
      run.begin = cursor.offset();
    }
  }
  visit(run);
}

class SegmentReader {
 public:
  SegmentReader(std::string_view text, const Outline& outline, QuadSink& sink)
      : text_(text), outline_(outline), sink_(sink) {
    enter(outline.graph);
  }

  /// Throws TextError.
  void read(const Segment& segment) {
    std::visit([&](const auto& item) { read_item(item); }, segment);
  }

  /// Reads each statement whole or not at all, and reports those that it skips.
  void read_leniently(const Segment& segment, ErrorLocator& locator) {
    const auto* run = std::get_if<Statements>(&segment);
    try {
      run != nullptr ? read_all_or_none(*run) : read(segment);
    } catch (const TextError& error) {
      if (run == nullptr || run->route != Route::serd) {
        sink_.skipped(locator.locate(error));
        return;
      }
      for_each_statement(text_, *run, [&](const Statements& statement) {
        try {
          read_all_or_none(statement);
        } catch (const TextError& own_error) {
          sink_.skipped(locator.locate(own_error));
        }
      });
    }
  }

 private:
  void read_item(const Statements& statements) { read_statements(statements, sink_); }

  void read_item(const Declaration& declaration) {
    if (!changed_namespaces_) {
      changed_namespaces_ = *outline_.namespaces;
    }
    declaration.apply_to(*changed_namespaces_);
  }

  void read_item(const GraphChange& change) {
    enter(change.name);
    if (graph_) {
      sink_.graph(*graph_);
    }
  }

  // The outliner only tokenises, so the grammar may find an earlier error in the sound tokens.
  void read_item(const Unreadable& item) {
    require_utf8(text_.substr(0, item.error.offset()), item.begin);
    try {
      DiscardingSink nowhere;
      read_with_grammar(text_, {item.begin, item.sound_end}, next_context(), nowhere);
    } catch (const TextError& earlier) {
      if (earlier.offset() < item.sound_end) {
        throw;
      }
    }
    throw item.error;
  }

  void read_all_or_none(const Statements& statements) {
    require_utf8(text_.substr(0, statements.end), statements.begin);
    QuadBuffer buffer;
    read_statements(statements, buffer);
    buffer.replay(sink_);
  }

  void read_statements(const Statements& statements, QuadSink& sink) {
    const StatementContext context = next_context();
    if (statements.route == Route::mending) {
      read_with_mended_iris(text_, statements, context, sink);
    } else if (statements.route == Route::grammar) {
      read_with_grammar(text_, statements, context, sink);
    } else {
      read_run(statements, context, sink);
    }
  }

  void read_run(const Statements& run, const StatementContext& context, QuadSink& sink) const {
    try {
      read_with_serd(text_, run, context, sink);
    } catch (const TextError&) {
      // The grammar finds the error that stopped Serd, and knows its cause and its place.
      for_each_statement(text_, run, [&](const Statements& statement) {
        DiscardingSink nowhere;
        read_with_grammar(text_, statement, context, nowhere);
      });
      throw;
    }
  }

  StatementContext next_context() {
    return {.namespaces = changed_namespaces_ ? *changed_namespaces_ : *outline_.namespaces,
            .graph = graph_ ? &*graph_ : nullptr,
            .labelled_nodes = outline_.document.scope,
            .generated_nodes = outline_.generated_nodes.generated(++contexts_),
            .shares_reifiers = is_rdf_star(outline_.document.format)};
  }

  void enter(const std::optional<Term>& graph) {
    graph_ = graph ? std::optional(rdf::view_of(*graph)) : std::nullopt;
  }

  std::string_view text_;
  const Outline& outline_;
  QuadSink& sink_;
  std::optional<Namespaces> changed_namespaces_;
  std::optional<rdf::TermView> graph_;
  std::uint64_t contexts_ = 0;
};

}  // namespace

void TurtleChunk::parse(QuadSink& sink) const {
  ErrorLocator locator(chunk_);
  if (outline_.document.is_lenient()) {
    SegmentReader reader(chunk_.text, outline_, sink);
    for (const Segment& segment : outline_.segments) {
      reader.read_leniently(segment, locator);
    }
    return;
  }
  try {
    read_outlined(chunk_.text, outline_, sink);
  } catch (const TextError& error) {
    throw locator.locate(error);
  }
}

void read_outlined(std::string_view text, const Outline& outline, QuadSink& sink) {
  require_utf8(text);
  SegmentReader reader(text, outline, sink);
  for (const Segment& segment : outline.segments) {
    reader.read(segment);
  }
}

}  // namespace quadrille::syntax
