#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "parser/jsonld/jsonld.hpp"
#include "parser/streams/limits.hpp"

namespace quadrille::jsonld {

/// Input past one of these is a LimitError, but for `lookahead_bytes`.
struct Limits {
  /// How many arrays and objects may be open at once.
  std::size_t nesting = 256;
  /// The longest string or number.
  std::size_t term_bytes = syntax::max_statement_bytes;
  /// The memory for the JSON that is held at once, which is one item of a document that streams and
  /// the whole of any other. The IRIs that one item expands to may take as much again.
  std::size_t held_bytes = std::size_t{1} << 30;
  /// The memory for the items of a top-level `@graph` that wait in case an `@id` follows it.
  std::size_t lookahead_bytes = std::size_t{64} << 20;
  /// The longest chain of contexts and terms of which each needs the next.
  std::size_t context_depth = 128;
  /// The memory for the definitions that one `@context` entry causes, directly or not.
  std::size_t context_bytes = std::size_t{256} << 20;
  /// How many different remote contexts a document may use, and the size of each.
  std::size_t remote_contexts = 256;
  std::size_t remote_context_bytes = std::size_t{16} << 20;
};

/// What becomes of a string's `@direction`. The last three are JSON-LD 1.1's `rdfDirection`.
enum class DirectionMapping : std::uint8_t {
  /// An rdf:dirLangString of RDF 1.2. A string without a language cannot have one, and loses it.
  directional_string,
  dropped,
  i18n_datatype,
  compound_literal,
};

/// The options of the JSON-LD 1.1 API, section 9.3, that bear on RDF, and the limits. The
/// store reads with the defaults, and the W3C suite asks for the others.
struct Options {
  /// The processing mode `json-ld-1.0`, in which the features of 1.1 are errors.
  bool only_version_1_0 = false;
  DirectionMapping direction = DirectionMapping::directional_string;
  /// The IRI of a context that applies before the document's own, or empty.
  std::string expand_context;
  Limits limits;
};

/// syntax::make_jsonld_reader, with other than the default options.
std::unique_ptr<syntax::QuadProducer> make_reader(syntax::ProducerInput input,
                                                  syntax::ContextSources sources, Options options);

}  // namespace quadrille::jsonld
