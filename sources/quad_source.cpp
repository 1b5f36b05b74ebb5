#include "sources/quad_source.hpp"

#include "parser/streams/owned_quad.hpp"

namespace quadrille::sources {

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
    syntax::write_quad(writer, *quad);
  }
}

}  // namespace quadrille::sources
