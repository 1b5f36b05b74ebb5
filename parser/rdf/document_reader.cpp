#include "parser/rdf/document_reader.hpp"

#include "parser/rdf/format_detection.hpp"
#include "parser/rdf/format_families.hpp"
#include "parser/rdf/lines/line_splitter.hpp"
#include "parser/rdf/produced_chunks.hpp"
#include "parser/rdf/provisional_splitter.hpp"
#include "parser/rdf/rewriting/triple_iri.hpp"
#include "parser/rdf/source/limited_source.hpp"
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

BlankNodeScope scope_for(RdfFormat format, const ReadOptions& options) {
  if (!options.keep_blank_node_labels) {
    return {};
  }
  // The readers of RDF/XML and JSON-LD put a prefix before every label.
  return is_turtle_family(format) ? BlankNodeScope::keeping_labels() : BlankNodeScope("b");
}

std::unique_ptr<Splitter> make_splitter(DocumentContext document, bool is_provisional) {
  if (is_provisional) {
    return make_provisional_splitter(std::move(document));
  }
  return is_line_based(document.format) ? make_line_splitter(std::move(document))
                                        : make_turtle_splitter(std::move(document));
}

}  // namespace

Chunk::Chunk(std::unique_ptr<const ChunkContent> content,
             std::optional<BlankNodeScope> decoding_scope)
    : content_(std::move(content)), decoding_scope_(std::move(decoding_scope)) {}
Chunk::Chunk(Chunk&& other) noexcept = default;
Chunk& Chunk::operator=(Chunk&& other) noexcept = default;
Chunk::~Chunk() = default;

void Chunk::parse(QuadSink& sink) const {
  if (decoding_scope_) {
    TripleIriDecoder decoder(sink, *decoding_scope_);
    content_->parse(decoder);
  } else {
    content_->parse(sink);
  }
}

DocumentReader::DocumentReader(const Input& input, const ReadOptions& options,
                               std::size_t chunk_bytes, const std::function<void()>& poll) {
  std::unique_ptr<StoredSource> stored = open_stored(input);
  stored_ = stored.get();
  std::string base = initial_base(input, options);
  OpenedText text = open_text(std::move(stored), input.name);
  if (options.max_document_bytes) {
    text.bytes = std::make_unique<PeekableSource>(std::make_unique<LimitedSource>(
        std::move(text.bytes), *options.max_document_bytes, input.name));
  }
  const auto [format, is_provisional] = detect_format(input, options.format, *text.bytes);
  format_ = format;
  DocumentContext document{
      .format = format,
      .base = std::move(base),
      .scope = scope_for(format, options),
      .strictness = options.lenient ? Strictness::lenient : Strictness::strict};
  if (options.decode_triple_terms) {
    decoding_scope_ = document.scope;
  }
  if (format == RdfFormat::rdfxml) {
    drop_spent_xml_encoding(text);
  }
  if (is_turtle_family(format)) {
    chunks_ = split_text(TextWindow(std::move(text.bytes), input.name, chunk_bytes),
                         make_splitter(std::move(document), is_provisional));
  } else {
    chunks_ = produce_chunks(std::move(text.bytes), input.name, document,
                             {options.contexts.folders, options.contexts.allowed_addresses, poll},
                             chunk_bytes);
  }
}

DocumentReader::DocumentReader(DocumentReader&& other) noexcept = default;
DocumentReader& DocumentReader::operator=(DocumentReader&& other) noexcept = default;
DocumentReader::~DocumentReader() = default;

std::optional<Chunk> DocumentReader::next_chunk() {
  if (std::unique_ptr<const ChunkContent> content = chunks_->next()) {
    return Chunk(std::move(content), decoding_scope_);
  }
  return std::nullopt;
}

std::uint64_t DocumentReader::bytes_consumed() const {
  return stored_->consumed();
}

const Prefixes& DocumentReader::prefixes() const {
  return chunks_->prefixes();
}

}  // namespace quadrille::syntax
