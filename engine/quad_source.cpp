#include "engine/quad_source.hpp"

namespace quadrille::engine {

std::optional<Quad> CalledQuads::next_quad() {
  std::optional<Quad> quad = next_ ? next_() : std::nullopt;
  if (!quad) {
    next_ = nullptr;
    prefixes_ = nullptr;
  }
  return quad;
}

void CalledQuads::write(syntax::QuadWriter& writer) {
  while (const std::optional<Quad> quad = next_quad()) {
    const rdf::TermView graph = quad->graph ? rdf::view_of(*quad->graph) : rdf::TermView();
    writer.write({rdf::view_of(quad->subject), rdf::view_of(quad->predicate),
                  rdf::view_of(quad->object), quad->graph ? &graph : nullptr});
  }
}

std::optional<Quad> IdQuadSource::next_quad() {
  const std::optional<IdQuad> ids = next();
  return ids ? std::optional(dictionary::to_quad(*ids, terms())) : std::nullopt;
}

void IdQuadSource::write(syntax::QuadWriter& writer) {
  dictionary::QueryTerms& known = terms();
  while (const std::optional<IdQuad> ids = next()) {
    dictionary::with_views(*ids, known, [&](const rdf::QuadView& quad) { writer.write(quad); });
  }
}

}  // namespace quadrille::engine
