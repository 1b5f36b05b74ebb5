#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/streams/quad_sink.hpp"

// RDF4J's way to carry a triple term through a format or a client that has none.
namespace quadrille::syntax {

/// `urn:rdf4j:triple:` and the URL-safe Base64 of `<<s p o>>`, whose terms are in N-Triples.
std::string encode_triple_iri(const Triple& triple);

/// The triple term, with its blank nodes in `scope`. Nothing for any IRI that encodes none.
std::optional<Term> decode_triple_iri(std::string_view iri, const BlankNodeScope& scope);

/// Decodes objects on their way to a sink. RDF allows a triple term nowhere else.
class TripleIriDecoder final : public QuadSink {
 public:
  TripleIriDecoder(QuadSink& sink, const BlankNodeScope& scope) : sink_(sink), scope_(scope) {}

  void quad(const rdf::QuadView& quad) override;
  void graph(const rdf::TermView& name) override { sink_.graph(name); }
  void skipped(const SyntaxError& error) override { sink_.skipped(error); }

 private:
  QuadSink& sink_;
  const BlankNodeScope& scope_;
};

}  // namespace quadrille::syntax
