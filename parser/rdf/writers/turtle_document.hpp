#pragma once

#include <string>

#include "parser/rdf/writers/abbreviator.hpp"
#include "parser/text/output_buffer.hpp"

namespace quadrille::syntax {

/// The top level of a Turtle or TriG document that is being written: prefixes, graph blocks, and
/// the dots and blank lines between statements.
class TurtleDocument {
 public:
  TurtleDocument(std::ostream& out, const Prefixes& prefixes)
      : buffer_(out), abbreviator_(prefixes) {}

  /// Ends any open statement, and starts one in a graph. Null is the default graph.
  void start_statement(const rdf::TermView* graph);
  /// Starts a line, indented `depth` steps further than the statement.
  void new_line(std::size_t depth);
  void append(std::string_view punctuation) { buffer_.text() += punctuation; }
  void append_term(const rdf::TermView& term);
  void append_predicate(const rdf::TermView& predicate) {
    abbreviator_.append_predicate(buffer_.text(), predicate);
  }

  void finish();

 private:
  void end_statement(bool ends_graph);
  void declare(const Prefixes& prefixes);

  OutputBuffer buffer_;
  Abbreviator abbreviator_;
  bool has_declared_prefixes_ = false;
  bool has_open_statement_ = false;
  std::string graph_;  // As it is written, and empty for the default graph.
  std::string next_graph_;
};

}  // namespace quadrille::syntax
