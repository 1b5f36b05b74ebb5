#include "parser/rdf/produced_chunks.hpp"

#include <exception>
#include <utility>

#include "parser/jsonld/jsonld.hpp"
#include "parser/rdfxml/rdfxml.hpp"
#include "parser/streams/quad_buffer.hpp"

namespace quadrille::syntax {
namespace {

struct ProducedChunk final : ChunkContent {
  void parse(QuadSink& sink) const override {
    statements.replay(sink);
    if (failure) {
      std::rethrow_exception(failure);
    }
  }

  QuadBuffer statements;
  std::exception_ptr failure;
};

class ProducedChunks final : public ChunkSource {
 public:
  ProducedChunks(std::unique_ptr<ByteSource> bytes, const std::string& name,
                 const DocumentContext& document, const ContextSources& contexts,
                 std::size_t chunk_bytes)
      : bytes_(std::move(bytes)), chunk_bytes_(chunk_bytes) {
    ProducerInput input{.read = [this](std::span<char> buffer) { return bytes_->read(buffer); },
                        .name = name,
                        .base = document.base,
                        .blank_node_scope = document.scope.prefix(),
                        .strictness = document.strictness};
    input.on_skipped = [this](const SyntaxError& error) { chunk_->statements.skipped(error); };
    producer_ = document.format == RdfFormat::rdfxml
                    ? make_rdfxml_reader(std::move(input))
                    : make_jsonld_reader(std::move(input), contexts);
  }

  std::unique_ptr<const ChunkContent> next() override {
    if (!has_more_) {
      return nullptr;
    }
    try {
      while (has_more_ && chunk_->statements.bytes() <= chunk_bytes_) {
        has_more_ = producer_->produce(chunk_->statements);
      }
    } catch (const SyntaxError&) {
      chunk_->failure = std::current_exception();
      has_more_ = false;
    }
    return std::exchange(chunk_, std::make_unique<ProducedChunk>());
  }

  [[nodiscard]] const Prefixes& prefixes() const override { return producer_->prefixes(); }

 private:
  std::unique_ptr<ByteSource> bytes_;
  std::size_t chunk_bytes_;
  std::unique_ptr<ProducedChunk> chunk_ = std::make_unique<ProducedChunk>();
  std::unique_ptr<QuadProducer> producer_;
  bool has_more_ = true;
};

}  // namespace

std::unique_ptr<ChunkSource> produce_chunks(std::unique_ptr<ByteSource> bytes,
                                            const std::string& name,
                                            const DocumentContext& document,
                                            const ContextSources& contexts,
                                            std::size_t chunk_bytes) {
  return std::make_unique<ProducedChunks>(std::move(bytes), name, document, contexts, chunk_bytes);
}

}  // namespace quadrille::syntax
