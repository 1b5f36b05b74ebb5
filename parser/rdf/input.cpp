#include "quadrille/input.hpp"

#include "parser/rdf/chunk_sequence.hpp"
#include "parser/rdf/serial_reading.hpp"
#include "parser/rdf/source/stored_source.hpp"
#include "parser/rdf/source/text_source.hpp"
#include "parser/streams/omissions.hpp"
#include "parser/streams/owned_quad.hpp"
#include "rdf/iri.hpp"

namespace quadrille {
namespace {

constexpr std::size_t serial_read_bytes = std::size_t{256} << 10;

class CallbackSink final : public syntax::QuadSink {
 public:
  CallbackSink(const std::function<void(const Quad&)>& on_quad, ReadReport& report)
      : on_quad_(on_quad), report_(report) {}

  void quad(const rdf::QuadView& view) override {
    on_quad_(syntax::to_quad(view));
    ++report_.statements;
  }

  void skipped(const SyntaxError& error) override {
    syntax::note_skipped(report_.omissions, error);
  }

 private:
  const std::function<void(const Quad&)>& on_quad_;
  ReadReport& report_;
};

}  // namespace

ReadReport syntax::read_serially(const Input& input, const ReadOptions& options,
                                 const std::function<void(const Quad&)>& on_quad,
                                 std::function<void()> poll) {
  syntax::ChunkSequence chunks({&input, 1}, options, serial_read_bytes, std::move(poll));
  ReadReport report{.omissions = {.passed_over = chunks.passed_over()}};
  CallbackSink sink(on_quad, report);
  while (const std::optional<syntax::Chunk> chunk = chunks.next()) {
    chunk->parse(sink);
  }
  report.prefixes = chunks.prefixes();
  return report;
}

ReadReport read_rdf(const Input& input, const ReadOptions& options,
                    const std::function<void(const Quad&)>& on_quad) {
  return syntax::read_serially(input, options, on_quad, [] {});
}

std::string read_text(const Input& input) {
  const auto source = syntax::open_text(syntax::open_stored(input), input.name).bytes;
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
