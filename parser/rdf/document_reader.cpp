#include "parser/rdf/document_reader.hpp"

#include "parser/rdf/format_detection.hpp"
#include "parser/rdf/lines/line_splitter.hpp"
#include "parser/rdf/source/stored_source.hpp"
#include "parser/rdf/source/text_source.hpp"
#include "parser/rdf/turtle/turtle_splitter.hpp"
#include "rdf/iri.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {
namespace {

std::string initial_base(const Input& input, const ReadOptions& options) {
  if (options.base.empty()) {
    const auto* path = std::get_if<std::filesystem::path>(&input.source);
    return path != nullptr ? rdf::file_iri(*path) : std::string();
  }
  if (const auto fault = rdf::why_malformed(Term::iri(options.base))) {
    throw RequestError("the base cannot be used: " + *fault);
  }
  return options.base;
}

}  // namespace

Chunk::Chunk(std::unique_ptr<const ChunkContent> content) : content_(std::move(content)) {}
Chunk::Chunk(Chunk&& other) noexcept = default;
Chunk& Chunk::operator=(Chunk&& other) noexcept = default;
Chunk::~Chunk() = default;

void Chunk::parse(QuadSink& sink) const {
  content_->parse(sink);
}

DocumentReader::DocumentReader(const Input& input, const ReadOptions& options,
                               std::size_t chunk_bytes) {
  std::unique_ptr<StoredSource> stored = open_stored(input);
  stored_ = stored.get();
  std::string base = initial_base(input, options);
  std::unique_ptr<PeekableSource> text = open_text(std::move(stored), input.name);
  format_ = detect_format(input, options.format, *text);
  window_ = std::make_unique<TextWindow>(std::move(text), input.name, chunk_bytes);
  const bool is_line_based = format_ == RdfFormat::ntriples || format_ == RdfFormat::nquads;
  splitter_ =
      is_line_based ? make_line_splitter(format_) : make_turtle_splitter(format_, std::move(base));
}

DocumentReader::DocumentReader(DocumentReader&& other) noexcept = default;
DocumentReader& DocumentReader::operator=(DocumentReader&& other) noexcept = default;
DocumentReader::~DocumentReader() = default;

std::optional<Chunk> DocumentReader::next_chunk() {
  if (splitter_->has_failed()) {
    return std::nullopt;
  }
  for (window_->fill(); !window_->text().empty(); window_->widen()) {
    if (std::unique_ptr<const ChunkContent> content = splitter_->cut(*window_)) {
      return Chunk(std::move(content));
    }
  }
  return std::nullopt;
}

std::uint64_t DocumentReader::bytes_consumed() const {
  return stored_->consumed();
}

std::optional<std::uint64_t> DocumentReader::total_bytes() const {
  return stored_->size();
}

const Prefixes& DocumentReader::prefixes() const {
  return splitter_->prefixes();
}

}  // namespace quadrille::syntax
