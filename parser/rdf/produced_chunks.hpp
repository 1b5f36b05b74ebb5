#pragma once

#include <memory>

#include "parser/jsonld/jsonld.hpp"
#include "parser/rdf/chunk_content.hpp"
#include "parser/rdf/document_context.hpp"
#include "parser/rdf/source/byte_source.hpp"
#include "quadrille/options.hpp"

namespace quadrille::syntax {

/// Parses RDF/XML or JSON-LD as it goes, into chunks that hold about `chunk_bytes` of statements.
std::unique_ptr<ChunkSource> produce_chunks(std::unique_ptr<ByteSource> bytes,
                                            const std::string& name,
                                            const DocumentContext& document,
                                            const ContextSources& contexts,
                                            std::size_t chunk_bytes);

}  // namespace quadrille::syntax
