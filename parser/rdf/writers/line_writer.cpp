#include "parser/rdf/writers/line_writer.hpp"

#include "parser/text/output_buffer.hpp"
#include "rdf/ntriples_syntax.hpp"

namespace quadrille::syntax {
namespace {

class LineWriter final : public QuadWriter {
 public:
  LineWriter(std::ostream& out, RdfFormat format)
      : buffer_(out), writes_graphs_(has_named_graphs(format)) {}

  void write(const rdf::QuadView& quad) override {
    std::string& out = buffer_.text();
    const rdf::TermView* graph = writes_graphs_ ? quad.graph : nullptr;
    for (const rdf::TermView* term : {&quad.subject, &quad.predicate, &quad.object, graph}) {
      if (term != nullptr) {
        rdf::append_ntriples(out, *term);
        out += ' ';
      }
    }
    out += ".\n";
    buffer_.write_if_full();
  }

  void finish() override { buffer_.finish(); }

 private:
  OutputBuffer buffer_;
  bool writes_graphs_;
};

}  // namespace

std::unique_ptr<QuadWriter> make_line_writer(std::ostream& out, RdfFormat format) {
  return std::make_unique<LineWriter>(out, format);
}

}  // namespace quadrille::syntax
