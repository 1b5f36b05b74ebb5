#include "parser/streams/quad_buffer.hpp"

#include <utility>

#include "parser/streams/owned_quad.hpp"

namespace quadrille::syntax {

void QuadBuffer::quad(const rdf::QuadView& quad) {
  events_.push_back(quad.graph != nullptr ? Event::quad : Event::triple);
  for (const rdf::TermView* term : {quad.graph, &quad.subject, &quad.predicate, &quad.object}) {
    if (term != nullptr) {
      add(*term);
    }
  }
}

void QuadBuffer::graph(const rdf::TermView& name) {
  events_.push_back(Event::graph);
  add(name);
}

void QuadBuffer::skipped(const SyntaxError& error) {
  events_.push_back(Event::skipped);
  errors_.push_back(error);
  other_bytes_ += sizeof(error) + std::string_view(error.what()).size();
}

void QuadBuffer::replay(QuadSink& sink) const {
  auto sizes = terms_.begin();
  auto triple_term = triple_terms_.begin();
  auto error = errors_.begin();
  const char* text = text_.data();
  const auto next_text = [&](std::size_t size) {
    return std::string_view(std::exchange(text, text + size), size);
  };
  const auto next_term = [&] {
    const auto [kind, direction, value, datatype, language] = *sizes++;
    return rdf::TermView{kind,
                         direction,
                         next_text(value),
                         next_text(datatype),
                         next_text(language),
                         kind == TermKind::triple ? &*triple_term++ : nullptr};
  };
  for (const Event event : events_) {
    if (event == Event::skipped) {
      sink.skipped(*error++);
    } else if (event == Event::graph) {
      sink.graph(next_term());
    } else {
      const rdf::TermView graph = event == Event::quad ? next_term() : rdf::TermView();
      sink.quad({next_term(), next_term(), next_term(), event == Event::quad ? &graph : nullptr});
    }
  }
}

std::size_t QuadBuffer::bytes() const {
  return text_.size() + terms_.size() * sizeof(TermSizes) + other_bytes_;
}

void QuadBuffer::add(const rdf::TermView& term) {
  terms_.push_back(
      {term.kind, term.direction, term.value.size(), term.datatype.size(), term.language.size()});
  text_.append(term.value).append(term.datatype).append(term.language);
  if (term.kind == TermKind::triple) {
    triple_terms_.push_back(*term.triple);
    other_bytes_ += owned_bytes(term);
  }
}

}  // namespace quadrille::syntax
