#include "quadrille/input.hpp"

#include "parser/rdf/document_reader.hpp"
#include "parser/rdf/source/stored_source.hpp"
#include "parser/rdf/source/text_source.hpp"
#include "rdf/iri.hpp"

namespace quadrille {
namespace {

constexpr std::size_t serial_read_bytes = std::size_t{256} << 10;

class CallbackSink final : public syntax::QuadSink {
 public:
  explicit CallbackSink(const std::function<void(const Quad&)>& on_quad) : on_quad_(on_quad) {}

  void quad(const rdf::QuadView& view) override {
    Quad quad{rdf::to_term(view.subject), rdf::to_term(view.predicate), rdf::to_term(view.object)};
    if (view.graph != nullptr) {
      quad.graph = rdf::to_term(*view.graph);
    }
    on_quad_(quad);
  }

 private:
  const std::function<void(const Quad&)>& on_quad_;
};

}  // namespace

void read_rdf(const Input& input, const ReadOptions& options,
              const std::function<void(const Quad&)>& on_quad) {
  syntax::DocumentReader reader(input, options, serial_read_bytes);
  CallbackSink sink(on_quad);
  while (const std::optional<syntax::Chunk> chunk = reader.next_chunk()) {
    chunk->parse(sink);
  }
}

std::string read_text(const Input& input) {
  const auto source = syntax::open_text(syntax::open_stored(input), input.name);
  std::string text;
  std::string piece(serial_read_bytes, '\0');
  while (const std::size_t count = source->read(piece)) {
    text.append(piece, 0, count);
  }
  return text;
}

std::string file_iri(const std::filesystem::path& file) {
  return rdf::file_iri(file);
}

}  // namespace quadrille
