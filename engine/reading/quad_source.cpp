#include "engine/reading/quad_source.hpp"

namespace quadrille::engine {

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
