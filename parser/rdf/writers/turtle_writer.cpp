#include "parser/rdf/writers/turtle_writer.hpp"

#include <utility>

namespace quadrille::syntax {

TurtleWriter::TurtleWriter(std::ostream& out, RdfFormat format, const Prefixes& prefixes)
    : buffer_(out), abbreviator_(prefixes), writes_graphs_(has_named_graphs(format)) {}

void TurtleWriter::write(const rdf::QuadView& quad) {
  std::string& out = buffer_.text();
  spell_lead(quad);
  if (next_.graph != open_.graph || next_.subject != open_.subject) {
    start_subject();
    out.append(next_.subject).append(" ").append(next_.predicate).append(" ");
  } else if (next_.predicate != open_.predicate) {
    out += " ;\n";
    start_line(1);
    out.append(next_.predicate).append(" ");
  } else {
    out += " ,\n";
    start_line(2);
  }
  abbreviator_.append(out, quad.object);
  std::swap(open_, next_);

  // Once text must go out, there is no knowing which prefixes the rest will need.
  if (buffer_.is_full() && !has_declared_prefixes_) {
    declare(abbreviator_.usable_prefixes());
  }
  buffer_.write_if_full();
}

void TurtleWriter::finish() {
  if (!open_.subject.empty()) {
    end_subject(/*ends_graph=*/true);
    open_ = {};
  }
  if (!has_declared_prefixes_) {
    declare(abbreviator_.used_prefixes());
  }
  buffer_.finish();
}

void TurtleWriter::spell_lead(const rdf::QuadView& quad) {
  next_.graph.clear();
  next_.subject.clear();
  next_.predicate.clear();
  if (writes_graphs_ && quad.graph != nullptr) {
    abbreviator_.append(next_.graph, *quad.graph);
  }
  abbreviator_.append(next_.subject, quad.subject);
  abbreviator_.append_predicate(next_.predicate, quad.predicate);
}

void TurtleWriter::start_subject() {
  const bool changes_graph = next_.graph != open_.graph;
  if (!open_.subject.empty()) {
    end_subject(changes_graph);
    buffer_.text() += '\n';
  }
  if (changes_graph && !next_.graph.empty()) {
    buffer_.text().append(next_.graph).append(" {\n");
  }
  start_line(0);
}

void TurtleWriter::end_subject(bool ends_graph) {
  buffer_.text() += ends_graph && !open_.graph.empty() ? " .\n}\n" : " .\n";
}

void TurtleWriter::start_line(int depth) {
  constexpr std::size_t indent = 4;
  buffer_.text().append(indent * (depth + (next_.graph.empty() ? 0 : 1)), ' ');
}

void TurtleWriter::declare(const Prefixes& prefixes) {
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
