#pragma once

#include "quadrille/format.hpp"

namespace quadrille::syntax {

constexpr bool is_line_based(RdfFormat format) {
  return format == RdfFormat::ntriples || format == RdfFormat::nquads;
}

/// Whether the format is Turtle, TriG, or a part or a forerunner of them.
constexpr bool is_turtle_family(RdfFormat format) {
  return format != RdfFormat::rdfxml && format != RdfFormat::jsonld;
}

constexpr bool is_rdf_star(RdfFormat format) {
  return format == RdfFormat::turtle_star || format == RdfFormat::trig_star;
}

}  // namespace quadrille::syntax
