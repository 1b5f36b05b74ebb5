#include "parser/rdf/writers/turtle_document.hpp"

namespace quadrille::syntax {

void TurtleDocument::start_statement(const rdf::TermView* graph) {
  next_graph_.clear();
  if (graph != nullptr) {
    abbreviator_.append(next_graph_, *graph);
  }
  const bool changes_graph = next_graph_ != graph_;
  if (has_open_statement_) {
    end_statement(changes_graph);
    append("\n");
  }
  has_open_statement_ = true;
  graph_.swap(next_graph_);
  if (!graph_.empty()) {
    buffer_.text().append(changes_graph ? graph_ + " {\n" : "").append("    ");
  }
}

void TurtleDocument::new_line(std::size_t depth) {
  constexpr std::size_t indent = 4;
  buffer_.text().append("\n").append(indent * (depth + (graph_.empty() ? 0 : 1)), ' ');
}

void TurtleDocument::append_term(const rdf::TermView& term) {
  abbreviator_.append(buffer_.text(), term, Abbreviator::LineBreaks::kept);
  // Once text must go out, there is no knowing which prefixes the rest will need.
  if (buffer_.is_full() && !has_declared_prefixes_) {
    declare(abbreviator_.usable_prefixes());
  }
  buffer_.write_if_full();
}

void TurtleDocument::finish() {
  if (has_open_statement_) {
    end_statement(/*ends_graph=*/true);
  }
  if (!has_declared_prefixes_) {
    declare(abbreviator_.used_prefixes());
  }
  buffer_.finish();
}

void TurtleDocument::end_statement(bool ends_graph) {
  append(ends_graph && !graph_.empty() ? " .\n}\n" : " .\n");
  has_open_statement_ = false;
}

void TurtleDocument::declare(const Prefixes& prefixes) {
  std::string directives;
  for (const auto& [prefix, iri] : prefixes) {
    directives.append("@prefix ").append(prefix).append(": <").append(iri).append("> .\n");
  }
  if (!directives.empty()) {
    buffer_.text().insert(0, directives + '\n');
  }
  has_declared_prefixes_ = true;
}

}  // namespace quadrille::syntax
