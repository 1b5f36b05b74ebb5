#include "parser/rdf/writers/turtle_writer.hpp"

#include "parser/rdf/writers/nested_layout.hpp"

namespace quadrille::syntax {
namespace {

/// A copy of the last subject, predicate or graph name.
class LastResource {
 public:
  /// Returns whether the term is another than the last. Null is no term.
  bool change_to(const rdf::TermView* term) {
    const rdf::TermView next = term != nullptr ? *term : rdf::TermView();
    if (next.kind == kind_ && next.value == value_) {
      return false;
    }
    kind_ = next.kind;
    value_ = next.value;
    return true;
  }

 private:
  TermKind kind_ = TermKind::literal;
  std::string value_;
};

class TurtleWriter final : public QuadWriter {
 public:
  TurtleWriter(std::ostream& out, RdfFormat format, const Prefixes& prefixes,
               std::size_t held_limit)
      : document_(out, prefixes),
        writes_graphs_(has_named_graphs(format)),
        held_limit_(held_limit) {}

  void write(const rdf::QuadView& quad) override {
    const rdf::QuadView written{quad.subject, quad.predicate, quad.object,
                                writes_graphs_ ? quad.graph : nullptr};
    if (held_ == nullptr) {
      stream(written);
      return;
    }
    held_->add(written);
    if (held_->bytes() > held_limit_) {
      stream_held();
    }
  }

  void finish() override {
    if (held_ != nullptr) {
      held_->group();
      write_nested(*held_, document_);
    }
    document_.finish();
  }

 private:
  void stream_held() {
    const std::unique_ptr<HeldDataset> held = std::move(held_);
    held->group();
    const auto view = [&](HeldDataset::Node node) { return rdf::view_of(held->term(node)); };
    for (const HeldDataset::Description description : held->descriptions()) {
      for (const auto [graph, subject, predicate, object] : description) {
        const bool is_named = graph != HeldDataset::default_graph;
        const rdf::TermView name = is_named ? view(graph) : rdf::TermView();
        stream({view(subject), view(predicate), view(object), is_named ? &name : nullptr});
      }
    }
  }

  void stream(const rdf::QuadView& quad) {
    const bool changes_graph = graph_.change_to(quad.graph);
    const bool changes_subject = subject_.change_to(&quad.subject);
    const bool changes_predicate = predicate_.change_to(&quad.predicate);
    if (changes_graph || changes_subject) {
      document_.start_statement(quad.graph);
      document_.append_term(quad.subject);
      document_.append(" ");
    } else {
      document_.append(changes_predicate ? " ;" : " ,");
      document_.new_line(changes_predicate ? 1 : 2);
    }
    if (changes_graph || changes_subject || changes_predicate) {
      document_.append_predicate(quad.predicate);
      document_.append(" ");
    }
    document_.append_term(quad.object);
  }

  TurtleDocument document_;
  bool writes_graphs_;
  std::size_t held_limit_;
  std::unique_ptr<HeldDataset> held_ = std::make_unique<HeldDataset>();  // Null once it streams.
  LastResource graph_;
  LastResource subject_;
  LastResource predicate_;
};

}  // namespace

std::unique_ptr<QuadWriter> make_turtle_writer(std::ostream& out, RdfFormat format,
                                               const Prefixes& prefixes, std::size_t held_bytes) {
  return std::make_unique<TurtleWriter>(out, format, prefixes, held_bytes);
}

}  // namespace quadrille::syntax
