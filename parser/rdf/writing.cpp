#include "parser/rdf/writing.hpp"

#include "parser/jsonld/jsonld.hpp"
#include "parser/rdf/format_families.hpp"
#include "parser/rdf/rewriting/canonical_term.hpp"
#include "parser/rdf/rewriting/reification.hpp"
#include "parser/rdf/rewriting/triple_iri.hpp"
#include "parser/rdf/writers/bounded_writer.hpp"
#include "parser/rdf/writers/line_writer.hpp"
#include "parser/rdf/writers/turtle_writer.hpp"
#include "parser/rdfxml/rdfxml.hpp"
#include "parser/streams/prefixes.hpp"
#include "parser/text/output_buffer.hpp"

namespace quadrille::syntax {
namespace {

/// Puts another term in the place of some objects.
class ObjectRewriter final : public QuadWriter {
 public:
  using Rewrite = std::optional<Term> (*)(const rdf::TermView& object);

  ObjectRewriter(std::unique_ptr<QuadWriter> inner, Rewrite rewrite)
      : inner_(std::move(inner)), rewrite_(rewrite) {}

  void write(const rdf::QuadView& quad) override {
    const std::optional<Term> object = rewrite_(quad.object);
    inner_->write(
        {quad.subject, quad.predicate, object ? rdf::view_of(*object) : quad.object, quad.graph});
  }

  void finish() override { inner_->finish(); }

 private:
  std::unique_ptr<QuadWriter> inner_;
  Rewrite rewrite_;
};

std::optional<Term> canonical_object(const rdf::TermView& object) {
  const bool may_change = object.kind == TermKind::triple || !object.language.empty();
  return may_change ? std::optional(canonical_term(rdf::to_term(object))) : std::nullopt;
}

std::optional<Term> encoded_object(const rdf::TermView& object) {
  return object.kind == TermKind::triple
             ? std::optional(Term::iri(encode_triple_iri(*object.triple)))
             : std::nullopt;
}

std::unique_ptr<QuadWriter> make_bounded_rdfxml_writer(std::ostream& out, const Prefixes& prefixes,
                                                       bool abbreviated) {
  const auto make_writer = [&out, prefixes](bool abbreviates) {
    return make_rdfxml_writer(out, prefixes, abbreviates);
  };
  return abbreviated ? make_bounded_writer(make_writer, max_held_bytes) : make_writer(false);
}

std::unique_ptr<QuadWriter> make_syntax_writer(std::ostream& out, RdfFormat format,
                                               const WriteOptions& options) {
  switch (format) {
    case RdfFormat::ntriples:
    case RdfFormat::nquads:
      return make_line_writer(out, format);
    case RdfFormat::turtle:
    case RdfFormat::trig:
      return make_turtle_writer(out, format, with_standard_prefixes(options.prefixes));
    case RdfFormat::rdfxml:
      // The abbreviated form would drop labels that encoded triple terms refer to.
      return make_bounded_rdfxml_writer(out, with_standard_prefixes(options.prefixes),
                                        options.abbreviated && !options.encode_triple_terms);
    case RdfFormat::jsonld:
      return make_jsonld_writer(out, options.prefixes);
    case RdfFormat::turtle_star:
    case RdfFormat::trig_star:
      break;
  }
  throw RequestError("the older RDF-star syntaxes are only read; write Turtle or TriG instead");
}

}  // namespace

std::unique_ptr<QuadWriter> make_quad_writer(std::ostream& out, RdfFormat format,
                                             const WriteOptions& options) {
  std::unique_ptr<QuadWriter> writer = make_syntax_writer(out, format, options);
  if (options.canonical && is_line_based(format)) {
    writer = std::make_unique<ObjectRewriter>(std::move(writer), &canonical_object);
  }
  if (options.encode_triple_terms) {
    writer = std::make_unique<ObjectRewriter>(std::move(writer), &encoded_object);
  }
  if (options.reification == Reification::classic) {
    return reify_classically(std::move(writer));
  }
  return options.reification == Reification::terms ? reify_with_terms(std::move(writer))
                                                   : std::move(writer);
}

void write_empty_graphs(std::ostream& out, std::span<const Term> names) {
  OutputBuffer buffer(out);
  for (const Term& name : names) {
    buffer.text().append("\n").append(name.to_string()).append(" {}\n");
    buffer.write_if_full();
  }
  buffer.finish();
}

}  // namespace quadrille::syntax
